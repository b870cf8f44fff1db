using System.Diagnostics;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Recipes;

namespace AkkaOcp.Benchmarks.Hybrid;

/// <summary>The time of a hybrid move, which is one ion's force, beside the model that picks the engine.</summary>
internal static class ForceTimes
{
    public static void Run()
    {
        Console.WriteLine("| Potential | N | Engine | Mesh | Model, ns | Widest vectors, ns | 256 bits, ns |");
        foreach (Potential potential in Enum.GetValues<Potential>())
        {
            foreach (int n in new[] { 100, 1000, 4000, 16_000, 100_000 })
            {
                var settings = new ChainSettings { Gamma = 100, N = n, Potential = potential };
                EngineKind[] kinds = n <= 1000 ? [EngineKind.Direct, EngineKind.Mesh] : [EngineKind.Mesh];
                foreach (EngineKind kind in kinds)
                {
                    ForceLayout? layout = CostModel.Current.Forces.Choose(settings with { Engine = kind });
                    double model = CostModel.Current.Forces.Nanoseconds(settings, layout);
                    Console.WriteLine(
                        $"| {potential} | {n} | {kind} | {layout?.Points} "
                        + $"| {model:0} | {Time(settings, layout, Processor.Width):0} "
                        + $"| {Time(settings, layout, VectorWidth.Bits256):0} |");
                }
            }
        }
    }

    private static double Time(ChainSettings settings, ForceLayout? layout, VectorWidth width)
    {
        // Only the time counts, so a weaker coupling will do, which starts sooner.
        var cell = new MovingCell(settings with { Gamma = 10 }, layout, width);
        var times = new List<double>();
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 0.5 || times.Count < 2;)
        {
            TimeSpan began = clock.Elapsed;
            long moves = cell.Advance(6);
            times.Add((clock.Elapsed - began).TotalNanoseconds / moves);
        }

        return times.Min();
    }
}

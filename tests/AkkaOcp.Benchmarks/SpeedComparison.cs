using System.Diagnostics;
using AkkaOcp.Files.Results;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Samplers.Metropolis;

namespace AkkaOcp.Benchmarks;

/// <summary>The time of a move at Γ = 1 against N, for each engine, vector width and number of workers.</summary>
internal static class SpeedComparison
{
    private const int Rounds = 3;
    private static readonly TimeSpan Round = TimeSpan.FromSeconds(0.15);

    public static void Run(string folder)
    {
        var rows = new List<SpeedRow>();
        for (int n = 100; n <= 10_000_000; n *= 10)
        {
            var settings = new ChainSettings { Gamma = 1, N = n };
            Configuration ions = MoveLoop.Equilibrium(settings);
            var plain = new MoveLoop(settings, ions, Processor.Width, (_, cell, _) => new PlainEngine(cell));
            Add(rows, new SpeedRow(n, "plain", null, 1, Microseconds(plain, Math.Max(1, 100_000 / n), 1)));
            foreach (EngineKind engine in new[] { EngineKind.Direct, EngineKind.Mesh })
            {
                foreach (VectorWidth width in Enum.GetValues<VectorWidth>().Where(width => width <= Processor.Width))
                {
                    // A whole direct batch of ten million ions takes seconds, and a part of it times as well.
                    var loop = new MoveLoop(settings with { Engine = engine }, ions, width);
                    int moves = engine == EngineKind.Direct && n >= 1_000_000 ? 32 : loop.BatchMoves;
                    string name = engine == EngineKind.Direct ? "direct" : "mesh";
                    Add(rows, new SpeedRow(n, name, (int)width, 1, Microseconds(loop, moves, 1)));
                    Add(rows, new SpeedRow(n, name, (int)width, 2, Microseconds(loop, moves, 2)));
                }
            }
        }

        Directory.CreateDirectory(folder);
        CsvTable.Write(Path.Combine(folder, "speed.csv"), rows);
        SpeedFigure.Write(Path.Combine(folder, "speed.svg"), rows);
    }

    /// <summary>What the guard adds at strong coupling, and Ewald's potential to a direct move.</summary>
    public static void Ratios()
    {
        for (int n = 10_000; n <= 10_000_000; n *= 10)
        {
            var mesh = new ChainSettings { Gamma = 1, N = n, Engine = EngineKind.Mesh };
            Compare($"mesh, N = {n}: Γ = 100 over Γ = 1", mesh with { Gamma = 100 }, mesh);
        }

        var direct = new ChainSettings { Gamma = 1, N = 1000, Engine = EngineKind.Direct };
        Compare("direct, N = 1000: Ewald over AAEP", direct with { Potential = Potential.Ewald }, direct);
    }

    // The two take turns, so that a slow spell of the machine hits both.
    private static void Compare(string title, params ChainSettings[] both)
    {
        MoveLoop[] loops = Array.ConvertAll(both, one => new MoveLoop(one, Copies(one), Processor.Width));
        double[] middle = Enumerable.Range(0, 5)
            .Select(_ => Array.ConvertAll(loops, loop => Microseconds(loop, loop.BatchMoves, 1)))
            .OrderBy(times => times[0] / times[1]).ElementAt(2);
        Console.WriteLine($"{title}: {middle[0]} µs / {middle[1]} µs = {middle[0] / middle[1]:F2}");
    }

    // Copies of a small cell in equilibrium, since a real start of 10⁷ ions at Γ = 100 takes many minutes.
    private static Configuration Copies(ChainSettings settings)
    {
        int side = settings.N switch { 100_000 => 2, 1_000_000 => 5, 10_000_000 => 10, _ => 1 };
        Configuration small = MoveLoop.Equilibrium(settings with { N = settings.N / (side * side * side) });
        var ions = new Configuration(settings.N);
        for (int ion = 0; ion < ions.Count; ion++)
        {
            var (copy, (x, y, z)) = (ion / small.Count, small[ion % small.Count]);
            ions[ion] = Position.FromFractions(Along(x, copy), Along(y, copy / side), Along(z, copy / side / side));
        }

        return ions;

        double Along(uint coordinate, int copy) => (copy % side + coordinate / Position.Side) / side;
    }

    private static void Add(List<SpeedRow> rows, SpeedRow row)
    {
        rows.Add(row);
        Console.WriteLine(
            $"N = {row.N,-9} {row.Engine,-7} {row.Bits,3} bits, {row.Workers} workers: {row.Microseconds} µs");
    }

    // The median of a few rounds, after one that is discarded. A loop can have a second worker only once.
    private static double Microseconds(MoveLoop loop, int moves, int workers)
    {
        Thread? helper = workers == 2 ? new Thread(loop.Crew.Assist) : null;
        helper?.Start();
        var times = new List<double>();
        for (int round = 0; round <= Rounds; round++)
        {
            long done = 0, began = Stopwatch.GetTimestamp();
            for (; Stopwatch.GetElapsedTime(began) < Round; done += moves)
                loop.Run(moves);
            times.Add(Stopwatch.GetElapsedTime(began).TotalMicroseconds / done);
        }

        if (helper is not null)
        {
            loop.Crew.Dismiss();
            helper.Join();
        }

        return Digits.Three(times.Skip(1).Order().ElementAt(Rounds / 2));
    }
}

/// <summary>One timing. The plain algorithm has no vector width.</summary>
internal sealed record SpeedRow(int N, string Engine, int? Bits, int Workers, double Microseconds);

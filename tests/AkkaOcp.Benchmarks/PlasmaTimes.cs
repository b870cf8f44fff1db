using System.Diagnostics;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Model;
using AkkaOcp.Sweeps.Planning;

namespace AkkaOcp.Benchmarks;

/// <summary>
/// A move of a screened or mixed plasma, over that of the plain one. The chains take turns on one core.
/// </summary>
internal static class PlasmaTimes
{
    private const int Turns = 5;

    private static readonly Plasma[] Plasmas =
    [
        Potential.Ewald, new(Potential.Ewald, 0.3), new(Potential.Ewald, 1), new(Potential.Ewald, 5),
        new(Potential.Ewald, 0, Mixture.FromSpec("6:1,8:1")),
        new(Potential.Ewald, 0, Mixture.FromSpec("6:1,7:1,8:1,10:1,12:1,14:1,20:1,26:1")),
        new(Potential.Ewald, 1, Mixture.FromSpec("6:1,8:1")),
    ];

    public static void Run()
    {
        Console.WriteLine("| Sampler | Γ | N | plain, ns | κ = 0.3 | 1 | 5 | 2 species | 8 | 2 and κ = 1 |");
        (SamplerKind, double, int)[] cases =
        [
            (SamplerKind.Metropolis, 10, 200), (SamplerKind.Metropolis, 10, 4000), (SamplerKind.Metropolis, 1, 20_000),
            (SamplerKind.Hybrid, 100, 1500),
        ];
        foreach (var (sampler, gamma, n) in cases)
        {
            Chain[] chains = [.. Plasmas.AsParallel().AsOrdered().Select(plasma => Warm(new()
            {
                Gamma = gamma,
                N = n,
                Plasma = plasma,
                Sampler = sampler,
                WarmupMoves = sampler == SamplerKind.Hybrid ? 2_000_000 : 200_000,
            }))];
            double[][] turns = [.. Enumerable.Range(0, Turns).Select(_ => Array.ConvertAll(chains, Time))];
            double[] times = [.. chains.Select((_, i) => turns.Select(turn => turn[i]).Order().ElementAt(Turns / 2))];
            Console.WriteLine(
                $"| {sampler} | {gamma} | {n} | {times[0]:0} | "
                + $"{string.Join(" | ", times[1..].Select(time => $"{time / times[0]:0.00}"))} |");
        }
    }

    private static Chain Warm(ChainSettings settings)
    {
        var chain = Chain.Start(settings);
        chain.Measure(new PointPlan { Settings = settings, Moves = 1 }.Observables);
        chain.Advance(1);
        return chain;
    }

    private static double Time(Chain chain)
    {
        long before = chain.Summary.Moves, moves = chain.Settings.Sampler == SamplerKind.Hybrid ? 1_000_000 : 300_000;
        var clock = Stopwatch.StartNew();
        chain.Advance(before + moves);
        return clock.Elapsed.TotalNanoseconds / (chain.Summary.Moves - before);
    }
}

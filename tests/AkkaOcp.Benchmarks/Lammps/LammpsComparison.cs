using AkkaOcp.Files.Results;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Statistics;

namespace AkkaOcp.Benchmarks.Lammps;

/// <summary>
/// u_err² × CPU seconds, the time to a given error, of our chain and of LAMMPS's dynamics with PPPM. Both have one
/// core and the same error estimate, and neither is charged for its warm-up.
/// </summary>
/// <remarks>
/// The error per move or step does not depend on the potential or on PPPM's accuracy. So each program has one long run,
/// and its other variant only a short one, for its speed.
/// </remarks>
internal static class LammpsComparison
{
    private const int N = 10_000, TimedMoves = 3_000_000, TimedSteps = 200;

    // docs/lammps.md tells how the settings were chosen.
    private static readonly Case[] Cases =
    [
        new(Gamma: 1, Moves: 3e7, Acceptance: 0.5, Dt: 0.08, Damping: 1, Skin: 0),
        new(Gamma: 10, Moves: 6e7, Acceptance: 0.4, Dt: 0.3, Damping: 1, Skin: 0),
        new(Gamma: 100, Moves: 2e8, Acceptance: 0.35, Dt: 0.7, Damping: 2, Skin: 1.2),
    ];

    private static readonly (string, double)[] RoughPppm = [("accuracy", 3e-3), ("order", 5)];

    /// <param name="folder">Where lammps.csv goes.</param>
    /// <param name="share">The part of the full lengths to run.</param>
    public static void Run(string folder, double share)
    {
        Directory.CreateDirectory(folder);
        CsvTable.Write(Path.Combine(folder, "lammps.csv"), Cases.Select(point => Compare(point, share)).ToList());
    }

    private static Row Compare(Case point, double share)
    {
        long moves = (long)(share * point.Moves) / 10 * 10;
        var settings = new ChainSettings
        {
            Gamma = point.Gamma,
            N = N,
            Acceptance = point.Acceptance,
            BlockMoves = moves / 10,
        };
        var chain = Chain.Start(settings);
        var (blocks, perMove) = Time(chain, moves);
        var (u, error) = Estimate(blocks.SelectMany(block => block.Bins).Select(bin => bin.U));
        Configuration ions = chain.Checkpoint().Ions;
        var ewald = settings with { Potential = Potential.Ewald, Start = StartKind.Given, WarmupMoves = 500_000 };
        double perEwaldMove = Time(Chain.Start(ewald, ions), TimedMoves).SecondsPerMove;

        double steps = 2 * Math.Round(2000 * share);
        (string, double)[] dynamics = [("dt", point.Dt), ("damping", point.Damping), ("skin", point.Skin)];
        var fine = LammpsRun.Of(ions, point.Gamma, [.. dynamics, ("steps", steps)]);
        var rough = LammpsRun.Of(ions, point.Gamma, [.. dynamics, .. RoughPppm, ("steps", TimedSteps)]);
        var (theirU, theirError) = Estimate(fine.Energies);

        double ours = error * error * moves, theirs = theirError * theirError * steps;
        var row = new Row(
            point.Gamma, Math.Round(u, 6), Digits.Three(error),
            Digits.Three(ours * perMove), Digits.Three(ours * perEwaldMove),
            Math.Round(theirU, 6), Digits.Three(theirError),
            Digits.Three(theirs * fine.Seconds / steps), Digits.Three(fine.MeshOffset),
            Digits.Three(theirs * rough.Seconds / TimedSteps), Digits.Three(rough.MeshOffset),
            Digits.Three(theirU - fine.MeshOffset - u), Digits.Three(double.Hypot(error, theirError)));
        Console.WriteLine(row);
        return row;
    }

    private static (IReadOnlyList<Block> Blocks, double SecondsPerMove) Time(Chain chain, long moves)
    {
        chain.Advance(0);
        TimeSpan began = Environment.CpuUsage.TotalTime;
        return (chain.Advance(moves), (Environment.CpuUsage.TotalTime - began).TotalSeconds / moves);
    }

    private static (double U, double Error) Estimate(IEnumerable<double> energies)
    {
        var series = new BinnedSeries(energies);
        return (series.Mean, MeanError.Of(series)!.Error);
    }

    private sealed record Case(double Gamma, double Moves, double Acceptance, double Dt, double Damping, double Skin);

    private sealed record Row(
        double Gamma, double U, double UErr, double Cost, double EwaldCost,
        double LammpsU, double LammpsUErr, double LammpsCost, double MeshOffset,
        double RoughCost, double RoughMeshOffset, double StepBias, double StepBiasErr);
}

using AkkaOcp.Files.Results;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Statistics;

namespace AkkaOcp.Benchmarks.Lammps;

/// <summary>
/// u_err² × CPU seconds, the time to a given error, of our chain and of LAMMPS's dynamics with PPPM. Both have
/// Ewald's potential, one core and the same error estimate, and neither is charged for its warm-up.
/// </summary>
internal static class LammpsComparison
{
    private const int N = 10_000;

    // docs/lammps.md tells how LAMMPS's settings were chosen.
    private static readonly Case[] Cases =
    [
        new(Gamma: 1, Moves: 20_000_000, Dt: 0.08, Damping: 1, Skin: 0),
        new(Gamma: 10, Moves: 40_000_000, Dt: 0.3, Damping: 1, Skin: 0),
        new(Gamma: 100, Moves: 140_000_000, Dt: 0.7, Damping: 2, Skin: 1.2),
    ];

    /// <param name="folder">Where lammps.csv goes.</param>
    /// <param name="share">The part of the full lengths to run. All of them take about seven minutes.</param>
    public static void Run(string folder, double share)
    {
        Directory.CreateDirectory(folder);
        CsvTable.Write(Path.Combine(folder, "lammps.csv"), Cases.Select(point => Compare(point, share)).ToList());
    }

    private static Row Compare(Case point, double share)
    {
        long moves = (long)(share * point.Moves) / 10 * 10;
        var chain = Chain.Start(new ChainSettings
        {
            Gamma = point.Gamma,
            N = N,
            Potential = Potential.Ewald,
            BlockMoves = moves / 10,
        });
        chain.Advance(0);
        TimeSpan began = Environment.CpuUsage.TotalTime;
        IReadOnlyList<Block> blocks = chain.Advance(moves);
        double seconds = (Environment.CpuUsage.TotalTime - began).TotalSeconds;
        var (u, error) = Estimate(blocks.SelectMany(block => block.Bins).Select(bin => bin.U));

        var lammps = LammpsRun.Of(
            chain.Checkpoint().Ions, point.Gamma,
            ("dt", point.Dt), ("damping", point.Damping), ("skin", point.Skin), ("steps", 2 * Math.Round(3000 * share)));
        var (theirU, theirError) = Estimate(lammps.Energies);
        double cost = error * error * seconds, theirCost = theirError * theirError * lammps.Seconds;
        var row = new Row(
            point.Gamma, Math.Round(u, 6), Digits.Three(error), Digits.Three(seconds), Digits.Three(cost),
            point.Dt, Math.Round(theirU, 6), Digits.Three(theirError), Digits.Three(lammps.Seconds),
            Digits.Three(theirCost),
            Digits.Three(lammps.MeshOffset), Digits.Three(theirU - lammps.MeshOffset - u),
            Digits.Three(double.Hypot(error, theirError)), Digits.Three(theirCost / cost));
        Console.WriteLine(row);
        return row;
    }

    private static (double U, double Error) Estimate(IEnumerable<double> energies)
    {
        var series = new BinnedSeries(energies);
        return (series.Mean, MeanError.Of(series)!.Error);
    }

    private sealed record Case(double Gamma, long Moves, double Dt, double Damping, double Skin);

    private sealed record Row(
        double Gamma, double U, double UErr, double Seconds, double Cost,
        double TimeStep, double LammpsU, double LammpsUErr, double LammpsSeconds, double LammpsCost,
        double MeshOffset, double StepBias, double StepBiasErr, double Advantage);
}

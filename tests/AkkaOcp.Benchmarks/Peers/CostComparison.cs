using AkkaOcp.Files.Results;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Model;
using AkkaOcp.Statistics;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Benchmarks.Peers;

/// <summary>
/// u_err² × CPU seconds, the time to a given error, of our methods and of molecular dynamics. Each run has one core,
/// and two go at a time. None is charged for its warm-up. docs/peers.md tells how the peers are set.
/// </summary>
internal static class CostComparison
{
    private const int N = 4000;
    private const string Best = "--potential ewald --sampler auto --estimator auto";

    /// <param name="folder">Where peers.csv goes.</param>
    /// <param name="baseline">An older ocp.dll, whose best method is added at strong coupling, or null.</param>
    public static void Run(string folder, string? baseline)
    {
        // 1100 trajectories give a cost to a tenth. The longest runs come first, so that both cores end together.
        const double Strong = 1.6e9;
        Run(
            Path.Combine(folder, "peers.csv"),
            [
                .. baseline is null ? [] : new[] { 30, 100 }.Select(gamma => Ours(gamma, N, Best, Strong, baseline)),
                Ours(100, N, "", 6e7), Lammps(100, 0.7, 2, 1.2, 6000), Ours(100, N, Best, Strong),
                Ours(30, N, Best, Strong), .. GromacsRun.IsInstalled ? ByGromacs() : [],
                Lammps(10, 0.3, 1, 0, 3000), Lammps(1, 0.08, 1, 0, 3000),
                Ours(10, N, Best, 1.5e8), Ours(10, N, "", 1.5e7), Ours(1, N, "", 1e7), Ours(1, N, Best, 1e7),
                .. new[] { 10, 1, 0.1 }.SelectMany(gamma =>
                    new[] { Ours(gamma, 1000, "", 8e6), Ours(gamma, 1000, "--estimator reduced", 8e6) }),
            ]);

        static Func<string, Row>[] ByGromacs() =>
            [Gromacs(100, 1.1, 90_000), Gromacs(30, 0.8, 50_000), Gromacs(10, 0.5, 10_000)];
    }

    /// <summary>The same at κ = 1 and Γ = 100, into screened.csv.</summary>
    public static void Screened(string folder) =>
        Run(Path.Combine(folder, "screened.csv"), [ScreenedLammps, Ours(100, N, $"--kappa 1 {Best}", 3e8)]);

    private static void Run(string table, Func<string, Row>[] runs)
    {
        var rows = new Row[runs.Length];
        int next = -1;
        Parallel.Invoke(Work, Work);
        Directory.CreateDirectory(Path.GetDirectoryName(table)!);
        CsvTable.Write(table, rows.OrderBy(row => (row.N, row.Gamma, -row.Cost)));

        void Work()
        {
            for (int run; (run = Interlocked.Increment(ref next)) < runs.Length;)
                TimedCommand.InScratchFolder(scratch => Console.WriteLine(rows[run] = runs[run](scratch)));
        }
    }

    private static Func<string, Row> Ours(
        double gamma, int n, string options, double moves, string? ocp = null) => folder =>
    {
        string line = $"run --gamma {gamma} --n {n} --workers 1 --block-moves 2e6 --out run {options}".TrimEnd();

        // In one go, since "auto" chooses for the length that it is first given.
        PointResult point = TimedCommand.Point(folder, $"{line} --moves {moves}", ocp);
        double seconds = point.Seconds * point.Moves / (point.Moves + point.WarmupMoves);
        return Row.Of(gamma, n, $"{(ocp is null ? "ocp" : "older ocp")} {options}".TrimEnd(), point.U!.Value,
            point.UErr!.Value, seconds, null);
    };

    private static Func<string, Row> Lammps(
        double gamma, double dt, double damping, double skin, int steps) => folder =>
    {
        Configuration start = Equilibrated(gamma, Potential.Ewald);
        var run =
            LammpsRun.Of(folder, start, gamma, ("dt", dt), ("damping", damping), ("skin", skin), ("steps", steps));
        return Row.Of(gamma, "LAMMPS", run, 0, gamma * Energy.Exact(start, Potential.Ewald));
    };

    private static Func<string, Row> Gromacs(double gamma, double dt, int steps) => folder =>
    {
        Configuration start = Equilibrated(gamma, Potential.Ewald);
        PeerRun run = GromacsRun.Of(folder, start, gamma, dt, steps);
        return Row.Of(gamma, "GROMACS", run, 0, gamma * Energy.Exact(start, Potential.Ewald));
    };

    // LAMMPS gets the mean field beyond its cut-off for free, and the least cut-off that is then good to 1e-4.
    private static Row ScreenedLammps(string folder)
    {
        var plasma = new Plasma(Potential.Ewald, Kappa: 1);
        Configuration start = Equilibrated(100, plasma);
        double exact = 100 * Energy.Exact(start, plasma, new(), CancellationToken.None), cutoff = 14;
        while (Math.Abs(Run(cutoff - 0.5, 0, 2).First + Rest(cutoff - 0.5) - exact) < 1e-4)
            cutoff -= 0.5;
        return Row.Of(100, $"LAMMPS, cut off at {cutoff}", Run(cutoff, 50, 800), Rest(cutoff), exact);

        PeerRun Run(double at, int discard, int steps) => LammpsRun.Of(
            folder, start, 100, ("kappa", 1), ("cutoff", at), ("dt", 0.7), ("damping", 2), ("skin", 1.2),
            ("discard", discard), ("steps", steps));

        double Rest(double at) => 150 * (1 + at) * Math.Exp(-at) - plasma.PairEnergy(0, 100, N)!.Value;
    }

    private static Configuration Equilibrated(double gamma, Plasma plasma)
    {
        var chain = Chain.Start(new() { Gamma = gamma, N = N, Plasma = plasma, Sampler = SamplerKind.Auto });
        chain.Advance(0);
        return chain.Checkpoint().Ions;
    }

    private sealed record Row(
        double Gamma, int N, string Program, double U, double UErr, double Seconds, double Cost, double? Offset)
    {
        public static Row Of(
            double gamma, int n, string program, double u, double error, double seconds, double? offset) =>
            new(gamma, n, program, Math.Round(u, 8), Digits.Three(error), Digits.Three(seconds),
                Digits.Three(error * error * seconds), offset);

        public static Row Of(double gamma, string program, PeerRun run, double rest, double exactFirst)
        {
            var series = new BinnedSeries(run.Energies);
            double error = MeanError.Of(series)!.Error;
            double offset = Digits.Three(run.First + rest - exactFirst);
            return Of(gamma, CostComparison.N, program, series.Mean + rest, error, run.Seconds, offset);
        }
    }
}

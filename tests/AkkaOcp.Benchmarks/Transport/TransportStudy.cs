using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Dynamics;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Benchmarks.Transport;

/// <summary>What step, window and size leave of D and η, and how their errors hold over seeds.</summary>
internal static class TransportStudy
{
    private static readonly (string Group, double Gamma, double Kappa)[] Plasmas =
        [("weak", 1, 0), ("middle", 10, 0), ("strong", 100, 0), ("screened", 100, 2), ("dilute", 3, 3),
            ("cold", 1000, 3)];

    /// <summary>The usual step, half of it and half as much again, and the first window beside twice that.</summary>
    public static void Bias(Selection selection)
    {
        Console.WriteLine("| Γ | κ | ω_p dt | D | η | Twice the window adds to D | to η | Drift of H/K |");
        Print(
            from plasma in Plasmas
            where selection.Has(plasma.Group)
            from share in new[] { 0.5, 1, 1.5 }
            let usual = Settings(plasma.Gamma, plasma.Kappa, 300)
            select usual with { Motion = new([], Step: share * Frames.LongestStep(usual)) },
            selection.Scaled(400),
            (settings, found) =>
            {
                string Added(Func<TransportSums, double[]> of, int lag, Coefficient all)
                {
                    var (value, error) = found.Mean(x => of(x) is var m ? (m[15] - m[7]) / 8 - (m[7] - m[3]) / 4 : 0);
                    double percent = 100 / (lag * found.Plan.Step * all.Value);
                    return Notation.WithError(percent * value, percent * error) + "%";
                }

                return $"{found.Plan.Step:0.00} | {Show(found.Diffusion)} | {Show(found.Viscosity)} "
                    + $"| {Added(x => x.Displacement(0).ToArray(), found.Plan.IonLag, found.Diffusion)} "
                    + $"| {Added(x => x.Shear.ToArray(), found.Plan.CurrentLag, found.Viscosity)} | "
                    + $"{found.Drift:0.0e0}";
            });
    }

    /// <summary>D and η with and without their shifts.</summary>
    public static void Size(Selection selection)
    {
        Console.WriteLine("| Γ | κ | N | D | D shifted | η | η shifted | Tail of D | of η |");
        Print(
            from plasma in Plasmas
            where selection.Has(plasma.Group)
            from n in new[] { 4500, 1700, 700, 300, 100 }
            select Settings(plasma.Gamma, plasma.Kappa, n),
            selection.Scaled(400),
            (settings, found) =>
            {
                var (temperature, box) = (found.Inertia.Temperature, new Box(settings.N));
                double viscosity = Eos.Shipped.Screened(settings.Kappa).At(settings.Gamma, MatterState.Fluid).Viscosity;
                string Both(Coefficient of, double shift) =>
                    $"{Show(of)} | {Notation.WithError(of.Value + shift, of.Error)}";
                var (d, eta) = (found.Diffusion, found.Viscosity);
                return $"{settings.N} | {Both(d, TransportShift.OfDiffusion(temperature, viscosity, d.Value, box))} "
                    + $"| {Both(eta, TransportShift.OfViscosity(temperature, viscosity, box))} "
                    + $"| {d.Tail / d.Value:0.0%} | {eta.Tail / eta.Value:0.0%}";
            });
    }

    /// <summary>Runs to a loose target, whose statistical errors are set against the mean over the seeds.</summary>
    public static void Coverage(Selection selection)
    {
        Console.WriteLine("| Γ | κ | Seeds | D within 1 error | rms pull | η within 1 error | rms pull |");
        foreach (var (_, gamma, kappa) in Plasmas.Where(plasma => selection.Has(plasma.Group)))
        {
            TransportEstimate[] runs = [.. Enumerable.Range(1, (int)selection.Scaled(100)).AsParallel()
                .Select(seed =>
                    Run(Settings(gamma, kappa, 100) with { Seed = seed }, TransportPlanner.FewestSegments))];
            string Covered(Func<TransportEstimate, Coefficient> of)
            {
                double mean = runs.Average(run => of(run).Value);
                double[] pulls = [.. runs.Select(run => (of(run).Value - mean) / of(run).Error)];
                return $"{pulls.Average(x => Math.Abs(x) <= 1 ? 1 : 0):0%} | "
                    + $"{Math.Sqrt(pulls.Average(x => x * x)):0.00}";
            }

            Console.WriteLine(
                $"| {gamma} | {kappa} | {runs.Length} | {Covered(x => x.Diffusion)} | {Covered(x => x.Viscosity)} |");
        }
    }

    public static ChainSettings Settings(double gamma, double kappa, int n) => new()
    {
        Gamma = gamma,
        N = n,
        Plasma = new(Potential.Ewald, kappa),
        Sampler = SamplerKind.Hybrid,
        Motion = new([]),
    };

    public static TransportEstimate Measure(Chain chain, long segments)
    {
        chain.Advance(0);
        IReadOnlyList<Block> blocks = chain.Advance(segments * chain.Summary.TrajectoryMoves);
        PointPlan plan = new PointPlan { Settings = chain.Settings, Moves = chain.Summary.Moves }.With(chain.Recipe);
        return TransportEstimate.Of(plan, [new(chain.Summary, blocks, 0, [])])!;
    }

    private static string Show(Coefficient of) => Notation.WithError(of.Value, of.Error) + (of.HasPlateau ? "" : " !");

    // Larger cells get fewer segments, for about the same time.
    private static void Print(
        IEnumerable<ChainSettings> cases, long segments, Func<ChainSettings, TransportEstimate, string> columns)
    {
        foreach (string line in cases.AsParallel().AsOrdered().WithMergeOptions(ParallelMergeOptions.NotBuffered)
            .Select(x =>
                $"| {x.Gamma} | {x.Kappa} | {columns(x, Run(x, Math.Max(20, (long)(segments * 300.0 / x.N))))} |"))
        {
            Console.WriteLine(line);
        }
    }

    private static TransportEstimate Run(ChainSettings settings, long segments) =>
        Measure(Chain.Start(settings with { WarmupMoves = Math.Max(2_000_000, 1000L * settings.N) }), segments);
}

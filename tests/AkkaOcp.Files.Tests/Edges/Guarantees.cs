using AkkaOcp.Files.Results;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Potentials;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;
using static AkkaOcp.Sweeps.Results.Notation;

namespace AkkaOcp.Files.Tests.Edges;

/// <summary>
/// What physics guarantees of any point. A value with a warning has said why it may be off, so only the bound of the
/// ground state holds for it.
/// </summary>
internal sealed class Guarantees(EdgeCase at, long moves)
{
    /// <summary>Chance gives such a miss once in millions of checks, if the errors are right.</summary>
    private const double Errors = 5;

    /// <summary>The checks that applied, each with what was wrong, or null.</summary>
    public List<(string Check, string? Fault)> Checks { get; } = [];

    public Guarantees Run()
    {
        PointResult[] points =
        [
            .. new[] { SamplerKind.Metropolis, SamplerKind.Hybrid }.Select(Check).OfType<PointResult>(),
        ];
        if (points is [{ Warnings: [] } one, { Warnings: [] } other] && one.StateFound == other.StateFound)
        {
            Agree("samplers agree", one.U, other.U, Hypot(one.UErr, other.UErr));
            if (one.PressureErr + other.PressureErr is not null)
                Agree("pressures agree", one.Pressure, other.Pressure, Hypot(one.PressureErr, other.PressureErr));
        }

        return this;
    }

    private static double? Hypot(double? one, double? other) =>
        one + other is null ? null : double.Hypot(one!.Value, other!.Value);

    private static (SweepRecord Record, SweepResults Results) Sweep(SweepPlan plan)
    {
        PointPlan point = plan.Points[0];
        var chain = Chain.Begin(point.Settings, point.Recipe, null);
        chain.Measure(point.Observables);
        IReadOnlyList<Block> blocks = chain.Advance(point.Moves);
        var record = new SweepRecord(
            plan,
            new Dictionary<ChainKey, ChainRecord> { [new(point.Key, 0)] = new(chain.Summary, blocks, 1, []) },
            new Dictionary<ChainKey, string>());
        return (record, SweepAnalysis.Analyse(record));
    }

    private SweepPlan Plan(SamplerKind sampler, Mixture? mixture, long length)
    {
        var series = new SeriesRequest
        {
            Gamma = [at.Gamma],
            N = [at.N],
            Potential = at.Plasma.Potential,
            Kappa = at.Plasma.Kappa,
            Mixture = mixture,
            State = at.State,
            Seed = at.Seed,
            Sampler = sampler,
            Estimator = at.Seed % 4 == 0 ? EstimatorKind.Plain : EstimatorKind.Reduced,
            Moves = length,

            // A quenched glass ages for ever, and its automatic warm-up gives up only after 1e8 moves.
            WarmupMoves = at.State is null or MatterState.Fluid && !Matter.Of(at.Plasma, at.State).CanLast(at.Gamma)
                ? length
                : null,
        };
        SweepPlan plan = new SweepRequest(series).PlanFor(null, "").Plan;
        return plan with { Points = [plan.Points[0] with { Structure = at.Structure }] };
    }

    private PointResult? Check(SamplerKind sampler)
    {
        SweepPlan plan;
        try
        {
            plan = Plan(sampler, at.Plasma.Mixture, sampler == SamplerKind.Hybrid ? 4 * moves : moves);
        }
        catch (InputException refusal)
        {
            Checks.Add(("only a hybrid chain is refused", sampler == SamplerKind.Hybrid ? null : refusal.Message));
            return null;
        }

        var (record, results) = Sweep(plan);
        PointResult point = results.Points[0];
        Report(record, results);
        Checks.Add(("an error, or a warning", point is { UErr: null, Warnings: [] } ? "neither" : null));
        AboveGroundState(point);
        if (sampler == SamplerKind.Metropolis && !at.Plasma.IsMixed && at.Plasma.Kappa == 0)
            OneSpeciesIsPlain(results);
        if (point.Warnings.Count > 0)
            return point;

        // The two differ by the controls' mean, whose error is at most the sum of theirs.
        Agree($"{Name(sampler)}: estimators agree", point.U, point.UPlain, point.UErr + point.UPlainErr);
        Harmonic(point);
        if (results.Limits.FirstOrDefault(x => x.Quote)
                is { Plasma.IsPlain: true, State: not MatterState.Fcc } limit
            && limit.Series.Matter.CanLast(at.Gamma))
        {
            Thermodynamics known = Eos.Shipped.At(at.Gamma, at.State ?? MatterState.Fluid);
            Agree($"{Name(sampler)}: the limit is the known one", limit.U, known.U, Hypot(limit.UErr, known.UErr));
        }

        return point;
    }

    // The AAEP's lattice sums depend on N, and a screened mixture has no simple bound. Lieb and Narnhofer's ion spheres
    // bound every other.
    private void AboveGroundState(PointResult point)
    {
        Plasma plasma = at.Plasma;
        if (plasma.Potential != Potential.Ewald || plasma is { IsMixed: true, Kappa: > 0 } || point.U is not { } u)
            return;
        double ground = at.Gamma * (plasma.IsMixed ? -0.9 : Math.Min(
            Madelung.Ewald(Lattice.Bcc, kappa: plasma.Kappa), Madelung.Ewald(Lattice.Fcc, kappa: plasma.Kappa)));
        Checks.Add((
            $"{Name(point.Sampler!.Value)}: not below the ground state",
            u + Errors * (point.UErr ?? 0) >= ground ? null : $"{WithError(u, point.UErr)} < {Number(ground)}"));
    }

    // The anharmonic energy is about 0.1 at melting, and falls as 1/Γ. Strong screening makes either lattice softer.
    private void Harmonic(PointResult point)
    {
        double coldness = at.Gamma / MeltingPoint.Near(at.Plasma.Kappa);
        if (point.Series.Matter.Lattice is not { } lattice || coldness < 20
            || at.Plasma is not { Potential: Potential.Ewald, Kappa: < 4, IsMixed: false })
        {
            return;
        }

        double harmonic = at.Gamma * Madelung.Ewald(lattice, kappa: at.Plasma.Kappa) + 1.5 * (at.N - 1) / at.N;
        Agree($"{Name(point.Sampler!.Value)}: harmonic", point.U, harmonic, Hypot(point.UErr, 0.05 / coldness));
    }

    private void OneSpeciesIsPlain(SweepResults plain)
    {
        SweepResults named = Sweep(Plan(SamplerKind.Metropolis, new((6, 1)), moves)).Results;
        static object Figures(SweepResults of) => (
            of.Points[0].Checksum, of.Points[0].U, of.Points[0].UErr, of.Limits[^1].U, of.Limits[^1].UErr,
            of.Limits[^1].UMixing);
        Checks.Add(("one species is the plain plasma", Figures(named).Equals(Figures(plain)) ? null : "it differs"));
    }

    private void Report(SweepRecord record, SweepResults results)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("ocp-edge-");
        try
        {
            ResultFiles.Write(folder.FullName, record, results);
            string page = File.ReadAllText(Path.Combine(folder.FullName, "report.html"));
            Checks.Add(("the report is written", page.Contains("NaN", StringComparison.Ordinal) ? "with NaN" : null));
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            Checks.Add(("the report is written", $"{fault.Message} in {fault.TargetSite?.DeclaringType?.Name}"));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private void Agree(string check, double? one, double? other, double? error) => Checks.Add((
        check,
        Math.Abs(one - other ?? double.NaN) <= Errors * error
            ? null
            : $"{Rounded(one, 12)} against {Rounded(other, 12)}, with an error of {Rounded(error, 2)}"));
}

using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Dynamics;
using AkkaOcp.Physics.Recipes;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning.Input;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Sweeps.Planning;

/// <summary>Plans the points that run real dynamics, and the sizes for the limits of D and η.</summary>
internal static class TransportPlanner
{
    public const double LeastError = 0.002;

    /// <summary>With fewer, the scatter of the segments tells little of their error.</summary>
    public const int FewestSegments = 24;

    private const int MostReplicas = 512, SegmentsPerBlock = 2;

    /// <summary>The part of the error that the smaller cell's size may leave in doubt.</summary>
    private const double SizeShare = 0.6;

    // Each fills its mesh well, and fits no cubic lattice.
    private static readonly int[] Sizes = [300, 580, 1500, 4500, 12_000];

    public static bool IsAsked(SettingValues values) =>
        values.Get(Settings.Transport) || values.Has(Settings.TransportError) || values.Get(Settings.Spectra);

    public static Motion? MotionOf(SeriesKey series, SettingValues values, bool isOpen)
    {
        if (!IsAsked(values))
        {
            return values.Has(Settings.TimeStep)
                ? throw new InputException("--time-step is that of real dynamics. Add --transport, or leave it out.")
                : null;
        }

        if (isOpen && values.Has(Settings.TargetError))
        {
            throw new InputException(
                "The limit of u and those of D and η need other sizes. Give --transport-error without --target-error, "
                + "in a folder of its own, or give --n.");
        }

        return new(
            [.. Species.Nuclei(series.Plasma.Mixture)], values.Get(Settings.Spectra), values.Get(Settings.TimeStep));
    }

    /// <summary>
    /// The two points that stand for a request without N. The error of η falls with time alone, so the smaller cell
    /// gives most of it. The larger one checks it, and the law for D.
    /// </summary>
    public static IEnumerable<RequestedPoint> Expand(RequestedPoint request, SweepRecord? stored, CostModel model)
    {
        PointPlan open = request.Plan;
        SeriesKey series = open.Key.Series;
        if (!series.Matter.CanLast(series.Gamma))
        {
            throw new InputException(
                $"{series}: the fluid freezes, so D and η have no limit. Give Γ up to "
                + $"{Values.Show(Math.Floor(series.Matter.Range.Most))}.");
        }

        PointPlan[] before = [.. (stored?.Plan.Points ?? [])
            .Where(point => point.TransportLimitError is not null && point.Key.Series == series)];
        double error = Math.Min(open.TransportLimitError!.Value, before.Min(point => point.TransportLimitError) ?? 1);
        int[] sizes = [.. Sizes.Where(n => !(n < open.FitMinN) && Serves(open.Settings with { N = n }, error)).Take(2)];
        if (sizes.Length < 2)
            throw new InputException($"{series}: the cells that a sweep chooses are too small for this. {Cure(open)}");

        // What the size, the step and the windows leave for the noise. The first cell has four fifths of the weight.
        double doubt = TransportShift.TypicalDoubt(open.Settings with { N = sizes[0] });
        double bias = SegmentPlanner.UsualBias * Math.Min(1, error / SegmentPlanner.UsualError);
        double noise = 0.95 * Math.Sqrt(error * error - doubt * doubt - bias * bias);
        foreach (int n in sizes.Union(before.Select(point => point.Key.N)).Order())
        {
            PointPlan? known = Array.Find(before, point => point.Key.N == n);
            PointPlan plan = open with
            {
                Settings = open.Settings with { N = n },
                TransportLimitError = error,
                TransportError = n == sizes[0] ? 1.1 * noise : n == sizes[1] ? 2.4 * noise : known!.TransportError,
            };
            int replicas = known is not null && known.TransportError == plan.TransportError
                ? known.Replicas
                : Replicas(plan.Resolved(model), model);
            yield return request with { Plan = request.ReplicasAreDefault ? plan with { Replicas = replicas } : plan };
        }
    }

    /// <summary>A new point with the length and the blocks that were left open, in whole segments.</summary>
    public static PointPlan WithDefaults(RequestedPoint request, CostModel model)
    {
        PointPlan plan = request.Plan;
        long segment = new ChainCost(plan.Settings, plan.Resolved(model).Recipe, model).TrajectoryMoves;

        // The warm-up tunes the trajectory between the segments, so their moves are known only nearly.
        long block = (long)((SegmentsPerBlock - 0.5) * segment);
        return plan with
        {
            Moves = request.LengthIsDefault ? Math.Min(2 * FewestSegments * segment, 300_000_000) : plan.Moves,
            Settings = request.BlockIsDefault ? plan.Settings with { BlockMoves = block } : plan.Settings,
        };
    }

    // A small cell may freeze where a large one does not, and must hold a few ions of each kind.
    private static bool Serves(ChainSettings settings, double error) =>
        settings.Problem() is null && new Inertia(settings).Counts.Min() >= 4
        && (settings.IsSurelyFluid || settings.N > Sizes[0])
        && TransportShift.TypicalDoubt(settings) <= SizeShare * error;

    private static string Cure(PointPlan open)
    {
        ChainSettings largest = open.Settings with { N = Sizes[^2] };
        return largest.N < open.FitMinN ? $"Lower --fit-min-n to {Values.Show(largest.N)}, or give --n."
            : !Serves(largest, error: 1) ? "A species is too rare for them. Give --n."
            : $"Ask for {Notation.Rounded(1.05 * TransportShift.TypicalDoubt(largest) / SizeShare, 2)} or more, or "
                + "give --n.";
    }

    // Each keeps a core busy for half a minute or more.
    private static int Replicas(PointPlan plan, CostModel model)
    {
        var cost = new ChainCost(plan.Settings, plan.Recipe, model);
        double shortest = Math.Max(2 * FewestSegments, 30 / (cost.SecondsPerMove * cost.TrajectoryMoves));
        return (int)Math.Clamp(TransportRule.Segments(plan) / shortest, 1, MostReplicas);
    }
}

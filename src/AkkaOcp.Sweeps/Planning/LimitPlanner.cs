using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Recipes;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning.Input;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Sweeps.Planning;

/// <summary>
/// Chooses the points that give a limit to an asked error in the least time. The choice rests on cost models and on
/// finished chains, and never on the clock or the machine, so it is the same wherever the sweep runs.
/// </summary>
internal static class LimitPlanner
{
    /// <summary>The parts of the error, whose squares add up to a little under 1.</summary>
    private const double SystematicShare = 0.3, StatisticalShare = 0.945;

    private const int MostSizes = 8, MostReplicas = 512;

    /// <summary>The points that stand for a request without N, beside those that are stored for its limit.</summary>
    public static IEnumerable<RequestedPoint> Expand(RequestedPoint request, SweepRecord? stored, CostModel model)
    {
        PointPlan open = request.Plan;
        SeriesKey series = open.Key.Series;
        PointPlan[] before = [.. (stored?.Plan.Points ?? [])
            .Where(point => point.LimitError is not null && point.Key.Series == series)];
        double error = Math.Min(open.LimitError!.Value, before.Min(point => point.LimitError) ?? double.MaxValue);
        int least = LeastN(series, error, open.FitMinN ?? 0);

        // The two largest go on, if they are large enough. A smaller one may have been found to disagree.
        List<int> sizes = [.. before.Select(point => point.Key.N).Where(n => n >= least).Order().TakeLast(2)];
        int largest = Math.Max(least - 1, before.Select(point => point.Key.N).DefaultIfEmpty().Max());
        while (sizes.Count < 2 && After(series, sizes.Count == 0 ? largest : Twice(sizes[0], largest)) is int next)
            sizes.Add(next);

        foreach (int n in before.Select(point => point.Key.N).Union(sizes).Order())
        {
            PointPlan? known = before.FirstOrDefault(point => point.Key.N == n);
            PointPlan plan = open with
            {
                Settings = open.Settings with { N = n },
                LimitError = error,
                TargetError = sizes.Contains(n) ? TargetOfEach(error) : known!.TargetError,
            };
            if (known is not null && plan.Settings.Sampler == SamplerKind.Auto)
                plan = plan with { Settings = plan.Settings with { Sampler = known.Settings.Sampler } };
            yield return request with
            {
                Plan = (known?.TargetError, known?.Settings.Sampler) == (plan.TargetError, plan.Settings.Sampler)
                    ? AsStored(plan, known!, request)
                    : Sized(plan, request, model),
            };
        }
    }

    /// <summary>The next size of a limit whose sizes are finished and do not settle it, or null.</summary>
    public static PointPlan? NextSize(SeriesResults series, SweepPlan plan)
    {
        PointPlan[] own = [.. plan.Points
            .Where(point => point.LimitError is not null && point.Key.Series == series.Key)
            .OrderBy(point => point.Key.N)];
        if (own.Length is 0 or >= MostSizes || own.Any(point => plan.Held.Contains(point.Key))
            || !NeedsMore(series, own[^1]))
        {
            return null;
        }

        return series.Key.Matter.Sizes.Where(n => n > Twice(series.Points[^1].N) && !(n < own[^1].FitMinN))
            .Select(n => (own[^1] with { Settings = own[^1].Settings with { N = n } }).Resolved(CostModel.Current))
            .FirstOrDefault();
    }

    /// <summary>The next size of each such limit.</summary>
    public static PointPlan[] NextSizes(SweepRecord sweep) =>
    [
        .. sweep.Plan.Points.Where(point => point.LimitError is not null).Select(point => point.Key.Series).Distinct()
            .Select(series => NextSize(SweepAnalysis.Series(series, sweep), sweep.Plan)).OfType<PointPlan>(),
    ];

    // A point that has failed, has left its state or has met its cap on the moves would do so again.
    private static bool NeedsMore(SeriesResults series, PointPlan largest) =>
        series.Points.All(point => point.Complete && StateAnalysis.IsAsAsked(point.State, point.StateFound))
        && series.Points.Single(point => point.N == largest.Key.N).StatisticalErr <= largest.TargetError * 1.001
        && series.Limits.Single(limit => limit.Model != LimitModel.Power) is var limit
        && (limit.FittedN.Count < 2 || limit.UErr > largest.LimitError);

    // Sizes that are closer than about this could not check each other.
    private static int Twice(int n, int atLeast = 0) => Math.Max(atLeast, (int)(1.7 * n));

    private static int? After(SeriesKey series, int n) =>
        Array.Find(series.Matter.Sizes, size => size > n) is > 0 and var next ? next : null;

    private static double TargetOfEach(double error) => StatisticalShare * error * Math.Sqrt(2);

    private static int LeastN(SeriesKey key, double error, int smallest)
    {
        Matter matter = key.Matter;

        // The large cells that a limit would need beyond this freeze.
        double most = matter.IsCrystal ? double.MaxValue : Matter.MostFluidGamma / key.Plasma.Stiffness;
        if (key.Gamma > most)
        {
            throw new InputException(
                $"At Γ = {Values.Show(key.Gamma)} the fluid freezes, so its limit is not defined. Give Γ up to "
                + $"{Values.Show(Math.Floor(most))}, or --state bcc.");
        }

        int[] ladder = matter.Sizes;
        if (ladder.Length < 2)
            throw new InputException($"{key}: a species is too rare for the cells that a sweep chooses. Give --n.");

        if (smallest > ladder[^2])
        {
            throw new InputException(
                $"{key}: a limit needs two sizes, and the largest that a sweep chooses are {Values.Show(ladder[^2])} "
                + $"and {Values.Show(ladder[^1])}. Lower --fit-min-n, or give --n.");
        }

        double Systematic(int n) => matter.Allowance(key.Gamma, n);
        return Array.Find(ladder[..^1], n => n >= smallest && Systematic(n) <= SystematicShare * error)
            is > 0 and var least
            ? least
            : throw new InputException(
                $"At Γ = {Values.Show(key.Gamma)} the finite size and the mesh leave too much for an error of "
                + $"{Values.Show(error)}. Ask for "
                + $"{Notation.Rounded(1.05 * ladder[..^1].Min(Systematic) / SystematicShare, 2)} or more"
                + (key.Potential == default ? ", or take --potential ewald." : "."));
    }

    // What was chosen for this very target is not chosen again.
    private static PointPlan AsStored(PointPlan plan, PointPlan known, RequestedPoint request) => plan with
    {
        Replicas = request.ReplicasAreDefault ? known.Replicas : plan.Replicas,
        Settings = plan.Settings with
        {
            BlockMoves = (request.BlockIsDefault ? known : plan).Settings.BlockMoves,
            Estimator = (plan.Estimator == EstimatorKind.Auto ? known : plan).Estimator,
        },
    };

    private static PointPlan Sized(PointPlan open, RequestedPoint request, CostModel model)
    {
        PointPlan plan = open.Resolved(model);
        if (plan.Settings.Problem() is { } problem)
            throw new InputException($"{plan.Key}: {problem}");

        double target = plan.TargetError!.Value;
        double moves = plan.Recipe.VarianceTimesMoves / plan.Recipe.Gain / (target * target);
        if (moves > InputBounds.MaxMoves)
        {
            throw new InputException(
                $"{plan.Key} would take about {Notation.Rounded(moves, 1)} moves to reach that error. "
                + "Ask for a larger one.");
        }

        // Replicas keep many cores busy. Each must be long beside its warm-up, and beside the terms that it fits.
        var cost = new ChainCost(plan.Settings, plan.Recipe, model);
        double perSample = Fluctuations.Typical(plan.Settings, plan.Recipe, null).MovesPerSample;
        double shortest = Math.Max(Math.Max(1000 * perSample, 20.0 * cost.WarmupMoves), 20 / cost.SecondsPerMove);
        int replicas = request.ReplicasAreDefault ? (int)Math.Clamp(moves / shortest, 1, MostReplicas) : plan.Replicas;

        open = open with { Replicas = replicas };
        return request.BlockIsDefault ? open.WithBlocksForTarget(model) : open;
    }
}

using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Theory;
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
    /// <summary>Above this the fluid freezes on the way.</summary>
    public const double MaxGamma = 200;

    /// <summary>The parts of the error, whose squares add up to a little under 1.</summary>
    private const double SystematicShare = 0.3, StatisticalShare = 0.945;

    private const int MostSizes = 8, MostReplicas = 512;

    // Each is two or three times the last, fills its mesh well, and fits no cubic lattice.
    private static readonly int[] FluidSizes =
        [580, 1500, 4500, 12_000, 36_000, 100_000, 300_000, 1_000_000, 3_000_000, 10_000_000];

    // Unit cells a side, likewise.
    private static readonly int[] BccCells = [6, 8, 10, 13, 18, 25, 36, 50, 72, 100];
    private static readonly int[] FccCells = [5, 6, 8, 10, 14, 20, 28, 40, 56, 80];

    /// <summary>The points that stand for a request without N, beside those that are stored for its limit.</summary>
    public static IEnumerable<RequestedPoint> Expand(RequestedPoint request, SweepRecord? stored)
    {
        PointPlan open = request.Plan;
        PointPlan[] before = [.. (stored?.Plan.Points ?? [])
            .Where(point => point.LimitError is not null && point.Key.Series == open.Key)];
        double error = Math.Min(open.LimitError!.Value, before.Min(point => point.LimitError) ?? double.MaxValue);
        int least = LeastN(open.Key, error);

        // The two largest go on, if they are large enough. A smaller one may have been found to disagree.
        List<int> sizes = [.. before.Select(point => point.Key.N).Where(n => n >= least).Order().TakeLast(2)];
        int largest = Math.Max(least - 1, before.Select(point => point.Key.N).DefaultIfEmpty().Max());
        sizes.AddRange(Ladder(open.Key).Where(n => n > largest).Take(2 - sizes.Count));

        foreach (int n in before.Select(point => point.Key.N).Union(sizes).Order())
        {
            PointPlan? known = before.FirstOrDefault(point => point.Key.N == n);
            PointPlan plan = open with { Settings = open.Settings with { N = n }, LimitError = error };
            if (known is not null && plan.Settings.Sampler == SamplerKind.Auto)
                plan = plan with { Settings = plan.Settings with { Sampler = known.Settings.Sampler } };
            yield return request with
            {
                Plan = Sized(plan, sizes.Contains(n) ? TargetOfEach(error) : known!.TargetError!.Value, request),
            };
        }
    }

    /// <summary>
    /// The plan with a larger size for each finished limit whose sizes disagree, or null if none does.
    /// </summary>
    public static SweepPlan? Review(SweepRecord sweep)
    {
        PointPlan[] added =
        [
            .. from series in sweep.Plan.Points.GroupBy(point => point.Key.Series)
               let own = series.Where(point => point.LimitError is not null).OrderBy(point => point.Key.N).ToArray()
               where own.Length is > 0 and < MostSizes
                   && !own.Any(point => sweep.Plan.Held.Contains(point.Key)) && NeedsMore(series, own[^1], sweep)
               from next in Ladder(series.Key).Where(n => n > series.Max(point => point.Key.N)).Take(1)
               select own[^1] with { Settings = own[^1].Settings with { N = next } },
        ];
        return added.Length == 0 ? null : sweep.Plan with { Points = [.. sweep.Plan.Points, .. added] };
    }

    private static bool NeedsMore(IEnumerable<PointPlan> series, PointPlan largest, SweepRecord sweep)
    {
        // A point that has failed, has left its state or has met its cap on the moves would do so again.
        PointResult[] points = [.. series.Select(point => SweepAnalysis.Point(point, sweep))];
        return points.All(point => point.Complete && StateAnalysis.IsAsAsked(point.State, point.StateFound))
            && points.Single(point => point.N == largest.Key.N).UErr <= largest.TargetError * 1.001
            && SweepAnalysis.Limits(points).Single(limit => limit.Model != LimitModel.Power) is var limit
            && (limit.FittedN.Count < 2 || limit.UErr > largest.LimitError);
    }

    private static double TargetOfEach(double error) => StatisticalShare * error * Math.Sqrt(2);

    private static int[] Ladder(PointKey key) => Lattice.Of(key.State) is { } lattice
        ? [.. (key.State == MatterState.Bcc ? BccCells : FccCells).Select(cells => (int)lattice.Ions(cells))]
        : key.Plasma.Mixture is { } mixture
            ? [.. FluidSizes.Select(n => Holding(mixture, n)).Where(n => mixture.Counts(n).Min() >= 4)]
        : FluidSizes;

    // The N from here on that holds the fractions best.
    private static int Holding(Mixture mixture, int least)
    {
        double Miss(int n) =>
            mixture.Counts(n).Zip(mixture.Species, (count, x) => Math.Abs((double)count / n - x.Fraction)).Sum();
        return Enumerable.Range(least, Math.Min(least / 5, 1000)).MinBy(n => Math.Round(Miss(n), 10));
    }

    private static int LeastN(PointKey key, double error)
    {
        if (key.Gamma * key.Plasma.Stiffness > MaxGamma && Lattice.Of(key.State) is null)
        {
            throw new InputException(
                $"At Γ = {Values.Show(key.Gamma)} the fluid freezes, so its limit is not defined. Give Γ up to "
                + $"{Math.Floor(MaxGamma / key.Plasma.Stiffness)}{(key.Plasma.IsMixed ? "" : ", or --state bcc")}.");
        }

        if (Ladder(key).Length < 2)
            throw new InputException($"{key}: a species is too rare for the cells that a sweep chooses. Give --n.");

        double Systematic(int n) => FiniteSize.Allowance(key.Gamma, n, key.Plasma, key.State);
        return Array.Find(Ladder(key)[..^1], n => Systematic(n) <= SystematicShare * error) is > 0 and var least
            ? least
            : throw new InputException(
                $"At Γ = {Values.Show(key.Gamma)} the finite size and the mesh leave too much for an error of "
                + $"{Values.Show(error)}. Ask for "
                + $"{Notation.Rounded(1.05 * Systematic(Ladder(key)[^2]) / SystematicShare, 2)} or more"
                + (key.Potential == default ? ", or take --potential ewald." : "."));
    }

    private static PointPlan Sized(PointPlan open, double target, RequestedPoint request)
    {
        PointPlan plan = (open with { TargetError = target }).Resolved();
        double moves = plan.VarianceTimesMoves() / (target * target);
        if (moves > Limits.MaxMoves)
        {
            throw new InputException(
                $"{plan.Key} would take about {Notation.Rounded(moves, 1)} moves to reach that error. "
                + "Ask for a larger one.");
        }

        // Replicas keep many cores busy. Each must be long beside its warm-up, and beside the terms that it fits.
        double perSample = Fluctuations.Typical(plan.Settings, null).MovesPerSample;
        double shortest = Math.Max(
            Math.Max(1000 * perSample, 20.0 * ChainCost.WarmupMoves(plan.Settings)), 20 / plan.SecondsPerMove());
        int replicas = request.ReplicasAreDefault ? (int)Math.Clamp(moves / shortest, 1, MostReplicas) : plan.Replicas;

        // A chain ends with a block, so on average half a block is wasted.
        double block = Math.Max(5e5, Math.Max(moves / replicas / 32, 4 * perSample));
        return plan with
        {
            Replicas = replicas,
            Settings = request.BlockIsDefault
                ? plan.Settings with { BlockMoves = (long)(block / 1e5) * 100_000 }
                : plan.Settings,
        };
    }
}

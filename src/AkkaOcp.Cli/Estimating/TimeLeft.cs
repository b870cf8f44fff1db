using AkkaOcp.Physics.Chains;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Cli.Estimating;

/// <summary>Estimates the time that a sweep still needs, from the speed that its chains have shown.</summary>
internal static class TimeLeft
{
    /// <summary>A chain's own speed counts as much as the cost model once it has run this long.</summary>
    private const double TrustSeconds = 0.5;

    /// <summary>The points that this run has work to do on.</summary>
    public static IEnumerable<PointPlan> Unfinished(SweepPlan plan, SweepRecord? record) => plan.Points.Where(point =>
        !plan.Held.Contains(point.Key)
        && !point.Chains.All(chain => StoppingRule.IsFinished(point, record?.Chains.GetValueOrDefault(chain))));

    /// <summary>The results with the time left of each point and of the whole. With no workers it is null.</summary>
    public static SweepResults Add(SweepResults results, SweepRecord record, int workers)
    {
        Dictionary<PointKey, PointPlan> plans = record.Plan.Points.ToDictionary(point => point.Key);

        // How much slower than the model the started chains are tells the same of those that wait.
        var spent = record.Chains.Select(chain => Spent(plans[chain.Key.Point], chain.Value)).ToList();
        double slowness =
            (spent.Sum(time => time.Real) + TrustSeconds) / (spent.Sum(time => time.Model) + TrustSeconds);

        var chains = new List<double>();
        var points = new List<PointResult>();
        foreach (PointResult point in results.Points)
        {
            PointPlan plan = plans[point.Key];
            double[] own = point.Complete ? [] :
                [.. plan.Chains.Select(key => OfChain(plan, record.Chains.GetValueOrDefault(key), slowness))];
            points.Add(point with { SecondsLeft = Together(own, workers) });
            if (!record.Plan.Held.Contains(point.Key) && point.Failure is null)
                chains.AddRange(own);
        }

        return results with { Points = points, SecondsLeft = Together(chains, workers) };
    }

    /// <summary>The time of what is left, by the cost models alone.</summary>
    public static double ByModel(SweepPlan plan, SweepRecord? record, int workers) => Together(
        [
            .. from point in Unfinished(plan, record)
               from key in point.Chains
               select point.Cost.SecondsPerMove * MovesLeft(point, record?.Chains.GetValueOrDefault(key)),
        ],
        Math.Max(1, workers))!.Value;

    /// <summary>The moves that a chain has yet to make, warm-up included.</summary>
    public static double MovesLeft(PointPlan plan, ChainRecord? chain)
    {
        if (StoppingRule.IsFinished(plan, chain))
            return 0;

        // An automatic warm-up that has outlasted its estimate still has some way to go.
        long warmed = Discarded(plan, chain);
        long atLeast = plan.Settings.WarmupMoves is null ? warmed / 5 : 0;
        double warmup = chain?.Summary.Phase == ChainPhase.Measuring
            ? 0
            : Math.Max(plan.Cost.WarmupMoves - warmed, atLeast);
        double pilot = chain?.Summary.Lesson is null ? plan.Cost.PilotMoves : 0;
        return warmup + pilot + Math.Max(0, StoppingRule.ExpectedMoves(plan, chain) - (chain?.Summary.Moves ?? 0));
    }

    private static double OfChain(PointPlan plan, ChainRecord? chain, double slowness)
    {
        (double real, double model) = Spent(plan, chain);
        double own = (real + TrustSeconds) / (model + (TrustSeconds / slowness));
        return own * plan.Cost.SecondsPerMove * MovesLeft(plan, chain);
    }

    /// <summary>The seconds that a chain's moves took, and that the model gives for them.</summary>
    private static (double Real, double Model) Spent(PointPlan plan, ChainRecord? chain) =>
        chain is null or { Summary.Phase: ChainPhase.Tiling }
            ? (0, 0)
            : (chain.Seconds, plan.Cost.SecondsPerMove * (Discarded(plan, chain) + chain.Summary.Moves));

    /// <summary>A summary does not count the moves of a tiled start, so they are known only once it is over.</summary>
    private static long Discarded(PointPlan plan, ChainRecord? chain) =>
        chain is null or { Summary.Phase: ChainPhase.Tiling }
            ? 0
            : chain.Summary.WarmupMoves + plan.Cost.StartMoves
            + (chain.Summary.Lesson is null ? 0 : plan.Cost.PilotMoves);

    /// <summary>Chains share the workers, and none ends sooner than it would alone.</summary>
    private static double? Together(IReadOnlyCollection<double> seconds, int workers) =>
        seconds.Count == 0 ? 0
        : workers == 0 ? null
        : Math.Max(seconds.Sum() / workers, seconds.Max());
}

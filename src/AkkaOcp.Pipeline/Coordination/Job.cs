using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Recipes;
using AkkaOcp.Pipeline.Protocol;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;

namespace AkkaOcp.Pipeline.Coordination;

/// <summary>A chain that has moves left to make, with the rough time and memory that they take.</summary>
internal sealed record Job(PointPlan Plan, int Replica, double Seconds, long Bytes)
{
    public ChainKey Chain => new(Plan.Key, Replica);

    /// <summary>The unfinished chains of the points that are not held.</summary>
    public static IEnumerable<Job> In(SweepRecord sweep) =>
        from point in sweep.Plan.Points
        where !sweep.Plan.Held.Contains(point.Key)
        from chain in point.Chains
        let record = sweep.Chains.GetValueOrDefault(chain)
        where !StoppingRule.IsFinished(point, record)
        select Of(point, chain.Replica, record);

    /// <summary>Those of a point that has not begun.</summary>
    public static IEnumerable<Job> New(PointPlan point) => point.Chains.Select(chain => Of(point, chain.Replica, null));

    public static Job Of(PointPlan plan, int replica, ChainRecord? record)
    {
        ChainSummary? done = record?.Summary;
        ChainCost cost = plan.Cost;
        double warmup = done?.Phase == ChainPhase.Measuring
            ? 0
            : Math.Max(0, cost.WarmupMoves - (done?.WarmupMoves ?? 0));
        double moves = warmup + StoppingRule.ExpectedMoves(plan, record) - (done?.Moves ?? 0);

        // A checkpoint on its way to the disk is held packed, and twice more by SQLite.
        return new Job(
            plan,
            replica,
            moves * cost.SecondsPerMove,
            cost.Bytes(plan.Observables) + 3L * PositionCodec.BytesPerIon * plan.Key.N);
    }
}

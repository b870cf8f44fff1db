using AkkaOcp.Physics.Chains;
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

    public static Job Of(PointPlan plan, int replica, ChainRecord? record)
    {
        ChainSummary? done = record?.Summary;
        ChainSettings settings = plan.Settings;
        double warmup = done?.Phase == ChainPhase.Measuring
            ? 0
            : Math.Max(0, ChainCost.WarmupMoves(settings) - (done?.WarmupMoves ?? 0));
        double moves = warmup + StoppingRule.ExpectedMoves(plan, record) - (done?.Moves ?? 0);

        // A checkpoint on its way to the disk is held packed, and twice more by SQLite.
        return new Job(
            plan,
            replica,
            moves * plan.SecondsPerMove(),
            ChainCost.Bytes(settings, plan.Observables) + 3L * PositionCodec.BytesPerIon * settings.N);
    }
}

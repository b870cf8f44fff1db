using System.Diagnostics;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Pipeline.Protocol;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;

namespace AkkaOcp.Pipeline.Nodes;

/// <summary>A chain on its way to the length, or the error, that its plan asks for.</summary>
internal sealed class ChainRun : IChainRun
{
    private readonly PointPlan _plan;
    private readonly Chain _chain;
    private ChainRecord? _record;

    public ChainRun(RunChain order)
    {
        ChainSettings settings = order.Plan.SettingsOf(order.Replica);
        (_plan, _record) = (order.Plan, order.Record);
        _chain = order.Checkpoint is { } checkpoint
            ? Chain.Continue(settings, _plan.Recipe, checkpoint.Unpack())
            : Chain.Begin(settings, _plan.Recipe, order.Plan.Given);
        _chain.Measure(order.Plan.Observables);
    }

    // The stopping rule sees the chain at each length that it names, wherever the stretches happen to end.
    public Stretch Advance(TimeSpan time, Crew? crew, CancellationToken stop)
    {
        long began = Stopwatch.GetTimestamp();
        var closed = new List<Block>();
        while (true)
        {
            IReadOnlyList<Block> blocks = _chain.Advance(
                StoppingRule.Goal(_plan, _record), time - Stopwatch.GetElapsedTime(began), crew, stop);
            closed.AddRange(blocks);
            _record = _record.Continued(_chain.Summary, blocks);
            bool finished = StoppingRule.IsFinished(_plan, _record);
            if (finished || stop.IsCancellationRequested || Stopwatch.GetElapsedTime(began) >= time)
                return new Stretch(_record.Summary, closed, finished);
        }
    }

    public SealedCheckpoint Checkpoint() => SealedCheckpoint.Pack(_chain.Checkpoint());
}

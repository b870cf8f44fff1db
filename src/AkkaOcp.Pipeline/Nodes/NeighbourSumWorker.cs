using System.Diagnostics;
using Akka.Actor;
using AkkaOcp.Physics;
using AkkaOcp.Pipeline.Protocol;

namespace AkkaOcp.Pipeline.Nodes;

/// <summary>
/// One core's worth of arithmetic. It leads one chain at a time, or takes slices of another's batches.
/// </summary>
internal sealed class NeighbourSumWorker : ReceiveActor
{
    /// <summary>
    /// From this N on, a chain's arrays are worth a collection of their own before the next are made.
    /// </summary>
    private const int LargeN = 500_000;

    private IChainRun? _chain;
    private bool _isLarge;

    public NeighbourSumWorker(Func<RunChain, IChainRun> build)
    {
        Receive<RunChain>(order => (_chain, _isLarge) = (build(order), order.Plan.Settings.N >= LargeN));
        Receive<Lead>(lead =>
        {
            try
            {
                long began = Stopwatch.GetTimestamp();
                Stretch? stretch = _chain?.Advance(lead.Time, lead.Crew, lead.Stop);
                if (stretch is not null)
                    Sender.Tell(new StretchDone(stretch, Stopwatch.GetElapsedTime(began).TotalSeconds));
            }
            finally
            {
                lead.Crew?.Dismiss();
            }
        });
        Receive<Assist>(assist => assist.Crew.Assist());
        Receive<TakeCheckpoint>(
            _ => _chain is not null, _ => Sender.Tell(new CheckpointTaken(_chain!.Checkpoint())));
        Receive<DropChain>(_ =>
        {
            _chain = null;
            if (_isLarge)
                GC.Collect();
            _isLarge = false;
        });
    }

    /// <summary>
    /// Runs the worker's chain for a stretch. A worker that has lost it in a restart only dismisses the crew.
    /// </summary>
    internal sealed record Lead(TimeSpan Time, Crew? Crew, CancellationToken Stop);

    /// <summary>Takes slices until the crew's leader ends its stretch.</summary>
    internal sealed record Assist(Crew Crew);

    internal sealed record TakeCheckpoint;

    internal sealed record DropChain;

    internal sealed record StretchDone(Stretch Stretch, double Seconds);

    internal sealed record CheckpointTaken(SealedCheckpoint Checkpoint);
}

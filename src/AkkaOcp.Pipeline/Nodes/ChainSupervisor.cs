using System.Diagnostics;
using Akka.Actor;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Pipeline.Hosting;
using AkkaOcp.Pipeline.Protocol;
using static AkkaOcp.Pipeline.Nodes.NeighbourSumWorker;

namespace AkkaOcp.Pipeline.Nodes;

/// <summary>
/// Drives one leased chain, stretch by stretch, and decides when it reports and when it is saved. It never computes.
/// Its node first sends it the <see cref="RunChain"/>.
/// </summary>
internal sealed class ChainSupervisor : ReceiveActor, IDisposable
{
    private readonly long _lease;
    private readonly IActorRef _leader;
    private readonly PipelineSettings _settings;
    private readonly CancellationTokenSource _recall = new();
    private readonly Stopwatch _sinceReport = Stopwatch.StartNew(), _sinceCheckpoint = Stopwatch.StartNew();
    private readonly List<Block> _blocks = [];
    private IReadOnlyList<IActorRef> _helpers = [];
    private Stretch? _latest;
    private double _seconds;
    private bool _awaitsConfirmation;

    public ChainSupervisor(long lease, IActorRef leader, PipelineSettings settings)
    {
        (_lease, _leader, _settings) = (lease, leader, settings);
        Receive<RunChain>(order =>
        {
            _leader.Tell(order);
            RunStretch();
        });
        Receive<StretchDone>(OnStretchDone);
        Receive<CheckpointTaken>(taken => OnCheckpointTaken(taken.Checkpoint));
        Receive<UseHelpers>(use => _helpers = use.Workers);
        Receive<ConfirmCheckpoint>(_ => _awaitsConfirmation = false);
        Receive<RecallChain>(_ => _recall.Cancel());
    }

    private LeaseStatus Status =>
        _latest!.IsFinished ? LeaseStatus.Finished
        : _recall.IsCancellationRequested ? LeaseStatus.HandedBack
        : LeaseStatus.Running;

    public void Dispose() => _recall.Dispose();

    protected override void PostStop() => _recall.Cancel();

    private void RunStretch()
    {
        Crew? crew = _helpers.Count > 0 ? new Crew() : null;
        _leader.Tell(new Lead(_settings.Stretch, crew, _recall.Token));
        foreach (IActorRef helper in _helpers)
            helper.Tell(new Assist(crew!));
    }

    private void OnStretchDone(StretchDone done)
    {
        bool isFirst = _latest is null;
        _latest = done.Stretch;
        _blocks.AddRange(done.Stretch.Blocks);
        _seconds += done.Seconds;

        // One checkpoint at a time is under way, so a slow disk or network cannot fill the memory.
        bool isDue = !_awaitsConfirmation && _sinceCheckpoint.Elapsed >= _settings.CheckpointInterval;
        if (isDue || Status != LeaseStatus.Running)
        {
            _leader.Tell(new TakeCheckpoint());
            return;
        }

        RunStretch();
        if (isFirst || _sinceReport.Elapsed >= _settings.ProgressInterval)
            Report(null, LeaseStatus.Running);
    }

    private void OnCheckpointTaken(SealedCheckpoint checkpoint)
    {
        LeaseStatus status = Status;
        if (status == LeaseStatus.Running)
            RunStretch();
        Report(checkpoint, status);
        _awaitsConfirmation = true;
        _sinceCheckpoint.Restart();
    }

    private void Report(SealedCheckpoint? checkpoint, LeaseStatus status)
    {
        Context.Parent.Tell(new ChainAdvanced(_lease, _latest!.Summary, [.. _blocks], _seconds, checkpoint, status));
        _blocks.Clear();
        _seconds = 0;
        _sinceReport.Restart();
    }

    /// <summary>The idle workers that join the chain's crew from the next stretch on.</summary>
    internal sealed record UseHelpers(IReadOnlyList<IActorRef> Workers);
}

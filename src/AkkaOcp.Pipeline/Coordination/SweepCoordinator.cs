using Akka.Actor;
using AkkaOcp.Pipeline.Hosting;
using AkkaOcp.Pipeline.Nodes;
using AkkaOcp.Pipeline.Storage;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;

namespace AkkaOcp.Pipeline.Coordination;

/// <summary>
/// Leases chains to nodes and has their checkpoints stored. A chain whose lease ends early, by a fault, a lost node
/// or a recall, goes on from its last checkpoint under a new lease. What still arrives under the old one is dropped.
/// </summary>
internal sealed class SweepCoordinator : ReceiveActor, IWithTimers
{
    /// <summary>No chain is started while the journal is this far behind.</summary>
    private const long MostUnsavedBytes = 256 << 20, MostUnsavedCheckpoints = 256;

    /// <summary>A shorter chain is not worth moving to an idle node.</summary>
    private const double SecondsWorthMoving = 30;

    private readonly SweepRun _run;
    private readonly LeaseBook _book;
    private readonly SweepLedger _ledger;
    private readonly IActorRef _journals, _aggregator;
    private long _unsavedBytes, _unsavedCheckpoints;

    /// <summary>Finished chains that may yet call for another size, and such sizes that are being stored.</summary>
    private int _undecided;
    private bool _isStopping;
    private Exception? _fault;

    public SweepCoordinator(SweepRun run)
    {
        (_run, _book, _ledger) = (run, new LeaseBook(run.Jobs), new SweepLedger(run.Start));
        if (run.Settings.Workers > 0)
            Context.ActorOf(Props.Create<ComputeNode>(run.Settings, run.Build), "node");
        _journals = Context.ActorOf(Props.Create<JournalKeeper>(run.Folder, run.Journal, run.Storing), "journals");
        _aggregator = Context.ActorOf(
            Props.Create<Aggregator>(run.Jobs, run.Listener, run.Folder, run.Settings.ProgressInterval)
                .WithDispatcher("ocp.aggregator-dispatcher"),
            "aggregator");

        On<NodeJoined>(OnNodeJoined);
        On<NodeLeaving>(_ => _book.NodeOf(Sender)?.IsLeaving = true);
        On<Terminated>(lost => OnNodeLost(_book.NodeOf(lost.ActorRef)));
        On<ChainLoaded>(loaded => Under(loaded.Lease, lease => OnChainLoaded(lease, loaded)));
        On<ChainAdvanced>(report => Under(report.Lease, lease => OnChainAdvanced(lease, report)));
        On<ChainFailed>(failed => Under(failed.Lease, lease => OnChainFailed(lease, failed.Reason)));
        On<ChainSaved>(OnChainSaved);
        On<Aggregator.ChainCounted>(OnChainCounted);
        On<PlanStored>(OnPlanStored);
        On<StopSweep>(_ => BeginStop());
        On<HandBackTimedOut>(_ => _book.Leases.ToList().ForEach(Requeue));
        Receive<Aggregator.Notice>(notice => _aggregator.Tell(notice));
        Receive<Aggregator.GetStanding>(_ => Sender.Tell(Standing()));
    }

    public ITimerScheduler Timers { get; set; } = null!;

    // A display that fails, as on a full disk, still lets the chains be saved. Any other fault ends the run at once.
    protected override SupervisorStrategy SupervisorStrategy() => new PerChildStrategy((child, fault) =>
    {
        _fault ??= fault;
        Self.Tell(child.Equals(_aggregator) ? new StopSweep() : PoisonPill.Instance);
        return Directive.Stop;
    });

    protected override void PreRestart(Exception reason, object message) => _run.Outcome.TrySetException(reason);

    protected override void PostRestart(Exception reason) => Context.Stop(Self);

    protected override void PostStop() =>
        _run.Outcome.TrySetException(_fault ?? new SweepException("The actor system stopped before the sweep did."));

    /// <summary>Any of these messages can free a core, end a stop, or end the sweep.</summary>
    private void On<T>(Action<T> handle) => Receive<T>(message =>
    {
        handle(message);
        Schedule();
    });

    private void Under(long number, Action<Lease> handle)
    {
        if (_book.Find(number) is { } lease)
            handle(lease);
    }

    private void Schedule()
    {
        while (!_isStopping && _unsavedBytes < MostUnsavedBytes && _unsavedCheckpoints < MostUnsavedCheckpoints
            && _book.Grant() is { } granted)
        {
            // A new chain need not wait for its journal, whose first query takes a second.
            _journals.Tell(new LoadChain(granted.Number, granted.Job.Chain));
            if (_ledger.SavedRecord(granted.Job.Chain) is null)
                OnChainLoaded(granted, new ChainLoaded(granted.Number, null, null, SteppedBack: false));
        }

        foreach (Lease lease in _book.Leases.Where(lease => _isStopping || lease.Node.IsLeaving).ToList())
            Recall(lease);
        if (_book.Waiting.Count == 0 && _book.WorthMoving(SecondsWorthMoving) is { } crowded)
            Recall(crowded);
        foreach (Node node in _book.Nodes.Where(node => node.IsLeaving && node.Leases.Count == 0).ToList())
        {
            node.Actor.Tell(new DismissNode(SweepIsOver: false));
            _book.Remove(node);
            Notify($"Node {node.Offer.Name} has handed its chains back and left.");
        }

        // An aggregator that has failed answers no more.
        if (_book.Leases.Count == 0 && _unsavedCheckpoints == 0 && (_book.Waiting.Count == 0 || _isStopping)
            && (_undecided == 0 || _fault is not null))
        {
            End();
        }
    }

    private void OnChainCounted(Aggregator.ChainCounted counted)
    {
        if (counted.Needed is { } point)
            _journals.Tell(new StorePlan(_ledger.Plan = _ledger.Plan.With(point), point));
        else
            _undecided--;
    }

    private void OnPlanStored(PlanStored stored)
    {
        _undecided--;
        Notify(SweepRun.SizeAdded(stored.Added));
        foreach (Job job in Job.New(stored.Added))
            _book.Requeue(job);
    }

    private void OnNodeJoined(NodeJoined offer)
    {
        _book.Add(new Node(Context.Watch(Sender), offer, isAlone: !_run.IsCluster));
        if (!_run.IsCluster)
            return;
        int tooLarge = _book.Waiting.Count(job => job.Bytes > offer.Memory);
        Notify($"Node {offer.Name} has joined with {offer.Workers} {(offer.Workers == 1 ? "core" : "cores")}."
            + (tooLarge > 0 ? $" Its memory is too small for {tooLarge} of the waiting chains." : ""));
    }

    private void OnNodeLost(Node? node)
    {
        if (node is null)
            return;
        Notify($"Node {node.Offer.Name} is lost."
            + (node.Leases.Count > 0 ? " Its chains go on from their last checkpoints." : ""));
        node.Leases.ToList().ForEach(Requeue);
        _book.Remove(node);
    }

    private void OnChainLoaded(Lease lease, ChainLoaded loaded)
    {
        if (lease.IsDelivered)
            return;
        Job job = lease.Job;
        if (loaded.SteppedBack)
        {
            Notify($"The newest checkpoint of {ChainName.Of(job.Chain)} is damaged. The chain goes on from "
                + (loaded.Record is null ? "its start" : "the one before") + ", to the same results.");
        }

        _ledger.Rewind(job.Chain, loaded.Record);
        lease.Node.Actor.Tell(new RunChain(lease.Number, job.Plan, job.Replica, loaded.Record, loaded.Checkpoint));
        lease.IsDelivered = true;
    }

    private void OnChainAdvanced(Lease lease, ChainAdvanced report)
    {
        ChainKey chain = lease.Job.Chain;
        ChainRecord record = _ledger.Advance(chain, report, lease.Node.Offer.Name);
        if (report.Checkpoint is { } checkpoint)
        {
            (_unsavedBytes, _unsavedCheckpoints) = (_unsavedBytes + checkpoint.Bytes.Length, _unsavedCheckpoints + 1);
            _journals.Tell(new SaveChain(lease.Number, chain, record, checkpoint));
        }

        if (report.Status == LeaseStatus.HandedBack)
        {
            Requeue(lease);
        }
        else if (report.Status == LeaseStatus.Finished)
        {
            Close(lease);
            _undecided++;
            _aggregator.Tell(new Aggregator.ChainFinished(chain, _ledger.Live));
        }
    }

    private void OnChainSaved(ChainSaved saved)
    {
        (_unsavedBytes, _unsavedCheckpoints) = (_unsavedBytes - saved.Bytes, _unsavedCheckpoints - 1);
        Under(saved.Lease, lease => lease.Node.Actor.Tell(new ConfirmCheckpoint(lease.Number)));
    }

    private void OnChainFailed(Lease lease, string reason)
    {
        ChainKey chain = lease.Job.Chain;
        int strikes = _ledger.Strike(chain);
        if (strikes < _run.Settings.Attempts)
        {
            Notify($"{ChainName.Of(chain)} failed, and goes on from its last checkpoint. {reason}");
            Requeue(lease);
            return;
        }

        Notify($"{ChainName.Of(chain)} failed {strikes} times, and is given up. {reason}");
        _ledger.GiveUp(chain, reason);
        Close(lease);
    }

    private void Recall(Lease lease)
    {
        if (!lease.IsDelivered)
            Requeue(lease);
        else if (!lease.IsRecalled)
            lease.Node.Actor.Tell(new RecallChain(lease.Number));
        lease.IsRecalled = true;
    }

    private void Requeue(Lease lease)
    {
        Close(lease);
        _book.Requeue(Job.Of(lease.Job.Plan, lease.Job.Replica, _ledger.SavedRecord(lease.Job.Chain)));
    }

    private void Close(Lease lease)
    {
        _book.End(lease);
        _ledger.Rewind(lease.Job.Chain, _ledger.SavedRecord(lease.Job.Chain));
        _journals.Tell(new CloseChain(lease.Number, lease.Job.Chain));
    }

    private void BeginStop()
    {
        if (!_isStopping)
            Timers.StartSingleTimer(nameof(HandBackTimedOut), new HandBackTimedOut(), _run.Settings.HandBackTimeout);
        _isStopping = true;
    }

    // The outcome is the aggregator's last word, so no call to the listener comes after it.
    private void End()
    {
        SweepRecord record = _ledger.Saved;
        SweepEnding ending = _book.Waiting.Count > 0 ? SweepEnding.Stopped
            : record.Failures.Count > 0 ? SweepEnding.Failed
            : SweepEnding.Complete;
        Context.Watch(_aggregator).Tell(new Aggregator.Conclude(ending, record));
        Become(() =>
        {
            Receive<SweepOutcome>(outcome => _run.Outcome.SetResult(outcome));
            Receive<Terminated>(
                ended => ended.ActorRef.Equals(_aggregator) && _fault is not null, _ => Context.Stop(Self));
        });
    }

    private Aggregator.Standing Standing() => new(
        _ledger.Live,
        [.. _book.Nodes.Select(node =>
            new NodeProgress(node.Offer.Name, node.Offer.Workers, [.. node.Leases.Select(lease => lease.Job.Chain)]))]);

    private void Notify(string text) => _aggregator.Tell(new Aggregator.Notice(text));

    /// <summary>Saves every running chain, and ends the run.</summary>
    internal sealed record StopSweep;

    private sealed record HandBackTimedOut;
}

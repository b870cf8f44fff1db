using Akka.Actor;
using Akka.Cluster;
using Akka.Remote;
using AkkaOcp.Pipeline.Clustering.Transfer;
using AkkaOcp.Pipeline.Hosting;
using AkkaOcp.Pipeline.Nodes;
using AkkaOcp.Sweeps;
using Kind = AkkaOcp.Pipeline.Protocol.Schema.Frame.KindOneofCase;

namespace AkkaOcp.Pipeline.Clustering;

internal enum SessionEnding
{
    NeverJoined,
    Lost,

    /// <summary>Lost after all its chains had ended, as when the dismissal is all that it has missed.</summary>
    LostWhenIdle,
    Dismissed,
    SweepIsOver,
}

/// <summary>
/// A worker's side of the cluster, for one membership: it joins, then passes messages to and from its node.
/// </summary>
internal sealed class WorkerSession : ReceiveActor, IWithTimers
{
    private readonly Cluster _cluster = Cluster.Get(Context.System);
    private readonly Terms _terms;
    private readonly HashSet<long> _leases = [];
    private bool _hasJoined;

    public WorkerSession(Terms terms)
    {
        _terms = terms;
        Receive<Greet>(_ => SendHello());
        Receive<ClusterEvent.MemberJoined>(_ => SendHello());
        Receive<Proto.Frame>(frame => frame.KindCase == Kind.Received, _ => Work(Sender));
        Receive<Proto.Frame>(frame => frame.KindCase == Kind.Refusal, frame => terms.Ending.TrySetException(
            new InputException($"This worker is turned away: {frame.Refusal}. Use one version on all nodes.")));
        Receive<Leave>(_ => Context.Stop(Self));
        StopOnLoss();
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        _cluster.Subscribe(Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.IMemberEvent));
        Context.System.EventStream.Subscribe(Self, typeof(ThisActorSystemQuarantinedEvent));
        _cluster.Join(_terms.Coordinator);
        Timers.StartPeriodicTimer(nameof(Greet), new Greet(), TimeSpan.FromSeconds(0.25));
        Timers.StartSingleTimer(nameof(TimedOut), new TimedOut(), _terms.Cluster.JoinTimeout);
    }

    protected override void PostStop() => _terms.Ending.TrySetResult(
        !_hasJoined ? SessionEnding.NeverJoined : _leases.Count > 0 ? SessionEnding.Lost : SessionEnding.LostWhenIdle);

    protected override SupervisorStrategy SupervisorStrategy() => Akka.Actor.SupervisorStrategy.StoppingStrategy;

    private void SendHello()
    {
        var hello = new Proto.Hello
        {
            Name = ComputeNode.Name,
            Version = _cluster.Settings.AppVersion.Version,
            Uid = _cluster.SelfUniqueAddress.Uid,
        };
        Context.ActorSelection(new RootActorPath(_terms.Coordinator) / "user" / ClusterGateway.Name)
            .Tell(new Proto.Frame { Hello = hello });
    }

    // The coordinator's link knows only this actor, so its frames come here and are passed on.
    private void Work(IActorRef peer)
    {
        _hasJoined = true;
        Timers.CancelAll();
        Timers.StartPeriodicTimer(nameof(CheckMembers), new CheckMembers(), Reachability.CheckInterval);
        _terms.Notify(
            $"Joined the sweep at {_terms.Coordinator.Host}:{_terms.Coordinator.Port} as {ComputeNode.Name}.");
        IActorRef link = Context.Watch(
            Context.ActorOf(Props.Create<Link>(peer, Self, _terms.Cluster.SilenceTimeout), "link"));
        IActorRef node =
            Context.Watch(Context.ActorOf(Props.Create<ComputeNode>(_terms.Settings, _terms.Build), "node"));
        Become(() =>
        {
            Receive<Proto.Frame>(frame => link.Tell(frame));
            Receive<NodeEvent>(report =>
            {
                if (report is ChainAdvanced { Status: not LeaseStatus.Running } last)
                    _leases.Remove(last.Lease);
                else if (report is ChainFailed failed)
                    _leases.Remove(failed.Lease);
                link.Tell(report);
            });
            Receive<DismissNode>(dismissal =>
            {
                _terms.Ending.TrySetResult(dismissal.SweepIsOver ? SessionEnding.SweepIsOver : SessionEnding.Dismissed);
                Context.Stop(Self);
            });
            Receive<RunChain>(order =>
            {
                _terms.Notify($"Running {ChainName.Of(new(order.Plan.Key, order.Replica))}"
                    + (order.Checkpoint is null ? "." : " from its checkpoint."));
                _leases.Add(order.Lease);
                node.Tell(order);
            });
            Receive<NodeCommand>(command => node.Tell(command));
            Receive<Leave>(_ =>
            {
                link.Tell(new NodeLeaving());
                Timers.StartSingleTimer(nameof(TimedOut), new TimedOut(), _terms.Cluster.LeaveTimeout);
            });
            StopOnLoss();
        });
    }

    private void StopOnLoss()
    {
        Receive<CheckMembers>(_ => _cluster.Missing().Any(IsVital), _ => Context.Stop(Self));
        Receive<ClusterEvent.IMemberEvent>(
            change => IsVital(change.Member) && change.Member.Status is MemberStatus.Down or MemberStatus.Removed,
            _ => Context.Stop(Self));
        Receive<ThisActorSystemQuarantinedEvent>(
            shunned => shunned.RemoteAddress == _terms.Coordinator, _ => Context.Stop(Self));
        Receive<Terminated>(_ => Context.Stop(Self));
        Receive<TimedOut>(_ => Context.Stop(Self));
    }

    private bool IsVital(Member member) =>
        member.UniqueAddress == _cluster.SelfUniqueAddress || member.HasRole(ClusterHost.CoordinatorRole);

    /// <summary>What a session is given, and where it leaves its ending.</summary>
    internal sealed record Terms(
        Address Coordinator,
        PipelineSettings Settings,
        ClusterSettings Cluster,
        Func<RunChain, IChainRun> Build,
        Action<string> Notify)
    {
        public TaskCompletionSource<SessionEnding> Ending { get; } =
            new(TaskCreationOptions.RunContinuationsAsynchronously);
    }

    /// <summary>Hands the chains back, and ends the session.</summary>
    internal sealed record Leave;

    private sealed record Greet;

    private sealed record CheckMembers;

    private sealed record TimedOut;
}

using Akka.Actor;
using Akka.Cluster;
using AkkaOcp.Pipeline.Clustering.Transfer;
using AkkaOcp.Pipeline.Coordination;
using AkkaOcp.Pipeline.Nodes;

namespace AkkaOcp.Pipeline.Clustering;

/// <summary>
/// The coordinator's side of the cluster. Each admitted member gets a <see cref="Link"/>, which the coordinator takes
/// for a node. A link and its membership end together, so the coordinator only has to watch the link.
/// </summary>
internal sealed class ClusterGateway : ReceiveActor, IWithTimers
{
    public const string Name = "gateway";

    private readonly Cluster _cluster = Cluster.Get(Context.System);
    private readonly IActorRef _coordinator;
    private readonly ClusterSettings _settings;
    private readonly Dictionary<UniqueAddress, IActorRef> _links = [];
    private readonly HashSet<UniqueAddress> _answered = [];
    private DismissNode? _dismissal;

    public ClusterGateway(IActorRef coordinator, ClusterSettings settings)
    {
        (_coordinator, _settings) = (coordinator, settings);
        Receive<Proto.Frame>(frame => frame.Hello is not null, frame => OnHello(frame.Hello));
        Receive<CheckMembers>(_ =>
        {
            foreach (Member lost in _cluster.Missing())
                Down(lost.UniqueAddress);
        });
        Receive<ClusterEvent.MemberDowned>(downed => Unlink(downed.Member));
        Receive<ClusterEvent.MemberRemoved>(removed =>
        {
            Unlink(removed.Member);
            _answered.Remove(removed.Member.UniqueAddress);
        });
        Receive<Terminated>(ended =>
        {
            UniqueAddress member = _links.Single(link => link.Value.Equals(ended.ActorRef)).Key;
            _links.Remove(member);
            Down(member);
            StopIfAllAreDismissed();
        });
        Receive<DismissNode>(dismissal =>
        {
            _dismissal = dismissal;
            foreach (IActorRef link in _links.Values)
                link.Tell(dismissal);
            StopIfAllAreDismissed();
        });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        _cluster.Subscribe(
            Self,
            ClusterEvent.InitialStateAsEvents,
            typeof(ClusterEvent.MemberDowned),
            typeof(ClusterEvent.MemberRemoved));
        _cluster.Join(_cluster.SelfAddress);
        Timers.StartPeriodicTimer(nameof(CheckMembers), new CheckMembers(), Reachability.CheckInterval);
    }

    protected override SupervisorStrategy SupervisorStrategy() => Akka.Actor.SupervisorStrategy.StoppingStrategy;

    private bool IsWorker(UniqueAddress address) => _cluster.State.Members.Any(member =>
        member.UniqueAddress == address
        && member.HasRole(ClusterHost.WorkerRole)
        && member.Status != MemberStatus.Down);

    // A worker repeats its Hello until it is answered.
    private void OnHello(Proto.Hello hello)
    {
        var member = new UniqueAddress(Sender.Path.Address, hello.Uid);
        if (!IsWorker(member) || !_answered.Add(member))
            return;
        string version = _cluster.Settings.AppVersion.Version;
        if (hello.Version != version)
        {
            string reason = $"it runs ocp {hello.Version}, and the sweep runs ocp {version}";
            Sender.Tell(new Proto.Frame { Refusal = reason });
            _coordinator.Tell(new Aggregator.Notice($"Node {hello.Name} is turned away: {reason}."));
            return;
        }

        _links[member] =
            Context.Watch(Context.ActorOf(Props.Create<Link>(Sender, _coordinator, _settings.SilenceTimeout)));
        if (_dismissal is not null)
            _links[member].Tell(_dismissal);
    }

    private void Down(UniqueAddress member)
    {
        if (IsWorker(member))
            _cluster.Down(member.Address);
    }

    private void Unlink(Member member)
    {
        if (_links.TryGetValue(member.UniqueAddress, out IActorRef? link))
            Context.Stop(link);
    }

    private void StopIfAllAreDismissed()
    {
        if (_dismissal is not null && _links.Count == 0)
            Context.Stop(Self);
    }

    private sealed record CheckMembers;
}

using Akka.Actor;
using AkkaOcp.Pipeline.Hosting;

namespace AkkaOcp.Pipeline.Nodes;

/// <summary>
/// One process's pool of workers, and a supervisor for each chain leased to it. Every chain has a leading worker to
/// itself, and the workers left over help the large chains. Its parent is the coordinator, or the link to it.
/// </summary>
internal sealed class ComputeNode : ReceiveActor
{
    private readonly PipelineSettings _settings;
    private readonly List<IActorRef> _idle;
    private readonly List<Running> _chains = [];

    public ComputeNode(PipelineSettings settings, Func<RunChain, IChainRun> build)
    {
        _settings = settings;
        Props worker = Props.Create<NeighbourSumWorker>(build).WithDispatcher("ocp.worker-dispatcher");
        _idle = [.. Enumerable.Range(0, settings.Workers).Select(i => Context.ActorOf(worker, $"worker-{i}"))];

        Receive<RunChain>(Start);
        Receive<ConfirmCheckpoint>(confirm => Find(confirm.Lease)?.Supervisor.Tell(confirm));
        Receive<RecallChain>(recall => Find(recall.Lease)?.Supervisor.Tell(recall));
        Receive<ChainAdvanced>(report => report.Status == LeaseStatus.Running, report => Context.Parent.Tell(report));
        Receive<ChainAdvanced>(report => End(report.Lease, report));
    }

    /// <summary>How results and progress name this process.</summary>
    public static string Name { get; } = $"{Environment.MachineName}:{Environment.ProcessId}";

    protected override void PreStart() =>
        Context.Parent.Tell(new NodeJoined(Name, _settings.Workers, _settings.Memory));

    // A worker starts afresh, without its chain. The chain comes again under a new lease, with its last checkpoint.
    protected override SupervisorStrategy SupervisorStrategy() => new PerChildStrategy((child, fault) =>
    {
        if (_chains.Find(chain => child.Equals(chain.Supervisor) || child.Equals(chain.Leader)) is { } failed)
            End(failed.Lease, new ChainFailed(failed.Lease, fault.Message));
        return _idle.Contains(child) ? Directive.Restart : Directive.Stop;
    });

    private Running? Find(long lease) => _chains.Find(chain => chain.Lease == lease);

    private void Start(RunChain order)
    {
        IActorRef leader = _idle[^1];
        _idle.RemoveAt(_idle.Count - 1);
        IActorRef supervisor =
            Context.ActorOf(Props.Create<ChainSupervisor>(order.Lease, leader, _settings), $"lease-{order.Lease}");
        _chains.Add(new Running(order.Lease, supervisor, leader, order.Plan.Cost.UsefulWorkers));
        LendIdleWorkers();
        supervisor.Tell(order);
    }

    private void End(long lease, NodeEvent last)
    {
        if (Find(lease) is not { } chain)
            return;
        _chains.Remove(chain);
        Context.Stop(chain.Supervisor);
        chain.Leader.Tell(new NeighbourSumWorker.DropChain());
        _idle.Add(chain.Leader);
        Context.Parent.Tell(last);
        LendIdleWorkers();
    }

    // Each idle worker goes to the chain whose crew is furthest below the size that it can use.
    private void LendIdleWorkers()
    {
        Dictionary<Running, List<IActorRef>> crews = _chains.ToDictionary(chain => chain, _ => new List<IActorRef>());
        foreach (IActorRef worker in _idle)
        {
            Running? neediest = _chains
                .Where(chain => crews[chain].Count + 1 < chain.UsefulWorkers)
                .MinBy(chain => (crews[chain].Count + 1.0) / chain.UsefulWorkers);
            if (neediest is null)
                break;
            crews[neediest].Add(worker);
        }

        foreach (Running chain in _chains.Where(chain => chain.UsefulWorkers > 1))
            chain.Supervisor.Tell(new ChainSupervisor.UseHelpers(crews[chain]));
    }

    private sealed record Running(long Lease, IActorRef Supervisor, IActorRef Leader, int UsefulWorkers);
}

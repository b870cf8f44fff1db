using Akka.Actor;
using Akka.TestKit;
using AkkaOcp.Pipeline.Coordination;
using AkkaOcp.Pipeline.Hosting;
using AkkaOcp.Pipeline.Nodes;
using AkkaOcp.Pipeline.Storage;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;

namespace AkkaOcp.Pipeline.Tests.Coordination;

/// <summary>The real coordinator and journal, with probes for nodes.</summary>
public sealed class CoordinatorTests : IAsyncDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly TestSweep _sweep = new();
    private readonly Stack<IDisposable> _held = [];
    private Akka.TestKit.Xunit.TestKit _kit = null!;
    private SweepRun _run = null!;
    private IActorRef _coordinator = null!;

    public async ValueTask DisposeAsync()
    {
        await _kit.Sys.Terminate();
        while (_held.TryPop(out IDisposable? held))
            held.Dispose();
        _sweep.Dispose();
    }

    [Fact]
    public async Task What_arrives_under_an_old_lease_is_dropped()
    {
        PointPlan point = Plans.Point();
        Start(point);
        TestProbe lost = Join(workers: 1);
        RunChain old = await ExpectAsync<RunChain>(lost);
        TestProbe heir = Join(workers: 1);
        _kit.Sys.Stop(lost);
        RunChain current = await ExpectAsync<RunChain>(heir);

        lost.Send(_coordinator, Finish(old with { Plan = point with { Settings = point.Settings with { Seed = 2 } } }));
        heir.Send(_coordinator, Finish(current));

        (await _run.Outcome.Task).Record.AssertUndisturbed(point);
        _sweep.Stored.AssertUndisturbed(point);
    }

    [Fact]
    public async Task A_node_gets_only_what_fits_its_cores_and_its_memory()
    {
        Start(Plans.Point(n: 1_000_000), Plans.Point(n: 30), Plans.Point(n: 40), Plans.Point(n: 50));

        TestProbe small = Join(workers: 2, memory: 20 << 20);
        Assert.Equal(50, (await ExpectAsync<RunChain>(small)).Plan.Key.N);
        Assert.Equal(40, (await ExpectAsync<RunChain>(small)).Plan.Key.N);

        TestProbe large = Join(workers: 2);
        Assert.Equal(1_000_000, (await ExpectAsync<RunChain>(large)).Plan.Key.N);
        Assert.Equal(30, (await ExpectAsync<RunChain>(large)).Plan.Key.N);
    }

    [Fact]
    public async Task A_long_chain_moves_from_a_crowded_node_to_an_idle_one()
    {
        Start(Plans.Point(n: 1_000_000, moves: 1_000_000_000) with { Replicas = 2 });
        TestProbe crowded = Join(workers: 2);
        await ExpectAsync<RunChain>(crowded);
        await ExpectAsync<RunChain>(crowded);

        TestProbe idle = Join(workers: 2);
        RecallChain recall = await ExpectAsync<RecallChain>(crowded);
        ChainAdvanced report = Finish(new RunChain(recall.Lease, Plans.Point(), 0, null, null));
        crowded.Send(_coordinator, report with { Status = LeaseStatus.HandedBack });

        Assert.Equal(report.Checkpoint!.Bytes, (await ExpectAsync<RunChain>(idle)).Checkpoint!.Bytes);
    }

    private static async Task<T> ExpectAsync<T>(TestProbe node) =>
        await node.ExpectMsgAsync<T>(Patience, cancellationToken: TestContext.Current.CancellationToken);

    private static ChainAdvanced Finish(RunChain order)
    {
        var chain = new ChainRun(order);
        Stretch all = chain.Advance(Patience, null, CancellationToken.None);
        return new ChainAdvanced(order.Lease, all.Summary, all.Blocks, 1, chain.Checkpoint(), LeaseStatus.Finished);
    }

    private void Start(params PointPlan[] points)
    {
        var start = new SweepRecord(
            new SweepPlan("test", points), new Dictionary<ChainKey, ChainRecord>(), new Dictionary<ChainKey, string>());
        SweepFolder folder = SweepFolder.Open(_sweep.Folder);
        var storing = JournalSettings.From(Hocon.Load(null, "journal.conf"));
        JournalWriter journal = JournalWriter.Open(folder.Lease, start.Plan, storing, _ => { });
        _held.Push(folder);
        _held.Push(journal);
        var config = journal.Configure(Hocon.Load("akka.test.default-timeout = 1m", "journal.conf"));
        _kit = new Akka.TestKit.Xunit.TestKit(config);
        PipelineSettings settings = PipelineSettings.From(config, workers: 0);
        _run = new SweepRun(
            start, [.. Job.In(start)], folder.Lease, journal, storing, settings, _sweep, order => new ChainRun(order))
        {
            IsCluster = true,
        };
        _coordinator = _kit.Sys.ActorOf(Props.Create<SweepCoordinator>(_run));
    }

    private TestProbe Join(int workers, long memory = 1L << 40)
    {
        TestProbe node = _kit.CreateTestProbe();
        node.Send(_coordinator, new NodeJoined(node.Ref.Path.Name, workers, memory));
        return node;
    }
}

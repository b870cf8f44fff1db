using Akka.Actor;
using Akka.Configuration;
using AkkaOcp.Pipeline.Clustering;
using AkkaOcp.Pipeline.Coordination;
using AkkaOcp.Pipeline.Hosting;
using AkkaOcp.Pipeline.Nodes;
using AkkaOcp.Pipeline.Storage;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;

namespace AkkaOcp.Pipeline;

/// <summary>A sweep's folder, held by this process. Until it is run, nothing that is stored changes.</summary>
internal sealed class Sweep : IDisposable
{
    private readonly SweepFolder _folder;
    private readonly Config _config;
    private readonly PipelineSettings _settings;
    private readonly SweepCluster? _cluster;

    private Sweep(SweepFolder folder, Setup setup, string directory)
    {
        (_folder, _config, _settings) = (folder, setup.Config, setup.Settings);
        if (File.Exists(JournalFile.PathIn(directory)))
            Stored = JournalAccess.AsHolder(directory, journal => journal.Sweep());
        if (setup.Cluster is var (binding, settings))
            _cluster = new SweepCluster(folder.Lease, binding, settings);
    }

    /// <summary>What the journal held when it was opened, or null for a new folder.</summary>
    public SweepRecord? Stored { get; }

    /// <summary>Makes the chains of this process's workers.</summary>
    public Func<RunChain, IChainRun> Build { get; set; } = order => new ChainRun(order);

    /// <summary>Refuses the options and folders that <see cref="Open"/> would, and creates nothing.</summary>
    public static void Check(string directory, OperatingOptions options)
    {
        _ = Setup.From(options);
        SweepFolder.RefuseUnrelated(directory);
    }

    /// <exception cref="InputException">The options, the folder or its journal cannot be used.</exception>
    public static Sweep Open(string directory, OperatingOptions options)
    {
        Setup setup = Setup.From(options);
        SweepFolder folder = SweepFolder.Open(directory);
        try
        {
            return new Sweep(folder, setup, directory);
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    /// <summary>Stores the plan, and runs what is left of it. Call it once.</summary>
    /// <param name="plan">It holds every stored point, with the same settings for every started chain.</param>
    /// <param name="listener">Follows the run.</param>
    /// <param name="stop">Saves every chain and returns.</param>
    /// <exception cref="SweepException">The journal cannot be written.</exception>
    public async Task<SweepOutcome> RunAsync(SweepPlan plan, ISweepListener listener, CancellationToken stop)
    {
        var start = new SweepRecord(
            plan, Stored?.Chains ?? new Dictionary<ChainKey, ChainRecord>(), new Dictionary<ChainKey, string>());
        var storing = JournalSettings.From(_config);
        using JournalWriter journal = JournalWriter.Open(_folder.Lease, plan, storing, listener.OnNotice);
        SweepPlan? Review(SweepRecord sweep)
        {
            if (LimitPlanner.Review(sweep) is not { } larger)
                return null;
            journal.Store(larger, storing);
            foreach (PointPlan added in larger.Points.Skip(sweep.Plan.Points.Count))
                listener.OnNotice($"The sizes so far do not settle the limit, so {added.Key} is added.");
            return larger;
        }

        start = start with { Plan = Review(start) ?? plan };
        var run = new SweepRun(start, [.. Job.In(start)], _folder.Lease, _settings, listener, Build)
        {
            IsCluster = _cluster is not null,
            Review = plan.Points.Any(point => point.LimitError is not null) ? Review : null,
        };
        if (run.Jobs.Count == 0)
            return await ConcludeAsync(new SweepOutcome(SweepEnding.Complete, start), stop);
        if (stop.IsCancellationRequested)
            return new SweepOutcome(SweepEnding.Stopped, start);

        Config config = journal.Configure(_config);
        await using ActorHost host = _cluster?.Start(config) ?? new ActorHost(config);
        IActorRef coordinator = host.System.ActorOf(Props.Create<SweepCoordinator>(run), "coordinator");
        using CancellationTokenRegistration registration =
            stop.Register(() => coordinator.Tell(new SweepCoordinator.StopSweep()));
        _cluster?.AcceptWorkers(host.System, coordinator);
        return await ConcludeAsync(await run.Outcome.Task, stop);
    }

    public void Dispose() => _folder.Dispose();

    private async Task<SweepOutcome> ConcludeAsync(SweepOutcome outcome, CancellationToken stop)
    {
        if (_cluster is not null)
            await _cluster.DismissWorkersAsync(sweepIsOver: outcome.Ending != SweepEnding.Stopped, stop);
        return outcome;
    }

    private sealed record Setup(Config Config, PipelineSettings Settings, (Binding, ClusterSettings)? Cluster)
    {
        public static Setup From(OperatingOptions options)
        {
            if (options.Workers < 1 && options.Listen is null)
                throw new InputException("With --workers 0 nothing would compute. Add --listen, or use 1 or more.");
            Config config = Hocon.Load(
                options.AkkaConfig, options.Listen is null ? ["journal.conf"] : ["journal.conf", "cluster.conf"]);
            _ = JournalSettings.From(config);
            return new Setup(
                config,
                PipelineSettings.From(config, options.Workers),
                options.Listen is { } listen
                    ? (Binding.Of(listen, options.Advertise), ClusterSettings.From(config))
                    : null);
        }
    }
}

using Akka.Actor;
using Akka.Configuration;
using AkkaOcp.Pipeline.Clustering;
using AkkaOcp.Pipeline.Coordination;
using AkkaOcp.Pipeline.Hosting;
using AkkaOcp.Pipeline.Nodes;
using AkkaOcp.Pipeline.Storage;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;

namespace AkkaOcp.Pipeline;

/// <summary>A sweep's folder, held by this process. Until it is run, nothing that is stored changes.</summary>
public sealed class Sweep : IDisposable
{
    private readonly SweepFolder _folder;
    private readonly Config _config;
    private readonly PipelineSettings _settings;
    private readonly SweepCluster? _cluster;
    private MergedPlan _merged = null!;
    private bool _hasRun;

    private Sweep(SweepFolder folder, Setup setup, string directory)
    {
        (_folder, _config, _settings) = (folder, setup.Config, setup.Settings);
        if (File.Exists(JournalFile.PathIn(directory)))
            Stored = JournalAccess.AsHolder(directory, journal => journal.Sweep());
        if (setup.Cluster is var (binding, settings))
            _cluster = new SweepCluster(folder.Lease, binding, settings);
    }

    /// <summary>How the plan differs from the request, because of what the folder holds.</summary>
    public IReadOnlyList<string> Notes => _merged.Notes;

    /// <summary>What the plan will spend its time on in vain, such as a crystal that will melt.</summary>
    public IReadOnlyList<string> Warnings => [.. PlanWarnings.Of(Plan)];

    internal SweepPlan Plan => _merged.Plan;

    /// <summary>What the journal held when it was opened, or null for a new folder.</summary>
    internal SweepRecord? Stored { get; }

    /// <summary>Where to draft the folder's other files. Whoever takes the folder over removes it.</summary>
    internal string Gate => _folder.Lease.Gate.Folder;

    /// <summary>Makes the chains of this process's workers.</summary>
    internal Func<RunChain, IChainRun> Build { get; set; } = order => new ChainRun(order);

    /// <summary>Refuses the options and folders that <see cref="Open"/> would, and creates nothing.</summary>
    internal static void Check(string directory, OperatingOptions options)
    {
        _ = Setup.From(options);
        SweepFolder.RefuseUnrelated(directory);
    }

    /// <summary>Takes hold of a folder, which is made if need be, and joins the request to what it holds.</summary>
    /// <param name="directory">The folder.</param>
    /// <param name="request">What to compute. Without one, the stored sweep goes on.</param>
    /// <param name="options">How to operate. By default on all cores of this machine.</param>
    /// <exception cref="InputException">The request, the options, the folder or its journal cannot be used.</exception>
    public static Sweep Open(string directory, SweepRequest? request = null, OperatingOptions? options = null) =>
        Hold(directory, options ?? new(), stored => (request ?? new()).PlanFor(stored, directory));

    /// <summary>Runs what is left of the plan. Call it once.</summary>
    /// <param name="listener">Follows the run.</param>
    /// <param name="stop">Saves every chain, and ends the run as <see cref="SweepEnding.Stopped"/>.</param>
    /// <exception cref="SweepException">The journal cannot be written.</exception>
    public async Task<SweepOutcome> RunAsync(ISweepListener? listener = null, CancellationToken stop = default)
    {
        if (Interlocked.Exchange(ref _hasRun, true))
            throw new InvalidOperationException("This sweep has run. Dispose of it, and open its folder again.");
        listener ??= new Nobody();
        var start = new SweepRecord(
            Plan, Stored?.Chains ?? new Dictionary<ChainKey, ChainRecord>(), new Dictionary<ChainKey, string>());

        // An earlier run may have ended between a limit's last chain and the storing of its next size.
        PointPlan[] added = Stored is null ? [] : LimitPlanner.NextSizes(start);
        start = start with { Plan = Plan.With(added) };

        // The journal is opened with its plan before any actor exists. From then on only the keeper writes.
        var storing = JournalSettings.From(_config);
        using JournalWriter journal = JournalWriter.Open(_folder.Lease, start.Plan, storing, listener.OnNotice);
        Array.ForEach(added, point => listener.OnNotice(SweepRun.SizeAdded(point)));
        var run = new SweepRun(start, [.. Job.In(start)], _folder.Lease, journal, storing, _settings, listener, Build)
        {
            IsCluster = _cluster is not null,
        };
        if (run.Jobs.Count == 0)
            return await ConcludeAsync(new(SweepEnding.Complete, start, SweepAnalysis.Analyse(start)), stop);
        if (stop.IsCancellationRequested)
            return new(SweepEnding.Stopped, start, SweepAnalysis.Analyse(start));

        Config config = journal.Configure(_config);
        await using ActorHost host = _cluster?.Start(config) ?? new ActorHost(config);
        IActorRef coordinator = host.System.ActorOf(Props.Create<SweepCoordinator>(run), "coordinator");
        using CancellationTokenRegistration registration =
            stop.Register(() => coordinator.Tell(new SweepCoordinator.StopSweep()));
        _cluster?.AcceptWorkers(host.System, coordinator);
        return await ConcludeAsync(await run.Outcome.Task, stop);
    }

    /// <summary>Lets the folder go.</summary>
    public void Dispose() => _folder.Dispose();

    /// <summary>Opens it with a plan that holds every stored point, and every started chain's settings.</summary>
    internal static Sweep Hold(string directory, OperatingOptions options, Func<SweepRecord?, MergedPlan> planFor)
    {
        Setup setup = Setup.From(options);
        SweepFolder folder = SweepFolder.Open(directory);
        try
        {
            var sweep = new Sweep(folder, setup, directory);
            sweep._merged = planFor(sweep.Stored);
            return sweep;
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    private async Task<SweepOutcome> ConcludeAsync(SweepOutcome outcome, CancellationToken stop)
    {
        if (_cluster is not null)
            await _cluster.DismissWorkersAsync(sweepIsOver: outcome.Ending != SweepEnding.Stopped, stop);
        return outcome;
    }

    private sealed class Nobody : ISweepListener;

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

using System.Diagnostics;
using Akka.Actor;
using Akka.Configuration;
using AkkaOcp.Pipeline.Clustering;
using AkkaOcp.Pipeline.Clustering.Security;
using AkkaOcp.Pipeline.Hosting;
using AkkaOcp.Pipeline.Nodes;
using AkkaOcp.Sweeps;

namespace AkkaOcp.Pipeline;

internal enum WorkerEnding
{
    SweepIsOver,

    /// <summary>The coordinator went out of reach after this worker's last chain, and has not come back.</summary>
    NothingLeftToDo,

    /// <summary>On request, with the chains handed back.</summary>
    Stopped,
}

/// <summary>
/// Lends this process to a sweep, and joins it anew whenever the membership or the coordinator is lost.
/// </summary>
internal sealed class WorkerProcess
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(0.5);

    /// <summary>A ticket may be half copied.</summary>
    private static readonly TimeSpan CopyingTime = TimeSpan.FromSeconds(1);

    private readonly string _ticketPath;
    private readonly OperatingOptions _options;
    private readonly Action<string> _notify;
    private readonly Config _config;
    private readonly PipelineSettings _settings;
    private readonly ClusterSettings _cluster;
    private readonly Binding? _binding;

    /// <param name="ticketPath">The ticket, or the sweep's folder. It is read anew for every attempt.</param>
    /// <param name="options">Without an address to listen on, the interface that leads to the sweep is taken.</param>
    /// <param name="notify">Gets sentences for the user.</param>
    /// <exception cref="InputException">The options cannot be used.</exception>
    public WorkerProcess(string ticketPath, OperatingOptions options, Action<string> notify)
    {
        if (options.Workers < 1)
            throw new InputException("A worker needs --workers 1 or more.");
        (_ticketPath, _options, _notify) = (ticketPath, options, notify);
        _config = Hocon.Load(options.AkkaConfig, "cluster.conf");
        (_settings, _cluster) = (PipelineSettings.From(_config, options.Workers), ClusterSettings.From(_config));
        _binding = options.Listen is null ? null : Binding.Of(options.Listen, options.Advertise);
        if (options.Advertise is not null)
            _ = Endpoint.Parse(options.Advertise, "--advertise");
    }

    /// <summary>Makes the chains of this process's workers.</summary>
    public Func<RunChain, IChainRun> Build { get; init; } = order => new ChainRun(order);

    private string TicketFile =>
        Directory.Exists(_ticketPath) ? Path.Combine(_ticketPath, Ticket.FileName) : _ticketPath;

    /// <param name="patience">How long to wait for the ticket, or for a coordinator, each time.</param>
    /// <param name="stop">Hands the chains back and returns.</param>
    /// <exception cref="InputException">
    /// The ticket is damaged or another sweep's, or the worker is turned away.
    /// </exception>
    /// <exception cref="SweepException">The patience has run out.</exception>
    public async Task<WorkerEnding> RunAsync(TimeSpan patience, CancellationToken stop)
    {
        var waiting = Stopwatch.StartNew();
        SessionEnding last = SessionEnding.NeverJoined;
        bool sawItRun = false, hasSaidSo = false;
        try
        {
            for (string? givingUpOn = null; ;)
            {
                // A ticket that has said "over" from the start may be that of a sweep about to be extended.
                Ticket? ticket = await ReadTicketAsync(stop);
                if (ticket is { SweepIsOver: true } && sawItRun)
                    return WorkerEnding.SweepIsOver;
                sawItRun |= ticket is { SweepIsOver: false };
                if (givingUpOn is not null)
                    return GiveUp(last, ticket, $"{patience.TotalSeconds:0} s of waiting for {givingUpOn}");

                (SessionEnding ending, string awaited) = await AttemptAsync(ticket, stop);
                if (ending == SessionEnding.SweepIsOver)
                    return WorkerEnding.SweepIsOver;
                stop.ThrowIfCancellationRequested();
                if (ending != SessionEnding.NeverJoined)
                {
                    _notify(
                        ending == SessionEnding.Dismissed ? "The sweep has stopped." : "Lost touch with the sweep.");
                    waiting.Restart();
                    (last, hasSaidSo) = (ending, false);
                    continue;
                }

                if (!hasSaidSo)
                    _notify($"Waiting up to {patience.TotalSeconds:0} s for {awaited}.");
                hasSaidSo = true;
                await Task.Delay(Pause, stop);

                // The sweep may have ended during the attempt, so the ticket is read once more.
                givingUpOn = waiting.Elapsed > patience ? awaited : null;
            }
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            return WorkerEnding.Stopped;
        }
    }

    private static WorkerEnding GiveUp(SessionEnding last, Ticket? ticket, string wait) => last switch
    {
        SessionEnding.NeverJoined when ticket is { SweepIsOver: true } => WorkerEnding.SweepIsOver,
        SessionEnding.LostWhenIdle => WorkerEnding.NothingLeftToDo,
        SessionEnding.Lost => throw new SweepException(
            $"Gave up after {wait}. Other workers may have completed the sweep: see \"ocp status\" on its folder."),
        _ => throw new SweepException(
            $"Gave up after {wait}. Start or resume the sweep with --listen HOST:PORT, and then this worker again."),
    };

    private async Task<Ticket?> ReadTicketAsync(CancellationToken stop)
    {
        string path = TicketFile;
        try
        {
            return Ticket.Read(path);
        }
        catch (InputException)
        {
            await Task.Delay(CopyingTime, stop);
            return Ticket.Read(path);
        }
    }

    private async Task<(SessionEnding Ending, string Awaited)> AttemptAsync(Ticket? ticket, CancellationToken stop)
    {
        if (ticket is null)
            return (SessionEnding.NeverJoined, $"the ticket {TicketFile}, which a sweep writes if run with --listen");

        // A copy of a complete sweep's ticket also admits to its extension.
        CoordinatorProbe probe = await CoordinatorProbe.RunAsync(ticket, stop);
        if (ticket.SweepIsOver && probe.Route is null)
            return (SessionEnding.NeverJoined, "more work, since the ticket's sweep was complete");
        if (probe.IsStranger)
        {
            throw new InputException(
                $"{_ticketPath} is not the ticket of the sweep that listens at {ticket.Coordinator}. "
                + $"Copy {Ticket.FileName} from that sweep's folder.");
        }

        return probe.Route is { } route
            ? (await TakePartAsync(ticket, route, stop), $"the coordinator at {ticket.Coordinator} to admit this node")
            : (SessionEnding.NeverJoined, $"the coordinator at {ticket.Coordinator} ({probe.Problem})");
    }

    private async Task<SessionEnding> TakePartAsync(Ticket ticket, Route route, CancellationToken stop)
    {
        Binding binding =
            _binding ?? Binding.Of(new Endpoint(route.Local.ToString(), 0).ToString(), _options.Advertise);
        Config config = _config.With(RoutedTransport.Settings(ticket.Coordinator, route.Remote));
        await using ActorHost host = ClusterHost.Start(config, ClusterHost.WorkerRole, binding, ticket.Certificate);
        var terms =
            new WorkerSession.Terms(ClusterHost.AddressOf(ticket.Coordinator), _settings, _cluster, Build, _notify);
        IActorRef session = host.System.ActorOf(Props.Create<WorkerSession>(terms), "session");
        using CancellationTokenRegistration registration = stop.Register(() => session.Tell(new WorkerSession.Leave()));
        SessionEnding ending = await terms.Ending.Task;

        // The next session needs this one's port and cores.
        if (ending != SessionEnding.SweepIsOver)
            await host.System.Terminate().WaitAsync(stop);
        return ending;
    }
}

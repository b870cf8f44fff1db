using System.Net;
using System.Security.Cryptography.X509Certificates;
using Akka.Actor;
using Akka.Cluster;
using Akka.Configuration;
using AkkaOcp.Pipeline.Clustering.Security;
using AkkaOcp.Pipeline.Coordination;
using AkkaOcp.Pipeline.Hosting;
using AkkaOcp.Pipeline.Nodes;
using AkkaOcp.Pipeline.Storage;
using AkkaOcp.Sweeps;

namespace AkkaOcp.Pipeline.Clustering;

/// <summary>What <c>--listen</c> adds to a run: the port, the ticket, and the workers' dismissal at the end.</summary>
internal sealed class SweepCluster
{
    private readonly FolderLease _folder;
    private readonly Binding _binding;
    private readonly ClusterSettings _settings;
    private readonly X509Certificate2 _certificate;
    private Ticket? _ticket;
    private IActorRef? _gateway;

    /// <summary>
    /// Keeps an earlier ticket's certificate and, if it can, its port, so that its copies stay valid.
    /// </summary>
    public SweepCluster(FolderLease folder, Binding binding, ClusterSettings settings)
    {
        (_folder, _settings) = (folder, settings);
        _ticket = EarlierTicket();
        _binding = _ticket is null ? binding : binding.Preferring(_ticket.Coordinator.Port);
        _certificate = _ticket?.Certificate ?? Ticket.NewCertificate();
    }

    private string TicketPath => Path.Combine(_folder.Folder, Ticket.FileName);

    public ActorHost Start(Config config) =>
        ClusterHost.Start(config, ClusterHost.CoordinatorRole, _binding, _certificate);

    public void AcceptWorkers(ActorSystem system, IActorRef coordinator)
    {
        _gateway = system.ActorOf(Props.Create<ClusterGateway>(coordinator, _settings), ClusterGateway.Name);
        Endpoint address = _binding.Advertised with { Port = Cluster.Get(system).SelfAddress.Port!.Value };
        Publish(new Ticket(address, _certificate) { Addresses = _binding.Spare });
        coordinator.Tell(new Aggregator.Notice(
            $"Listening on {(_binding.IsEveryInterface ? "every interface" : _binding.Bound.Address)} as {address}"
            + (IPAddress.IsLoopback(_binding.Bound.Address) ? ", which only this machine can reach" : "")
            + $". Add a worker with: ocp worker --join {TicketPath}"));
    }

    /// <summary>
    /// A complete sweep waits until each worker has its dismissal or is lost. A worker that misses it finds it in the
    /// ticket, if it sees the folder.
    /// </summary>
    public async Task DismissWorkersAsync(bool sweepIsOver, CancellationToken stop)
    {
        if (sweepIsOver && _ticket is not null)
            MarkAsOver(_ticket);
        if (_gateway is null)
            return;
        _gateway.Tell(new DismissNode(sweepIsOver));
        Task dismissed = _gateway.WatchAsync(CancellationToken.None);
        await Task.WhenAny(dismissed, Task.Delay(TimeSpan.FromSeconds(0.5), CancellationToken.None));
        if (sweepIsOver)
            await Task.WhenAny(dismissed, Task.Delay(_settings.LeaveTimeout, stop));
    }

    private void Publish(Ticket ticket)
    {
        _folder.Verify();
        ticket.Write(_folder.Gate.DraftOf(TicketPath));
        _folder.Gate.Install(TicketPath);
        _ticket = ticket;
    }

    // Without the mark, a worker that has missed its dismissal only waits longer. That must not cost the results.
    private void MarkAsOver(Ticket ticket)
    {
        try
        {
            Publish(ticket with { SweepIsOver = true });
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            _folder.Verify();
        }
    }

    private Ticket? EarlierTicket()
    {
        try
        {
            return Ticket.Read(TicketPath);
        }
        catch (InputException)
        {
            return null;
        }
    }
}

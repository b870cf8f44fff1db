using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using AkkaOcp.Pipeline.Clustering.Security;

namespace AkkaOcp.Pipeline.Clustering;

/// <summary>
/// Looks for the coordinator with a TLS handshake at each of its addresses. Akka would not say why a node cannot join.
/// </summary>
/// <param name="Route">How the sweep is reached, or null if it did not answer.</param>
/// <param name="IsStranger">Something answered, with another certificate.</param>
/// <param name="Problem">Why it did not answer.</param>
internal sealed record CoordinatorProbe(Route? Route, bool IsStranger, string Problem)
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(10);

    /// <summary>An address that drops packets holds up the next for this long.</summary>
    private static readonly TimeSpan HeadStart = TimeSpan.FromSeconds(0.5);

    /// <summary>Tries what the ticket's name resolves to here, and then the addresses that the ticket lists.</summary>
    public static async Task<CoordinatorProbe> RunAsync(Ticket ticket, CancellationToken stop)
    {
        IPAddress[] named = await Task.Run(() => Addresses.Of(ticket.Coordinator.Host), stop).WaitAsync(stop);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stop);
        var attempts = new List<Task<CoordinatorProbe>>();
        Task<CoordinatorProbe>? Success() =>
            attempts.Find(attempt => attempt is { IsCompletedSuccessfully: true, Result.Route: not null });
        foreach (IPAddress address in named.Union(ticket.Addresses).TakeWhile(_ => Success() is null))
        {
            deadline.CancelAfter(Timeout);
            attempts.Add(TryAsync(ticket, new IPEndPoint(address, ticket.Coordinator.Port), deadline.Token));
            await Task.WhenAny(attempts[^1], Task.Delay(HeadStart, stop));
        }

        await foreach (Task<CoordinatorProbe> attempt in Task.WhenEach(attempts))
        {
            if ((await attempt).Route is not null)
                await deadline.CancelAsync();
        }

        stop.ThrowIfCancellationRequested();
        if (Success() is { } success)
            return await success;

        // A listed address may be a private one, which is another machine's on this network.
        CoordinatorProbe[] failures = await Task.WhenAll(attempts.Take(named.Length));
        return failures.FirstOrDefault(failure => failure.IsStranger)
            ?? failures.FirstOrDefault()
            ?? new(null, IsStranger: false, "no such host is known");
    }

    private static async Task<CoordinatorProbe> TryAsync(Ticket ticket, IPEndPoint remote, CancellationToken deadline)
    {
        bool isStranger = false;
        try
        {
            using var socket = new Socket(remote.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            await socket.ConnectAsync(remote, deadline);
            await using var tls = new SslStream(new NetworkStream(socket, ownsSocket: true));
            await tls.AuthenticateAsClientAsync(
                new SslClientAuthenticationOptions
                {
                    TargetHost = ticket.Coordinator.Host,
                    LocalCertificateSelectionCallback = (_, _, _, _, _) => ticket.Certificate,
                    RemoteCertificateValidationCallback = (_, peer, _, _) => !(isStranger = !ticket.Admits(peer)),
                },
                deadline);
            return new(new Route(((IPEndPoint)socket.LocalEndPoint!).Address, remote), IsStranger: false, "");
        }
        catch (Exception e) when (e is SocketException or IOException or AuthenticationException)
        {
            return new(null, isStranger, e.Message.TrimEnd('.'));
        }
        catch (OperationCanceledException)
        {
            return new(null, IsStranger: false, "timed out");
        }
    }
}

/// <summary>The interface that leads to the coordinator, and the address at which it answers.</summary>
internal sealed record Route(IPAddress Local, IPEndPoint Remote);

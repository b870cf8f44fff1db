using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using AkkaOcp.Pipeline.Clustering.Security;

namespace AkkaOcp.Pipeline.Clustering;

/// <summary>One TLS handshake with the ticket's address. Akka would not say why a node cannot join.</summary>
/// <param name="LocalAddress">The interface that leads to the sweep, or null if it did not answer.</param>
/// <param name="IsStranger">Something answered, with another certificate.</param>
/// <param name="Problem">Why it did not answer.</param>
internal sealed record CoordinatorProbe(IPAddress? LocalAddress, bool IsStranger, string Problem)
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(10);

    public static async Task<CoordinatorProbe> RunAsync(Ticket ticket, CancellationToken stop)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stop);
        deadline.CancelAfter(Timeout);
        bool isStranger = false;
        try
        {
            using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
            await socket.ConnectAsync(ticket.Coordinator.Host, ticket.Coordinator.Port, deadline.Token);
            await using var tls = new SslStream(new NetworkStream(socket, ownsSocket: true));
            await tls.AuthenticateAsClientAsync(
                new SslClientAuthenticationOptions
                {
                    TargetHost = ticket.Coordinator.Host,
                    LocalCertificateSelectionCallback = (_, _, _, _, _) => ticket.Certificate,
                    RemoteCertificateValidationCallback = (_, peer, _, _) => !(isStranger = !ticket.Admits(peer)),
                },
                deadline.Token);
            IPAddress local = ((IPEndPoint)socket.LocalEndPoint!).Address;
            return new(local.IsIPv4MappedToIPv6 ? local.MapToIPv4() : local, IsStranger: false, "");
        }
        catch (Exception e) when (e is SocketException or IOException or AuthenticationException)
        {
            return new(null, isStranger, e.Message.TrimEnd('.'));
        }
        catch (OperationCanceledException) when (!stop.IsCancellationRequested)
        {
            return new(null, IsStranger: false, "timed out");
        }
    }
}

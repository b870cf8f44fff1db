using System.Net;
using System.Net.Sockets;
using AkkaOcp.Sweeps;

namespace AkkaOcp.Pipeline.Clustering;

/// <summary>
/// Where a node listens, and by which address the others reach it. An advertised port 0 is the bound one.
/// </summary>
internal sealed record Binding(IPEndPoint Bound, Endpoint Advertised)
{
    /// <exception cref="InputException">An address is malformed, is not this machine's, or is in use.</exception>
    public static Binding Of(string listen, string? advertise)
    {
        Endpoint asked = Endpoint.Parse(listen, "--listen");
        var bound = new IPEndPoint(Resolve(asked.Host), asked.Port);
        if (Obstacle(bound) is { } obstacle)
        {
            throw new InputException($"Cannot listen on {asked}: " + obstacle.SocketErrorCode switch
            {
                SocketError.AddressAlreadyInUse => "the port is in use. Choose another, or 0 for any free one.",
                SocketError.AddressNotAvailable =>
                    "that is not an address of this machine. Behind a NAT, listen on 0.0.0.0 and use --advertise.",
                SocketError.AccessDenied => "the port is reserved. Choose one above 1023.",
                _ => obstacle.Message,
            });
        }

        bool isEveryInterface = bound.Address.Equals(IPAddress.Any) || bound.Address.Equals(IPAddress.IPv6Any);
        return new Binding(bound, advertise is not null
            ? Endpoint.Parse(advertise, "--advertise")
            : new Endpoint(isEveryInterface ? Dns.GetHostName().ToLowerInvariant() : asked.Host, 0));
    }

    /// <summary>If any port will do, takes this one while it is free.</summary>
    public Binding Preferring(int port) =>
        Bound.Port == 0 && new IPEndPoint(Bound.Address, port) is var preferred && Obstacle(preferred) is null
            ? this with { Bound = preferred }
            : this;

    private static IPAddress Resolve(string host)
    {
        try
        {
            return IPAddress.TryParse(host, out IPAddress? address)
                ? address
                : Dns.GetHostAddresses(host).OrderBy(found => found.AddressFamily).First();
        }
        catch (Exception e) when (e is SocketException or InvalidOperationException)
        {
            throw new InputException(
                $"Cannot listen on {host}: no such host is known. Name this machine, or 0.0.0.0.", e);
        }
    }

    // Akka would report a failed bind late, and deep inside other exceptions.
    private static SocketException? Obstacle(IPEndPoint endpoint)
    {
        try
        {
            using var socket = new Socket(endpoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            socket.Bind(endpoint);
            return null;
        }
        catch (SocketException e)
        {
            return e;
        }
    }
}

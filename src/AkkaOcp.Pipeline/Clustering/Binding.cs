using System.Net;
using System.Net.Sockets;
using AkkaOcp.Sweeps;

namespace AkkaOcp.Pipeline.Clustering;

/// <summary>
/// Where a node listens, and by which address the others reach it. An advertised port 0 is the bound one.
/// </summary>
internal sealed record Binding(IPEndPoint Bound, Endpoint Advertised)
{
    /// <summary>Where else to look for the node, if its name leads nowhere. None with <c>--advertise</c>.</summary>
    public IReadOnlyList<IPAddress> Spare { get; private init; } = [];

    public bool IsEveryInterface => IsWildcard(Bound.Address);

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

        if (advertise is not null)
            return new Binding(bound, Endpoint.Parse(advertise, "--advertise"));
        return IsWildcard(bound.Address)
            ? new(bound, new Endpoint(Dns.GetHostName().ToLowerInvariant(), 0)) { Spare = Addresses.OfThisMachine() }
            : new(bound, asked with { Port = 0 }) { Spare = [bound.Address] };
    }

    /// <summary>If any port will do, takes this one while it is free.</summary>
    public Binding Preferring(int port) =>
        Bound.Port == 0 && new IPEndPoint(Bound.Address, port) is var preferred && Obstacle(preferred) is null
            ? this with { Bound = preferred }
            : this;

    /// <summary>Of a name's addresses, one that is this machine's, and if possible not its loopback.</summary>
    private static IPAddress Resolve(string host)
    {
        IPAddress address = Addresses.Of(host)
            .OrderBy(found => Obstacle(new IPEndPoint(found, 0)) is not null).ThenBy(IPAddress.IsLoopback)
            .FirstOrDefault()
            ?? throw new InputException(
                $"Cannot listen on {host}: no such host is known. Name this machine, or 0.0.0.0.");

        // Bound to [::], Akka's socket takes both families.
        return !IsWildcard(address) ? address
            : Obstacle(new IPEndPoint(IPAddress.IPv6Any, 0)) is null ? IPAddress.IPv6Any
            : IPAddress.Any;
    }

    private static bool IsWildcard(IPAddress address) =>
        address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any);

    // Akka would report a failed bind late, and deep inside other exceptions.
    private static SocketException? Obstacle(IPEndPoint endpoint)
    {
        try
        {
            using var socket = new Socket(endpoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            if (endpoint.Address.Equals(IPAddress.IPv6Any))
                socket.DualMode = true;
            socket.Bind(endpoint);
            return null;
        }
        catch (SocketException e)
        {
            return e;
        }
    }
}

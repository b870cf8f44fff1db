using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;

namespace AkkaOcp.Pipeline.Clustering;

/// <summary>
/// The addresses of a host, IPv4 first. Link-local IPv6 is left out: it means nothing without an interface's name.
/// </summary>
internal static class Addresses
{
    /// <summary>None if the name is not known.</summary>
    public static IPAddress[] Of(string host)
    {
        try
        {
            return IPAddress.TryParse(host, out IPAddress? address) ? [address] : Usable(Dns.GetHostAddresses(host));
        }
        catch (Exception e) when (e is SocketException or ArgumentException)
        {
            return [];
        }
    }

    /// <summary>Those by which other machines may reach this one.</summary>
    public static IPAddress[] OfThisMachine()
    {
        try
        {
            return Usable(NetworkInterface.GetAllNetworkInterfaces()
                .Where(card => card.OperationalStatus != OperationalStatus.Down)
                .SelectMany(card => card.GetIPProperties().UnicastAddresses, (_, unicast) => unicast.Address)
                .Where(address => !IPAddress.IsLoopback(address)));
        }
        catch (NetworkInformationException)
        {
            return [];
        }
    }

    private static IPAddress[] Usable(IEnumerable<IPAddress> addresses) =>
        [.. addresses.Where(address => !address.IsIPv6LinkLocal).Distinct().OrderBy(address => address.AddressFamily)];
}

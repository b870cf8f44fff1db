using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using AkkaOcp.Sweeps;

namespace AkkaOcp.Pipeline.Clustering;

/// <summary>A host's name or address, and a port. Port 0 is any free one.</summary>
internal sealed partial record Endpoint(string Host, int Port)
{
    /// <summary>Reads HOST:PORT, [IPv6]:PORT, or either without the port.</summary>
    public static Endpoint? TryParse(string text)
    {
        Match match = Pattern().Match(text.Trim());
        string host = match.Groups["host"].Value;
        int port = int.Parse("0" + match.Groups["port"].Value, CultureInfo.InvariantCulture);

        // A bare number is a port that has lost its host, although it could be read as an IPv4 address.
        return port > ushort.MaxValue || host.All(char.IsDigit) || Uri.CheckHostName(host) == UriHostNameType.Unknown
            ? null
            : new Endpoint(Canonical(host), port);
    }

    public static Endpoint Parse(string text, string flag) => TryParse(text) ?? throw new InputException(
        $"{flag} {text} is not an address. Write HOST:PORT with a port up to 65535, such as node1:7700, "
        + "0.0.0.0:7700 or [::1]:7700.");

    public override string ToString() => Host.Contains(':') ? $"[{Host}]:{Port}" : $"{Host}:{Port}";

    // Akka compares addresses as text, and writes its own in the shortest form.
    private static string Canonical(string host) => IPAddress.TryParse(host, out IPAddress? address)
        ? (address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address).ToString()
        : host.ToLowerInvariant();

    [GeneratedRegex(@"^(\[(?<host>[0-9a-fA-F:.]+)\]|(?<host>[0-9a-zA-Z._-]+))(:(?<port>[0-9]{1,5}))?$")]
    private static partial Regex Pattern();
}

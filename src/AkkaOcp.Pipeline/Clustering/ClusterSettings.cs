using Akka.Configuration;
using AkkaOcp.Pipeline.Hosting;
using AkkaOcp.Sweeps;

namespace AkkaOcp.Pipeline.Clustering;

/// <summary>The settings under <c>ocp.cluster</c>, which hocon/cluster.conf explains.</summary>
internal sealed record ClusterSettings(TimeSpan JoinTimeout, TimeSpan LeaveTimeout, TimeSpan SilenceTimeout)
{
    /// <summary>Any of these could take the place of the TLS that is pinned to the ticket.</summary>
    private static readonly string[] Reserved =
        ["akka.remote.dot-netty.tcp.ssl", "akka.remote.enabled-transports", "akka.remote.helios"];

    public static ClusterSettings From(Config config) => Reserved.FirstOrDefault(config.HasPath) is { } path
        ? throw new InputException($"--akka-config must not set {path}. Nodes always use TLS with the sweep's ticket.")
        : new(
            config.Duration("ocp.cluster.join-timeout"),
            config.Duration("ocp.cluster.leave-timeout"),
            config.Duration("ocp.cluster.silence-timeout"));
}

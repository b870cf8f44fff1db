using Akka.Cluster;

namespace AkkaOcp.Pipeline.Clustering;

internal static class Reachability
{
    public static readonly TimeSpan CheckInterval = TimeSpan.FromSeconds(0.5);

    /// <summary>
    /// The unreachable members, but for those that this node still hears. Akka marks a member as soon as any node
    /// misses it, and two workers with a firewall between them would keep having each other removed.
    /// </summary>
    public static IEnumerable<Member> Missing(this Cluster cluster) => cluster.State.Unreachable.Where(member =>
        !(cluster.FailureDetector.IsMonitoring(member.Address) && cluster.FailureDetector.IsAvailable(member.Address)));
}

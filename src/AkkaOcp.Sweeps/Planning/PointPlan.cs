using AkkaOcp.Physics.Chains;

namespace AkkaOcp.Sweeps.Planning;

/// <summary>What is computed at one point, with every default filled in.</summary>
internal sealed record PointPlan
{
    /// <summary>The settings of replica 0.</summary>
    public required ChainSettings Settings { get; init; }

    /// <summary>Measured moves per chain.</summary>
    public required long Moves { get; init; }

    public int Replicas { get; init; } = 1;

    /// <summary>The point is left out of the limits if its N is smaller.</summary>
    public int? FitMinN { get; init; }

    public PointKey Key => new(Settings.Gamma, Settings.N, Settings.Potential);

    public IEnumerable<ChainKey> Chains => Enumerable.Range(0, Replicas).Select(replica => new ChainKey(Key, replica));

    public ChainSettings SettingsOf(int replica) => Settings with { Replica = replica };
}

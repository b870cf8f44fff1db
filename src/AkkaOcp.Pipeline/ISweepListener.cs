using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Pipeline;

/// <summary>
/// Follows a running sweep. Calls come one at a time, on a thread of their own, and never after the run has returned.
/// A slow listener is called less often and holds up no chain. If it throws, the sweep saves, stops and rethrows.
/// </summary>
internal interface ISweepListener
{
    /// <summary>At the start and about twice a second, while this process still holds the folder.</summary>
    void OnProgress(SweepProgress progress);

    /// <summary>The last N of one Γ and potential has finished.</summary>
    void OnLimits(IReadOnlyList<LimitResult> limits);

    /// <summary>A sentence for the user: a chain was restarted, or a node came or went.</summary>
    void OnNotice(string text);
}

/// <summary>A running sweep at one moment.</summary>
/// <param name="Record">With the moves since the last checkpoints. An unchanged chain keeps its record object.</param>
/// <param name="Nodes">The processes that compute. A chain that none of them runs is waiting or finished.</param>
internal sealed record SweepProgress(SweepRecord Record, IReadOnlyList<NodeProgress> Nodes);

/// <summary>A process that computes: its host and process id, its cores, and the chains that it runs.</summary>
internal sealed record NodeProgress(string Name, int Workers, IReadOnlyList<ChainKey> Chains);

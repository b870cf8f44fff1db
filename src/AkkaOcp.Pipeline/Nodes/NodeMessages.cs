using AkkaOcp.Physics.Chains;
using AkkaOcp.Pipeline.Protocol;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;

namespace AkkaOcp.Pipeline.Nodes;

/// <summary>What the coordinator tells a node, in its own process or in another.</summary>
internal abstract record NodeCommand;

/// <summary>Leases a chain to the node. A new chain has neither record nor checkpoint.</summary>
internal sealed record RunChain(
    long Lease, PointPlan Plan, int Replica, ChainRecord? Record, SealedCheckpoint? Checkpoint) : NodeCommand;

/// <summary>The lease's last checkpoint is stored, so it may send another.</summary>
internal sealed record ConfirmCheckpoint(long Lease) : NodeCommand;

/// <summary>Asks for one chain back, with a checkpoint.</summary>
internal sealed record RecallChain(long Lease) : NodeCommand;

/// <summary>The node's work is over, for good if the sweep has nothing left to run.</summary>
internal sealed record DismissNode(bool SweepIsOver) : NodeCommand;

/// <summary>What a node tells the coordinator.</summary>
internal abstract record NodeEvent;

/// <summary>A node offers its cores, and memory in bytes.</summary>
internal sealed record NodeJoined(string Name, int Workers, long Memory) : NodeEvent;

/// <summary>The node wants its chains recalled, and no others.</summary>
internal sealed record NodeLeaving : NodeEvent;

/// <summary>A chain has come this far.</summary>
/// <param name="Lease">Under an old lease it is dropped.</param>
/// <param name="Summary">Where the chain stands.</param>
/// <param name="Blocks">The blocks closed since the last report.</param>
/// <param name="Seconds">Time spent since the last report.</param>
/// <param name="Checkpoint">The chain at this moment, if it is to be saved.</param>
/// <param name="Status">Whether the lease goes on.</param>
internal sealed record ChainAdvanced(
    long Lease,
    ChainSummary Summary,
    IReadOnlyList<Block> Blocks,
    double Seconds,
    SealedCheckpoint? Checkpoint,
    LeaseStatus Status) : NodeEvent;

/// <summary>The lease has ended with an exception, and its moves since the last checkpoint are lost.</summary>
internal sealed record ChainFailed(long Lease, string Reason) : NodeEvent;

internal enum LeaseStatus
{
    Running,
    HandedBack,
    Finished,
}

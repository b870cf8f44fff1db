using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Pipeline.Protocol;

namespace AkkaOcp.Pipeline.Nodes;

/// <summary>All that the actors know of the physics. Only a worker calls it.</summary>
internal interface IChainRun
{
    /// <summary>Runs for about the given time.</summary>
    Stretch Advance(TimeSpan time, Crew? crew, CancellationToken stop);

    SealedCheckpoint Checkpoint();
}

/// <summary>Where a stretch of moves has left a chain, and the blocks that it closed.</summary>
internal sealed record Stretch(ChainSummary Summary, IReadOnlyList<Block> Blocks, bool IsFinished);

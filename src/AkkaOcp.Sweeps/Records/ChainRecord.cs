using AkkaOcp.Physics.Chains;

namespace AkkaOcp.Sweeps.Records;

/// <summary>All that is known of a started chain, but its positions.</summary>
/// <param name="Summary">Where it stands.</param>
/// <param name="Blocks">Exactly the blocks closed by then, in order, warm-up first.</param>
/// <param name="Seconds">Wall time spent on its moves, warm-up included.</param>
/// <param name="Nodes">The processes that ran part of it.</param>
internal sealed record ChainRecord(
    ChainSummary Summary, IReadOnlyList<Block> Blocks, double Seconds, IReadOnlyList<string> Nodes);

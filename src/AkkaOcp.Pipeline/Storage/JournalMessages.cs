using AkkaOcp.Pipeline.Protocol;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;

namespace AkkaOcp.Pipeline.Storage;

/// <summary>Work for the keeper.</summary>
internal abstract record KeeperRequest;

/// <summary>Replaces the plan by one with a point more.</summary>
internal sealed record StorePlan(SweepPlan Plan, PointPlan Added) : KeeperRequest;

/// <summary>A request to one chain's journal, on behalf of a lease.</summary>
internal abstract record JournalRequest(long Lease, ChainKey Chain) : KeeperRequest;

/// <summary>Asks for the newest intact checkpoint. The saves that follow go on from it.</summary>
internal sealed record LoadChain(long Lease, ChainKey Chain) : JournalRequest(Lease, Chain);

internal sealed record SaveChain(long Lease, ChainKey Chain, ChainRecord Record, SealedCheckpoint Checkpoint)
    : JournalRequest(Lease, Chain);

/// <summary>Lets the chain's journal actor go. It has no answer.</summary>
internal sealed record CloseChain(long Lease, ChainKey Chain) : JournalRequest(Lease, Chain);

internal abstract record JournalReply;

internal sealed record PlanStored(PointPlan Added) : JournalReply;

/// <summary>The chain as it was saved, or nulls if it starts afresh, and whether damage forced a step back.</summary>
internal sealed record ChainLoaded(long Lease, ChainRecord? Record, SealedCheckpoint? Checkpoint, bool SteppedBack)
    : JournalReply;

internal sealed record ChainSaved(long Lease, ChainKey Chain, int Bytes) : JournalReply;

/// <summary>Nothing more can be stored.</summary>
internal sealed record JournalFailed(Exception Cause);

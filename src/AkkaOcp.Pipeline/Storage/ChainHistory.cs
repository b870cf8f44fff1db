using System.Globalization;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Pipeline.Protocol;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Pipeline.Storage;

/// <summary>The event after a snapshot. Until it is stored, neither the snapshot nor the new blocks count.</summary>
internal sealed record Commit(
    ChainSummary Summary, int WarmupBlocks, int MeasuredBlocks, double Seconds, IReadOnlyList<string> Nodes)
{
    /// <summary>The seal of its checkpoint. The first release did not store it.</summary>
    public ulong? CheckpointSeal { get; init; }

    /// <summary>Whether its checkpoint is in <see cref="Pieces"/> instead of a snapshot.</summary>
    public bool IsInPieces { get; init; }

    /// <summary>Whether these bytes are its checkpoint, intact.</summary>
    public bool Matches(byte[] checkpoint) =>
        Seal.IsIntact(checkpoint) && (CheckpointSeal is not { } seal || seal == Seal.Of(checkpoint));
}

/// <summary>
/// What one chain's events add up to. A block is keyed by its index, so one that is redone counts once.
/// </summary>
internal sealed class ChainHistory
{
    /// <summary>Two snapshots are kept, and a damaged one can lie between them.</summary>
    private const int CommitsKept = 3;

    private readonly List<Block> _warmup = [], _measured = [];
    private readonly List<(long Snapshot, Commit Commit)> _commits = [];

    /// <summary>The last commits, newest first, each with the sequence number of its snapshot.</summary>
    public IReadOnlyList<(long Snapshot, Commit Commit)> Commits => _commits;

    public ChainRecord? Latest => _commits.Count > 0 ? At(_commits[0].Commit) : null;

    /// <summary>Whether there are events, and all of them belong to a first save that was cut off.</summary>
    public bool IsUncommitted => _commits.Count == 0 && _warmup.Count + _measured.Count > 0;

    public static string PersistenceId(ChainKey chain) => string.Create(
        CultureInfo.InvariantCulture,
        $"{Notation.Name(chain.Point.Potential)}/{chain.Point.Gamma:R}/{chain.Point.N}/{chain.Replica}")
        + (chain.Point.State is { } state ? $"/{Notation.Name(state)}" : "")
        + (chain.Point.Plasma.Kappa > 0 ? FormattableString.Invariant($"/kappa={chain.Point.Plasma.Kappa:R}") : "")
        + (chain.Point.Plasma.Mixture is { } mixture ? $"/{mixture}" : "");

    public void Apply(long sequenceNumber, object @event)
    {
        if (@event is Commit commit)
        {
            if (commit.WarmupBlocks > _warmup.Count || commit.MeasuredBlocks > _measured.Count)
                throw new InvalidDataException("a block is missing");
            _commits.Insert(0, (sequenceNumber - 1, commit));
            if (_commits.Count > CommitsKept)
                _commits.RemoveAt(CommitsKept);
            return;
        }

        var block = (Block)@event;
        List<Block> blocks = block.IsWarmup ? _warmup : _measured;
        if (block.Index < 0 || block.Index > blocks.Count)
            throw new InvalidDataException("a block is missing");
        if (block.Index == blocks.Count)
            blocks.Add(block);
        else
            blocks[(int)block.Index] = block;
    }

    /// <summary>Goes back to the commit before, because the newest one's snapshot is of no use.</summary>
    public void ForgetLatest() => _commits.RemoveAt(0);

    public ChainRecord At(Commit commit) => new(
        commit.Summary,
        [.. _warmup.Take(commit.WarmupBlocks), .. _measured.Take(commit.MeasuredBlocks)],
        commit.Seconds,
        commit.Nodes);
}

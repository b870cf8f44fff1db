using Akka.Actor;
using Akka.Persistence;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Pipeline.Protocol;
using AkkaOcp.Sweeps.Planning;
using Microsoft.Data.Sqlite;

namespace AkkaOcp.Pipeline.Storage;

/// <summary>
/// Stores one chain: its new blocks, then a snapshot, then a <see cref="Commit"/>. A process killed anywhere in
/// between leaves the commit before in force. Its parent sends it one request at a time. A checkpoint that is too
/// large for a snapshot goes into <see cref="Pieces"/>, under the sequence number that the snapshot would have.
/// </summary>
internal sealed class ChainJournal : ReceivePersistentActor
{
    /// <summary>The plugin refuses more events at once than its queue holds.</summary>
    private const int BlocksPerWrite = 1000;

    private readonly ChainHistory _history = new();
    private readonly string _address = Context.System.Settings.Config.GetString(JournalWriter.AddressKey);
    private readonly int _largestValue = JournalSettings.From(Context.System.Settings.Config).LargestValue;
    private JournalRequest? _request;
    private bool _steppedBack;

    public ChainJournal(ChainKey chain)
    {
        PersistenceId = ChainHistory.PersistenceId(chain);
        Recover<Block>(Apply);
        Recover<Commit>(Apply);

        Command<LoadChain>(load =>
        {
            (_request, _steppedBack) = (load, false);
            LoadLatest();
        });
        Command<PiecesRead>(read => OnLoaded(read.Bytes));

        // Where the snapshot is gone, the store offers an older one.
        Command<LoadSnapshotResult>(result => OnLoaded(
            result.Snapshot is { Snapshot: SealedCheckpoint found, Metadata.SequenceNr: var number }
            && number == _history.Commits[0].Snapshot ? found.Bytes : null));

        // A snapshot whose row is damaged fails to load, where one with damaged content fails its checksum.
        Command<LoadSnapshotFailed>(failed => IsOfTheMachine(failed.Cause), failed => Fail(failed.Cause));
        Command<LoadSnapshotFailed>(_ => OnLoaded(null));

        Command<SaveChain>(Save);
        Command<SaveSnapshotSuccess>(_ => CommitAndPrune(isInPieces: false));
        Command<PiecesWritten>(_ => CommitAndPrune(isInPieces: true));
        Command<SaveSnapshotFailure>(failure => Fail(failure.Cause));
        Command<DeleteSnapshotsSuccess>(_ => PrunePieces());
        Command<DeleteSnapshotsFailure>(failure => Fail(failure.Cause));
        Command<PiecesPruned>(_ => ConfirmSave());
        Command<Status.Failure>(failure => Fail(failure.Cause));
    }

    public override string PersistenceId { get; }

    /// <summary>Every event is replayed, since the blocks are the results. A snapshot is loaded on request.</summary>
    public override Recovery Recovery { get; } = new(SnapshotSelectionCriteria.None);

    protected override void OnRecoveryFailure(Exception reason, object? message = null) => Fail(reason);

    protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr) => Fail(cause);

    // Akka would log the rejection and carry on, and the block would be lost.
    protected override void OnPersistRejected(Exception cause, object @event, long sequenceNr)
    {
        Fail(cause);
        Context.Stop(Self);
    }

    private static bool IsOfTheMachine(Exception cause) =>
        cause.GetBaseException() is SqliteException or OutOfMemoryException or TimeoutException
            or OperationCanceledException;

    private static void Fail(Exception cause) => Context.Parent.Tell(new JournalFailed(cause));

    private void Apply(object @event) => _history.Apply(LastSequenceNr, @event);

    private void LoadLatest()
    {
        if (_history.Commits is not [var (snapshot, commit), ..])
            Reply(new ChainLoaded(_request!.Lease, null, null, _steppedBack));
        else if (commit.IsInPieces)
            InBackground(connection => new PiecesRead(Pieces.Read(connection, PersistenceId, snapshot)));
        else
            LoadSnapshot(SnapshotterId, new SnapshotSelectionCriteria(snapshot), snapshot);
    }

    private void OnLoaded(byte[]? checkpoint)
    {
        if (checkpoint is not null && _history.Commits[0].Commit.Matches(checkpoint))
        {
            Reply(new ChainLoaded(_request!.Lease, _history.Latest, new SealedCheckpoint(checkpoint), _steppedBack));
            return;
        }

        _steppedBack = true;
        _history.ForgetLatest();
        LoadLatest();
    }

    private void Save(SaveChain save)
    {
        _request = save;
        Write(_history.Commits is [var (_, last), ..] ? last.WarmupBlocks + last.MeasuredBlocks : 0);

        void Write(int stored)
        {
            Block[] blocks = [.. save.Record.Blocks.Skip(stored).Take(BlocksPerWrite)];
            if (blocks.Length == 0)
            {
                Store(save.Checkpoint);
                return;
            }

            PersistAll(blocks, block =>
            {
                Apply(block);
                if (ReferenceEquals(block, blocks[^1]))
                    Write(stored + blocks.Length);
            });
        }
    }

    private void Store(SealedCheckpoint checkpoint)
    {
        long snapshot = LastSequenceNr;
        if (checkpoint.Bytes.Length <= _largestValue)
        {
            SaveSnapshot(checkpoint);
            return;
        }

        InBackground(connection =>
        {
            Pieces.Write(connection, PersistenceId, snapshot, checkpoint.Bytes, _largestValue);
            return new PiecesWritten();
        });
    }

    private void CommitAndPrune(bool isInPieces)
    {
        var save = (SaveChain)_request!;
        var (summary, blocks, seconds, nodes) = save.Record;
        int warmup = blocks.TakeWhile(block => block.IsWarmup).Count();
        var next = new Commit(summary, warmup, blocks.Count - warmup, seconds, nodes)
        {
            CheckpointSeal = Seal.Of(save.Checkpoint.Bytes),
            IsInPieces = isInPieces,
        };
        Persist(next, commit =>
        {
            Apply(commit);
            if (_history.Commits is [_, var (previous, _), ..])
                DeleteSnapshots(new SnapshotSelectionCriteria(previous - 1));
            else
                ConfirmSave();
        });
    }

    private void PrunePieces()
    {
        long previous = _history.Commits[1].Snapshot;
        if (!_history.Commits.Any(kept => kept.Commit.IsInPieces))
        {
            ConfirmSave();
            return;
        }

        InBackground(connection =>
        {
            Pieces.DeleteBefore(connection, PersistenceId, previous);
            return new PiecesPruned();
        });
    }

    /// <summary>Does slow work on another thread, and sends its result or its failure to this actor.</summary>
    private void InBackground(Func<SqliteConnection, object> work) => Task.Run(() =>
    {
        using var connection = new SqliteConnection(_address);
        connection.Open();
        return work(connection);
    }).PipeTo(Self);

    private void ConfirmSave()
    {
        var save = (SaveChain)_request!;
        Reply(new ChainSaved(save.Lease, save.Chain, save.Checkpoint.Bytes.Length));
    }

    private void Reply(JournalReply reply)
    {
        _request = null;
        Context.Parent.Tell(reply);
    }

    private sealed record PiecesRead(byte[]? Bytes);

    private sealed record PiecesWritten;

    private sealed record PiecesPruned;
}

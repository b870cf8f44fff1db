using AkkaOcp.Pipeline.Protocol;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;
using Microsoft.Data.Sqlite;

namespace AkkaOcp.Pipeline.Storage;

/// <summary>Tells one event from any other, also from the same event of another run.</summary>
internal sealed record EventMark(long Ordering, long Created);

/// <summary>
/// Reads one moment of journal.db with plain SQL, and checks what it reads. It starts no actors.
/// </summary>
internal sealed class JournalReader
{
    private readonly SqliteConnection _connection;
    private SweepRecord? _sweep;

    public JournalReader(SqliteConnection connection)
    {
        _connection = connection;
        connection.Run("BEGIN");
        JournalFile.CheckFormat((long)connection.Run("PRAGMA user_version")!);
    }

    /// <summary>The plan and every started chain, after a check of the whole file but the snapshots' content.</summary>
    public SweepRecord Sweep() => _sweep ??= ReadSweep();

    public ChainHistory History(ChainKey chain) => History(ChainHistory.PersistenceId(chain));

    /// <summary>The commit's checkpoint, or null if it is gone or damaged.</summary>
    public SealedCheckpoint? Checkpoint(ChainKey chain, long snapshot, Commit commit)
    {
        string id = ChainHistory.PersistenceId(chain);
        object? stored = commit.IsInPieces
            ? Pieces.Read(_connection, id, snapshot)
            : _connection.Run(
                "SELECT snapshot FROM snapshot WHERE persistence_id = $1 AND sequence_number = $2", id, snapshot);
        return stored is byte[] bytes && commit.Matches(bytes) ? new SealedCheckpoint(bytes) : null;
    }

    public EventMark? LastEvent() => _connection
        .Rows("SELECT ordering, created FROM journal ORDER BY ordering DESC LIMIT 1")
        .Select(row => row[1] is long created ? new EventMark(row.GetInt64(0), created) : null)
        .FirstOrDefault();

    public bool Has(EventMark mark) => _connection.Run(
        "SELECT 1 FROM journal WHERE ordering = $1 AND created = $2", mark.Ordering, mark.Created) is not null;

    private SweepRecord ReadSweep()
    {
        if (_connection.Run("PRAGMA integrity_check(1)") is not "ok")
            throw new InvalidDataException("it fails SQLite's integrity check");

        // This fails if a table or a column is missing, which would otherwise show only at the first save.
        _connection.Run("""
            SELECT ordering, s.persistence_id, s.sequence_number, s.created, serializer_id, s.manifest, s.snapshot,
                id, checksum, positions
            FROM journal, snapshot s, plan, start LIMIT 0
            """);
        if (_connection.Run("PRAGMA user_version") is not 1L)
            _connection.Run("SELECT owner, version, position, bytes FROM piece LIMIT 0");
        SweepPlan plan = PlanTables.Load(_connection, point =>
            point.Chains.Select(chain => History(chain).Latest).FirstOrDefault(record => record is not null)?.Summary);
        Dictionary<string, ChainKey> planned =
            plan.Points.SelectMany(point => point.Chains).ToDictionary(ChainHistory.PersistenceId);
        var chains = new Dictionary<ChainKey, ChainRecord>();
        foreach (var (id, chain) in planned)
        {
            if (History(id).Latest is { } record)
                chains[chain] = record;
        }

        // A plan can drop a chain only while it has no commit. Any other stray row is missing from its own chain.
        foreach (SqliteDataReader row in _connection.Rows("SELECT DISTINCT persistence_id FROM journal"))
        {
            if (row[0] is not string id || (!planned.ContainsKey(id) && History(id) is not { IsUncommitted: true }))
                throw new InvalidDataException("an event belongs to no chain");
        }

        return new SweepRecord(plan, chains, new Dictionary<ChainKey, string>());
    }

    // The checks cover every column that Akka.Persistence reads, since it would skip such a row or fail on it.
    private ChainHistory History(string id)
    {
        const string Events = """
            SELECT sequence_number, manifest, message,
                deleted IS 0 AND identifier IS $2 AND typeof(created) = 'integer' AND ifnull(tags, '') = ''
                    AND typeof(writer_uuid) IN ('text', 'null')
            FROM journal WHERE persistence_id = $1 ORDER BY 1
            """;
        var history = new ChainHistory();
        long expected = 1;
        foreach (SqliteDataReader row in _connection.Rows(Events, id, JournalSerializer.Id))
        {
            if (row[0] is not long number || number != expected++)
                throw new InvalidDataException("an event is missing");
            if (row[1] is not string manifest || row[2] is not byte[] message || row[3] is not 1L)
                throw new InvalidDataException("the row of an event has been altered");
            history.Apply(number, JournalSerializer.DecodeEvent(message, manifest));
        }

        return history;
    }
}

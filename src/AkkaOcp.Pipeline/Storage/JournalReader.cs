using AkkaOcp.Physics;
using AkkaOcp.Pipeline.Protocol;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;
using Microsoft.Data.Sqlite;

namespace AkkaOcp.Pipeline.Storage;

/// <summary>
/// Reads one moment of journal.db with plain SQL. It starts no actors and never changes the database.
/// </summary>
internal sealed class JournalReader
{
    private readonly SqliteConnection _connection;

    private JournalReader(SqliteConnection connection) => _connection = connection;

    /// <exception cref="InputException">The file is damaged, unreadable, foreign or of a newer format.</exception>
    public static T Read<T>(string directory, Func<JournalReader, T> read)
    {
        string path = JournalFile.PathIn(directory);
        try
        {
            JournalFile.CheckHeader(path);
            using var connection = new SqliteConnection(
                JournalFile.ConnectionString(Source(path), SqliteOpenMode.ReadOnly));
            connection.Open();
            connection.Run("BEGIN");
            JournalFile.CheckFormat(path, (long)connection.Run("PRAGMA user_version")!);
            return read(new JournalReader(connection));
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException || IsAccessFault(fault))
        {
            throw new InputException($"Cannot read {path}: {fault.Message}", fault);
        }
        catch (SqliteException fault)
        {
            throw JournalFile.Damaged(path, "SQLite cannot read it", fault);
        }
        catch (InvalidDataException fault)
        {
            throw JournalFile.Damaged(path, fault.Message, fault);
        }
    }

    /// <summary>The plan and every started chain, after a check of the whole file but the snapshots' content.</summary>
    public SweepRecord Sweep()
    {
        if (_connection.Run("PRAGMA integrity_check(1)") is not "ok")
            throw new InvalidDataException("it fails SQLite's integrity check");

        // This fails if a table is missing, which would otherwise show only at the first save.
        _connection.Run("SELECT 1 FROM journal, snapshot, plan, start LIMIT 0");
        SweepPlan plan = Plan();
        var chains = new Dictionary<ChainKey, ChainRecord>();
        foreach (ChainKey chain in plan.Points.SelectMany(point => point.Chains))
        {
            if (History(chain).Latest is { } record)
                chains[chain] = record;
        }

        return new SweepRecord(plan, chains, new Dictionary<ChainKey, string>());
    }

    public ChainHistory History(ChainKey chain)
    {
        using SqliteCommand command = _connection.Command(
            "SELECT sequence_number, manifest, message, identifier FROM journal WHERE persistence_id = $1 ORDER BY 1",
            ChainHistory.PersistenceId(chain));
        using SqliteDataReader rows = command.ExecuteReader();
        var history = new ChainHistory();
        for (long expected = 1; rows.Read(); expected++)
        {
            if (rows[0] is not long number || number != expected || rows[1] is not string manifest
                || rows[2] is not byte[] message || rows[3] is not (long)JournalSerializer.Id)
            {
                throw new InvalidDataException("an event is missing");
            }

            history.Apply(number, JournalSerializer.Decode(message, manifest));
        }

        return history;
    }

    /// <summary>The snapshot, or null if it is gone or damaged.</summary>
    public SealedCheckpoint? Checkpoint(ChainKey chain, long sequenceNumber) =>
        _connection.Run(
            "SELECT snapshot FROM snapshot WHERE persistence_id = $1 AND sequence_number = $2",
            ChainHistory.PersistenceId(chain),
            sequenceNumber) is byte[] bytes && Seal.IsIntact(bytes)
            ? new SealedCheckpoint(bytes)
            : null;

    // With no log beside it, the file is the whole database. Opened as immutable, it gets no -wal and -shm files,
    // which a read-only connection would leave behind and a read-only folder would refuse.
    private static string Source(string path) => File.Exists(path + "-wal")
        ? Path.GetFullPath(path)
        : $"file:{Uri.EscapeDataString(Path.GetFullPath(path))}?immutable=1";

    private static bool IsAccessFault(Exception fault) => fault is SqliteException
    {
        SqliteErrorCode: SQLitePCL.raw.SQLITE_CANTOPEN or SQLitePCL.raw.SQLITE_IOERR or SQLitePCL.raw.SQLITE_FULL
            or SQLitePCL.raw.SQLITE_READONLY or SQLitePCL.raw.SQLITE_BUSY or SQLitePCL.raw.SQLITE_PERM,
    };

    private SweepPlan Plan()
    {
        Proto.SweepPlan plan =
            Proto.SweepPlan.Parser.ParseFrom(Seal.Open(Blob("the plan", "SELECT message FROM plan")));
        Dictionary<string, Configuration> starts = plan.Points
            .Where(point => point.HasGiven).Select(point => point.Given).Distinct()
            .ToDictionary(checksum => checksum, Start);
        return new SweepPlan(
            plan.Name,
            [.. plan.Points.Select(point => PlanCodec.Decode(point, starts.GetValueOrDefault(point.Given)))]);
    }

    private Configuration Start(string checksum) => PositionCodec.Unpack(
        Blob("a starting configuration", "SELECT positions FROM start WHERE checksum = $1", checksum));

    private byte[] Blob(string what, string sql, params object[] values) =>
        _connection.Run(sql, values) as byte[] ?? throw new InvalidDataException($"{what} is missing");
}

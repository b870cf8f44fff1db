using Akka.Configuration;
using Akka.Persistence.Sql;
using AkkaOcp.Physics;
using AkkaOcp.Pipeline.Hosting;
using AkkaOcp.Pipeline.Protocol;
using AkkaOcp.Sweeps.Planning;
using Microsoft.Data.Sqlite;

namespace AkkaOcp.Pipeline.Storage;

/// <summary>
/// Keeps journal.db open for one run, with its plan stored before any chain starts. Disposing folds SQLite's
/// write-ahead log back, so a stopped sweep is one file.
/// </summary>
internal sealed class JournalWriter : IDisposable
{
    private const int NoCheckpointOnClose = 1006;

    private readonly FolderLease _lease;
    private readonly SqliteConnection _anchor;
    private readonly string _pooled;

    private JournalWriter(FolderLease lease, string path)
    {
        _lease = lease;
        _anchor = new SqliteConnection(JournalFile.ConnectionString(path, SqliteOpenMode.ReadWrite));
        _pooled = JournalFile.ConnectionString(path, SqliteOpenMode.ReadWrite, pooled: true);
    }

    public static JournalWriter Open(FolderLease lease, SweepPlan plan)
    {
        string path = JournalFile.PathIn(lease.Folder);
        var writer = new JournalWriter(lease, path);
        try
        {
            lease.Verify();
            if (!File.Exists(path))
                Create(lease.Folder, plan);
            writer._anchor.Open();
            writer._anchor.Run("PRAGMA journal_mode = WAL");
            Store(writer._anchor, plan);
            return writer;
        }
        catch (Exception fault) when (fault is SqliteException or IOException or UnauthorizedAccessException)
        {
            writer.Dispose();
            throw JournalFile.CannotWrite(lease.Folder, fault);
        }
    }

    /// <summary>Points Akka.Persistence.Sql at this journal.</summary>
    public Config Configure(Config config) => config.WithFallback(SqlPersistence.DefaultConfiguration).With(
        ("akka.persistence.journal.sql.connection-string", _pooled),
        ("akka.persistence.snapshot-store.sql.connection-string", _pooled));

    public void Dispose()
    {
        using (var pooled = new SqliteConnection(_pooled))
            SqliteConnection.ClearPool(pooled);

        // The log belongs to whoever has taken the folder over.
        if (!_lease.IsHeld && _anchor.Handle is { } handle)
            _ = SQLitePCL.raw.sqlite3_db_config(handle, NoCheckpointOnClose, 1, out _);
        _anchor.Dispose();
    }

    private static void Create(string directory, SweepPlan plan)
    {
        string draft = Path.Combine(directory, JournalFile.DraftName);
        foreach (string leftover in Directory.GetFiles(directory, JournalFile.DraftName + "*"))
            File.Delete(leftover);
        string creating = JournalFile.ConnectionString(draft, SqliteOpenMode.ReadWriteCreate);
        using (var connection = new SqliteConnection(creating))
        {
            connection.Open();
            connection.Run($"PRAGMA journal_mode = WAL; BEGIN; {JournalFile.Schema} COMMIT");
            Store(connection, plan);

            // Closing would do this too, but would keep quiet about a full disk.
            connection.Run("PRAGMA wal_checkpoint(TRUNCATE)");
        }

        File.Move(draft, JournalFile.PathIn(directory));
    }

    private static void Store(SqliteConnection connection, SweepPlan plan)
    {
        using SqliteTransaction transaction = connection.BeginTransaction();
        var checksums = new Dictionary<Configuration, string>();
        var message = new Proto.SweepPlan { Name = plan.Name };
        foreach (PointPlan point in plan.Points)
        {
            message.Points.Add(PlanCodec.Encode(point));
            if (point.Given is not { } given)
                continue;
            if (!checksums.TryGetValue(given, out string? checksum))
                checksums[given] = checksum = Store(connection, given);
            message.Points[^1].Given = checksum;
        }

        byte[] bytes = Seal.Pack(message);
        if (connection.Run("SELECT 1 FROM plan WHERE message = $1", bytes) is null)
            connection.Run("REPLACE INTO plan VALUES (1, $1)", bytes);
        transaction.Commit();
    }

    private static string Store(SqliteConnection connection, Configuration given)
    {
        string checksum = given.Checksum();
        if (connection.Run("SELECT 1 FROM start WHERE checksum = $1", checksum) is null)
            connection.Run("INSERT INTO start VALUES ($1, $2)", checksum, PositionCodec.Pack(given));
        return checksum;
    }
}

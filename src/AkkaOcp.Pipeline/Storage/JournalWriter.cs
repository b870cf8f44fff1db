using Akka.Configuration;
using Akka.Persistence.Sql;
using AkkaOcp.Pipeline.Hosting;
using AkkaOcp.Sweeps.Planning;
using Microsoft.Data.Sqlite;

namespace AkkaOcp.Pipeline.Storage;

/// <summary>
/// Keeps journal.db open for one run, with its plan stored before any chain starts. Disposing folds SQLite's
/// write-ahead log back, so a stopped sweep is one file.
/// </summary>
internal sealed class JournalWriter : IDisposable
{
    /// <summary>Where the actors find the connection string.</summary>
    public const string AddressKey = "akka.persistence.journal.sql.connection-string";

    private readonly FolderLease _lease;
    private readonly string _path, _pooled;
    private readonly DiskKind _disk;
    private readonly SqliteConnection _anchor;
    private readonly Action<string> _notify;

    private JournalWriter(FolderLease lease, string path, DiskKind disk, Action<string> notify)
    {
        (_lease, _path, _disk, _notify) = (lease, path, disk, notify);
        SqliteConnectionStringBuilder address = disk.Address(lease.JournalGate.To(path), SqliteOpenMode.ReadWrite);
        _anchor = Sql.Open(address);
        address.Pooling = true;
        _pooled = address.ToString();
    }

    /// <param name="lease">The folder, whose journal has been read by <see cref="JournalAccess.AsHolder"/>.</param>
    /// <param name="plan">The plan to store.</param>
    /// <param name="settings">How to store.</param>
    /// <param name="notify">Is told if the journal cannot be left as one file.</param>
    public static JournalWriter Open(FolderLease lease, SweepPlan plan, JournalSettings settings, Action<string> notify)
    {
        JournalWriter? writer = null;
        try
        {
            lease.Verify();
            Gate gate = lease.JournalGate;
            string path = RealPath.Of(JournalFile.PathIn(lease.Folder)), draft = gate.DraftOf(path);
            JournalFile.Delete(path + JournalFile.Draft);

            // A killed writer leaves its lock folder behind.
            gate.Remove(path + JournalFile.Lock);
            DiskKind disk = settings.Disk ?? Disk.Probe(draft);
            if (!File.Exists(path))
            {
                Create(draft, disk, plan, settings);
                gate.Install(path);
            }

            disk.Adopt(path, gate);
            writer = new JournalWriter(lease, path, disk, notify);
            if (writer._anchor.Run("PRAGMA user_version") is 1L)
                writer._anchor.Run($"BEGIN; {JournalFile.ToFormatTwo} COMMIT");
            if (writer._anchor.Run("PRAGMA user_version") is 2L)
                writer._anchor.Run(JournalFile.ToFormatThree);
            PlanTables.Store(writer._anchor, plan, settings.LargestValue);
            return writer;
        }
        catch (Exception fault) when (IsOfTheDisk(fault))
        {
            writer?.Dispose();
            throw JournalFaults.CannotWrite(lease.Folder, fault);
        }
    }

    /// <summary>Replaces the plan, while no chain is being saved.</summary>
    /// <exception cref="SweepException">The journal cannot be written.</exception>
    public void Store(SweepPlan plan, JournalSettings settings)
    {
        try
        {
            _lease.Verify();
            PlanTables.Store(_anchor, plan, settings.LargestValue);
        }
        catch (Exception fault) when (IsOfTheDisk(fault))
        {
            throw JournalFaults.CannotWrite(_lease.Folder, fault);
        }
    }

    /// <summary>Points Akka.Persistence.Sql at this journal.</summary>
    public Config Configure(Config config) => config.WithFallback(SqlPersistence.DefaultConfiguration).With(
        (AddressKey, _pooled), ("akka.persistence.snapshot-store.sql.connection-string", _pooled));

    public void Dispose()
    {
        using (var pooled = new SqliteConnection(_pooled))
            SqliteConnection.ClearPool(pooled);
        try
        {
            // The log belongs to whoever has taken the folder over.
            if (!_lease.IsHeld)
                _anchor.KeepLogOnClose();
            else if (_disk == DiskKind.Local)
                WriteAheadLog.Fold(_anchor, _path, _lease.JournalGate);
        }
        catch (Exception fault) when (IsOfTheDisk(fault))
        {
            if (_lease.IsHeld)
            {
                _notify($"The last saves stay in {_path}{JournalFile.Wal}: {JournalFaults.Cause(fault)}. "
                    + "If you copy the journal, copy that log too.");
            }
        }
        finally
        {
            _anchor.Dispose();
        }
    }

    private static bool IsOfTheDisk(Exception fault) =>
        fault is SqliteException or IOException or UnauthorizedAccessException;

    private static void Create(string draft, DiskKind disk, SweepPlan plan, JournalSettings settings)
    {
        using SqliteConnection connection = Sql.Open(disk.Address(draft, SqliteOpenMode.ReadWriteCreate));
        connection.Run($"BEGIN; {JournalFile.Schema} COMMIT");
        PlanTables.Store(connection, plan, settings.LargestValue);
        if (disk == DiskKind.Local)
            connection.Run("PRAGMA journal_mode = WAL");
    }
}

using AkkaOcp.Sweeps;
using Microsoft.Data.Sqlite;

namespace AkkaOcp.Pipeline.Storage;

/// <summary>
/// Reads a journal that nobody is writing, without locks or shared memory. A log that a killed run has left beside it
/// is taken into account, but not on trust: SQLite cannot tell whether a log belongs to the file.
/// </summary>
internal static class JournalAtRest
{
    /// <summary>Changes no file.</summary>
    public static T Read<T>(string path, Func<JournalReader, T> read)
    {
        if (JournalFile.HasLog(path, JournalFile.Wal))
            return WithWal(path, read);
        return JournalFile.HasLog(path, JournalFile.Rollback) && !IsSoundAlone(path)
            ? RolledBackCopy(path, read)
            : Alone(path, read);
    }

    /// <summary>Clears away a save that was cut off under a rollback journal. Only for the folder's holder.</summary>
    public static void Recover(string path, Gate gate)
    {
        if (JournalFile.HasLog(path, JournalFile.Rollback))
        {
            // A file that passes every check needs no undoing, and the log of another file would ruin it.
            if (!IsSoundAlone(path))
                RollBack(gate.To(path));
            using var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
            file.Flush(flushToDisk: true);
        }

        gate.Remove(path + JournalFile.Rollback);
    }

    // Opened as immutable, the file gets no logs beside it, and those that are there are ignored.
    private static T Alone<T>(string path, Func<JournalReader, T> read)
    {
        using SqliteConnection connection =
            Sql.Open(Sql.Address($"file:{Uri.EscapeDataString(path)}?immutable=1", SqliteOpenMode.ReadOnly));
        return read(new JournalReader(connection));
    }

    private static bool IsSoundAlone(string path) => UnlessDamaged(() => Alone(path, file => file.Sweep())) is not null;

    private static T WithWal<T>(string path, Func<JournalReader, T> read)
    {
        using SqliteConnection connection =
            Sql.Open(Sql.Address(path, SqliteOpenMode.ReadOnly, Vfs.Reading(Locking.None)));
        connection.KeepLogOnClose();

        // In exclusive mode SQLite indexes the log in its own memory.
        connection.Run("PRAGMA locking_mode = EXCLUSIVE");

        // Events are only ever added, so the file's own log cannot take its last one away.
        EventMark? last = UnlessDamaged(() => Alone(path, file => file.LastEvent()));
        JournalReader? fitting = UnlessDamaged(() =>
        {
            var both = new JournalReader(connection);
            _ = both.Sweep();
            return last is null || both.Has(last) ? both : null;
        });
        if (fitting is null && IsSoundAlone(path))
        {
            throw new InputException(
                $"{path}{JournalFile.Wal} does not fit the journal beside it, which is sound without it. Such a log is "
                + "left over when a backup is put back after a kill. Nothing is changed. Move the log away to go on "
                + "from the journal as it is, or put back the journal that the log belongs to.");
        }

        return read(fitting ?? new JournalReader(connection));
    }

    private static T RolledBackCopy<T>(string path, Func<JournalReader, T> read)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("ocp-");
        try
        {
            string copy = Path.Combine(scratch.FullName, JournalFile.Name);
            UnlockedFile.Copy(path, copy);
            UnlockedFile.Copy(path + JournalFile.Rollback, copy + JournalFile.Rollback);
            RollBack(copy);
            return Alone(copy, read);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    // SQLite plays a rollback journal back before its first read.
    private static void RollBack(string path)
    {
        using SqliteConnection connection =
            Sql.Open(Sql.Address(path, SqliteOpenMode.ReadWrite, Vfs.Writing(Locking.None)));
        connection.Run("SELECT count(*) FROM sqlite_schema");
    }

    private static T? UnlessDamaged<T>(Func<T?> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (JournalFaults.IsDamage(fault))
        {
            return null;
        }
    }
}

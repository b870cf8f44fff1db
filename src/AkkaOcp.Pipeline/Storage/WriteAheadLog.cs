using Microsoft.Data.Sqlite;

namespace AkkaOcp.Pipeline.Storage;

/// <summary>Makes the database file the whole record, whatever other programs have it open.</summary>
internal static class WriteAheadLog
{
    /// <summary>Nothing may be written through the connection afterwards.</summary>
    public static void Fold(SqliteConnection connection, string path, Gate gate)
    {
        // Closing would fold the log only as the last connection, and would keep quiet about a full disk.
        connection.Run("PRAGMA busy_timeout = 300");
        if (connection.Run("PRAGMA wal_checkpoint(TRUNCATE)") is not 0L)
            Replace(connection, path, gate);
    }

    /// <summary>
    /// A reader in mid-transaction needs the file's old pages, so it keeps that file, and a copy takes its name. The
    /// copy has the same pages as file and log together. If a kill leaves the log beside it, that does no harm.
    /// </summary>
    private static void Replace(SqliteConnection connection, string path, Gate gate)
    {
        string draft = gate.DraftOf(path);
        using (SqliteConnection copy = Sql.Open(DiskKind.Local.Address(draft, SqliteOpenMode.ReadWriteCreate)))
            connection.BackupDatabase(copy);
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(draft, File.GetUnixFileMode(path));
        connection.KeepLogOnClose();
        connection.Close();
        gate.Install(path);
        gate.Remove(path + JournalFile.Wal);
        gate.Remove(path + JournalFile.Shm);
    }
}

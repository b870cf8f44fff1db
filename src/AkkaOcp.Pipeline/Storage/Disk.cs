using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace AkkaOcp.Pipeline.Storage;

/// <summary>What a disk offers to SQLite, which decides how the journal is written.</summary>
internal enum DiskKind
{
    /// <summary>File locks and shared memory: a write-ahead log, so that readers never hold up a save.</summary>
    Local,

    /// <summary>File locks alone: a rollback journal.</summary>
    Network,

    /// <summary>Neither: a rollback journal, and a folder beside the file as its lock.</summary>
    NoLocks,
}

internal static class Disk
{
    /// <summary>Tries locks and shared memory on a scratch database, which no other process knows.</summary>
    public static DiskKind Probe(string scratch)
    {
        try
        {
            using SqliteConnection connection =
                Sql.Open(DiskKind.Local.Address(scratch, SqliteOpenMode.ReadWriteCreate));

            // This writes nothing, so a full disk is not taken for one without locks.
            if (!Works("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN EXCLUSIVE; ROLLBACK"))
                return DiskKind.NoLocks;
            return !IsNetwork(Path.GetDirectoryName(scratch)!) && Works("PRAGMA journal_mode = WAL; CREATE TABLE t (c)")
                ? DiskKind.Local
                : DiskKind.Network;

            // SQLite reports ENOLCK as "busy", on which a SqliteCommand would wait and try again.
            bool Works(string sql) => raw.sqlite3_exec(connection.Handle, sql) == raw.SQLITE_OK;
        }
        finally
        {
            JournalFile.Delete(scratch);
        }
    }

    /// <summary>The connection string of a writer.</summary>
    public static SqliteConnectionStringBuilder Address(this DiskKind disk, string path, SqliteOpenMode mode)
    {
        // The lease keeps other writers out. The lock folder keeps this process's own connections apart.
        SqliteConnectionStringBuilder address =
            Sql.Address(path, mode, Vfs.Writing(disk == DiskKind.NoLocks ? Locking.Folder : Locking.File));

        // With a rollback journal a save waits for other programs' reads, such as a backup.
        if (disk != DiskKind.Local)
            address.DefaultTimeout = 600;
        return address;
    }

    /// <summary>Gives a database the kind of log that suits the disk, and takes in what its old log holds.</summary>
    public static void Adopt(this DiskKind disk, string path, Gate gate)
    {
        SqliteConnectionStringBuilder address = disk.Address(gate.To(path), SqliteOpenMode.ReadWrite);
        address.DefaultTimeout = 30;
        bool usesWal = JournalFile.UsesWal(path);
        using (SqliteConnection connection = Sql.Open(address))
        {
            if (disk == DiskKind.Local)
            {
                connection.Run("PRAGMA journal_mode = WAL");
                return;
            }

            // In exclusive mode SQLite reads a write-ahead log without shared memory.
            if (usesWal)
                connection.Run("PRAGMA locking_mode = EXCLUSIVE");
            if (connection.Run("PRAGMA journal_mode = DELETE") is not "delete")
                throw new IOException("its write-ahead log cannot be folded back");
        }

        gate.Remove(path + JournalFile.Shm);
    }

    // Shared memory may seem to work there, but it is not shared between hosts.
    private static bool IsNetwork(string directory)
    {
        try
        {
            var drive = new DriveInfo(directory);
            return drive.DriveType == DriveType.Network || drive.DriveFormat is "beegfs" or "wekafs" or "virtiofs";
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return true;
        }
    }
}

using System.Diagnostics;
using AkkaOcp.Sweeps;
using Microsoft.Data.Sqlite;

namespace AkkaOcp.Pipeline.Storage;

/// <summary>Finds one moment of a folder's journal to read, and words what goes wrong.</summary>
internal static class JournalAccess
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    /// <summary>
    /// Makes the journal this process's alone, and clears away a save that was cut off. Nothing that is stored changes.
    /// </summary>
    /// <exception cref="InputException">The file is damaged, unreadable, foreign or of a newer format.</exception>
    /// <exception cref="SweepException">There is no room for a <see cref="Takeover"/>.</exception>
    public static void Reclaim(FolderLease lease, string directory)
    {
        if (!File.Exists(JournalFile.PathIn(directory)))
        {
            lease.CompleteTakeover(() => { });
            return;
        }

        string path = Worded(directory, path => path);
        try
        {
            lease.CompleteTakeover(() => Takeover.MoveToCopies(path, lease.JournalGate));
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            lease.Verify();
            throw new SweepException(
                $"Cannot take over {directory} from its last holder, which may only be suspended. That needs a copy "
                + $"of {JournalFile.Name} in its place: {JournalFaults.Cause(fault)}. All that was saved is kept. "
                + "Make room, or end that process if it has the file open. Then run the same command again.",
                fault);
        }

        _ = Worded(directory, path =>
        {
            JournalAtRest.Recover(path, lease.JournalGate);
            return path;
        });
    }

    /// <summary>Reads for whoever has opened the <see cref="SweepFolder"/>, before it writes.</summary>
    /// <exception cref="InputException">The file is damaged, unreadable, foreign or of a newer format.</exception>
    public static T AsHolder<T>(string directory, Func<JournalReader, T> read) =>
        Worded(directory, path => JournalAtRest.Read(path, read));

    /// <summary>
    /// Reads while a sweep may be running, or may start. It never changes the journal or holds it up.
    /// </summary>
    /// <exception cref="InputException">The file is damaged, unreadable, foreign or of a newer format.</exception>
    public static T AsVisitor<T>(string directory, Func<JournalReader, T> read) => Worded(directory, path =>
    {
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < Patience; Thread.Sleep(5))
        {
            LeaseHolder? holder = FolderLease.Holder(directory);

            // Shared memory ends at the host, and a network disk may show another host's writes late.
            if (holder is { IsOnThisMachine: false })
            {
                throw new InputException(
                    $"{directory} is in use by {holder}, and its journal can be read only there until the "
                    + "sweep stops.");
            }

            if (holder is not null && Joined(path) is { } connection)
            {
                using (connection)
                    return read(new JournalReader(connection));
            }

            // With no lock to hold, a read counts only if nothing was written meanwhile.
            string before = Fingerprint(path);
            try
            {
                T result = JournalAtRest.Read(path, read);
                if (Fingerprint(path) == before)
                    return result;
            }
            catch (Exception fault) when (fault is not OutOfMemoryException && Fingerprint(path) != before)
            {
            }
        }

        throw new InputException(
            $"The sweep in {directory} saves too often for its journal to be read meanwhile on this disk. "
            + "Stop it first.");
    });

    /// <summary>
    /// Changes with every write. File times can be coarse, so SQLite's count of transactions is part of it. That is
    /// read last: a transaction raises it before its rollback journal goes.
    /// </summary>
    public static string Fingerprint(string path)
    {
        IEnumerable<string> files = new[] { JournalFile.Rollback, JournalFile.Wal, "" }
            .Select(suffix => new FileInfo(path + suffix))
            .Select(file => file.Exists ? $"{file.Length} {file.LastWriteTimeUtc.Ticks}" : "none");
        return string.Join(' ', files) + Convert.ToHexString(JournalFile.Header(path));
    }

    /// <summary>A connection to the running sweep's write-ahead log, or null if it has none.</summary>
    private static SqliteConnection? Joined(string path)
    {
        if (!File.Exists(path + JournalFile.Wal) || !File.Exists(path + JournalFile.Shm))
            return null;
        SqliteConnectionStringBuilder address = Sql.Address(path, SqliteOpenMode.ReadOnly, Vfs.Reading(Locking.File));
        address.DefaultTimeout = 1;
        SqliteConnection connection = Sql.Open(address);
        try
        {
            connection.KeepLogOnClose();
            connection.Run("PRAGMA user_version");
            return connection;
        }
        catch (SqliteException)
        {
            // The log is that of an earlier run, on another kind of disk.
            connection.Dispose();
            return null;
        }
    }

    private static T Worded<T>(string directory, Func<string, T> read)
    {
        string shown = JournalFile.PathIn(directory);
        try
        {
            string path = JournalFile.Locate(directory);
            JournalFile.CheckHeader(shown);
            return read(path);
        }
        catch (NewerFormatException newer)
        {
            throw new InputException(
                $"{shown} has format {newer.Format}, which is newer than this ocp's format {JournalFile.Format}. "
                + "It is left as it is. Update ocp.");
        }
        catch (Exception fault) when (JournalFaults.IsDamage(fault))
        {
            throw JournalFaults.Damaged(shown, fault);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or SqliteException)
        {
            throw new InputException($"Cannot read {shown}: {fault.Message}", fault);
        }
    }
}

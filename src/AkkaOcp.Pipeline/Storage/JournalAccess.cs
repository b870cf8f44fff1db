using System.Diagnostics;
using AkkaOcp.Sweeps;
using Microsoft.Data.Sqlite;

namespace AkkaOcp.Pipeline.Storage;

/// <summary>Finds one moment of a folder's journal to read, and words what goes wrong.</summary>
internal static class JournalAccess
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    /// <summary>Reads for the folder's holder, who first clears away a save that was cut off.</summary>
    /// <exception cref="InputException">The file is damaged, unreadable, foreign or of a newer format.</exception>
    public static T AsHolder<T>(string directory, Func<JournalReader, T> read) => Worded(directory, path =>
    {
        JournalAtRest.Recover(path);
        return JournalAtRest.Read(path, read);
    });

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

    /// <summary>A connection to the running sweep's write-ahead log, or null if it has none.</summary>
    private static SqliteConnection? Joined(string path)
    {
        if (!File.Exists(path + JournalFile.Wal) || !File.Exists(path + JournalFile.Shm))
            return null;
        SqliteConnectionStringBuilder address = Sql.Address(path, SqliteOpenMode.ReadOnly);
        address.DefaultTimeout = 1;
        SqliteConnection connection = Sql.Open(address);
        try
        {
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

    // File times can be coarse, so SQLite's count of transactions is part of it. That is read last: a transaction
    // raises it before its rollback journal goes.
    private static string Fingerprint(string path)
    {
        IEnumerable<string> files = new[] { JournalFile.Rollback, JournalFile.Wal, "" }
            .Select(suffix => new FileInfo(path + suffix))
            .Select(file => file.Exists ? $"{file.Length} {file.LastWriteTimeUtc.Ticks}" : "none");
        return string.Join(' ', files) + Convert.ToHexString(JournalFile.Header(path));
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

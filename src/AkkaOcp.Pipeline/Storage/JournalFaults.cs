using AkkaOcp.Sweeps;
using Google.Protobuf;
using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace AkkaOcp.Pipeline.Storage;

/// <summary>The journal was written by a later ocp.</summary>
internal sealed class NewerFormatException(long format) : Exception
{
    public long Format => format;
}

/// <summary>Tells faults of the disk from damage, and words both for the user.</summary>
internal static class JournalFaults
{
    public static bool IsDamage(Exception fault) => fault is InvalidDataException or InvalidProtocolBufferException
        or SqliteException
    {
        SqliteErrorCode: not (SQLITE_CANTOPEN or SQLITE_IOERR or SQLITE_FULL or SQLITE_READONLY or SQLITE_BUSY
            or SQLITE_PERM or SQLITE_PROTOCOL or SQLITE_NOMEM),
    };

    public static InputException Damaged(string path, Exception fault) => new(
        $"{path} is damaged: {(fault is InvalidDataException ? fault.Message : "its content cannot be read")}. "
        + "It is left as it is. Restore the folder from a backup, or run the sweep anew in another folder.",
        fault);

    /// <summary>Where the folder has been taken over, that is the cause, whatever SQLite made of it.</summary>
    public static SweepException CannotWrite(string directory, Exception fault) => fault as SweepException
        ?? (FolderLease.IsClaimedHere(directory) ? null : FolderLease.Lost(directory))
        ?? new(
            $"Cannot write to {JournalFile.PathIn(directory)}: {Cause(fault)}. All that was saved before is kept. "
            + "Mend this, then run the same command again.",
            fault);

    public static string Cause(Exception fault) => fault.GetBaseException() switch
    {
        SqliteException { SqliteErrorCode: SQLITE_FULL } => "the disk is full",
        SqliteException { SqliteErrorCode: SQLITE_READONLY } => "it is read-only",
        SqliteException { SqliteErrorCode: SQLITE_BUSY } =>
            "another program keeps it locked, or the disk has no file locks",
        SqliteException
        {
            SqliteExtendedErrorCode: SQLITE_IOERR_LOCK or SQLITE_IOERR_RDLOCK or SQLITE_IOERR_UNLOCK
                or SQLITE_IOERR_CHECKRESERVEDLOCK or SQLITE_IOERR_SHMLOCK,
        } => "the disk has no file locks",
        SqliteException { SqliteExtendedErrorCode: SQLITE_IOERR_SHMMAP } => "the disk has no shared memory",
        SqliteException { SqliteErrorCode: SQLITE_IOERR } =>
            "the disk is full, a quota is reached, or the disk has failed",

        // .NET adds the path, which may be that of a draft.
        var other => other.Message.Split(" : ")[0].TrimEnd('.'),
    };
}

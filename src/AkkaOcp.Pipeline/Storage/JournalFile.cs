using System.Buffers.Binary;
using AkkaOcp.Sweeps;
using Microsoft.Data.Sqlite;

namespace AkkaOcp.Pipeline.Storage;

/// <summary>The name, the marks and the tables of journal.db.</summary>
internal static class JournalFile
{
    public const string Name = "journal.db";

    /// <summary>A new journal is built under this name, so that journal.db is never half made.</summary>
    public const string DraftName = "journal.db.new";

    /// <summary>SQLite's user_version. It rises with any change that an older ocp would misread.</summary>
    public const int Format = 1;

    /// <summary>SQLite's application_id: "AOCP".</summary>
    private const int ApplicationId = 0x414F4350;

    /// <summary>The first two tables are those of Akka.Persistence.Sql's default mapping.</summary>
    public static readonly string Schema = $"""
        PRAGMA application_id = {ApplicationId};
        PRAGMA user_version = {Format};
        CREATE TABLE journal (
            ordering INTEGER PRIMARY KEY, deleted BIT NOT NULL, persistence_id TEXT NOT NULL,
            sequence_number INTEGER NOT NULL, created INTEGER NOT NULL, tags TEXT, identifier INTEGER, manifest TEXT,
            writer_uuid TEXT, message BLOB NOT NULL, UNIQUE (persistence_id, sequence_number));
        CREATE TABLE snapshot (
            persistence_id TEXT NOT NULL, sequence_number INTEGER NOT NULL, created INTEGER NOT NULL,
            serializer_id INTEGER, manifest TEXT, snapshot BLOB, PRIMARY KEY (persistence_id, sequence_number));
        CREATE TABLE plan (id INTEGER PRIMARY KEY CHECK (id = 1), message BLOB NOT NULL);
        CREATE TABLE start (checksum TEXT PRIMARY KEY, positions BLOB NOT NULL);
        """;

    public static string PathIn(string directory) => Path.Combine(directory, Name);

    public static string ConnectionString(string source, SqliteOpenMode mode, bool pooled = false) =>
        new SqliteConnectionStringBuilder { DataSource = source, Mode = mode, Pooling = pooled }.ToString();

    /// <summary>
    /// Refuses any other file by its first bytes, before SQLite could repair it or put files beside it.
    /// </summary>
    public static void CheckHeader(string path)
    {
        Span<byte> header = stackalloc byte[100];
        using (var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete))
        {
            if (file.ReadAtLeast(header, header.Length, throwOnEndOfStream: false) < header.Length
                || !header.StartsWith("SQLite format 3\0"u8))
            {
                throw Damaged(path, "it is not a SQLite database");
            }
        }

        if (BinaryPrimitives.ReadInt32BigEndian(header[68..]) != ApplicationId)
        {
            throw new InputException(
                $"{path} is a database of another program, and is left as it is. Choose another folder.");
        }

        CheckFormat(path, BinaryPrimitives.ReadInt32BigEndian(header[60..]));
    }

    public static void CheckFormat(string path, long format)
    {
        if (format < 1)
            throw Damaged(path, "it names no format");
        if (format > Format)
        {
            throw new InputException(
                $"{path} has format {format}, which is newer than this ocp's format {Format}. "
                + "It is left as it is. Update ocp.");
        }
    }

    public static InputException Damaged(string path, string sign, Exception? cause = null) => new(
        $"{path} is damaged: {sign}. It is left as it is. Restore the folder from a backup, or run the sweep anew in "
        + "another folder.",
        cause);

    /// <summary>Words a failure of the disk or the database for the user.</summary>
    public static SweepException CannotWrite(string directory, Exception fault)
    {
        if (fault is SweepException worded)
            return worded;
        string cause = fault.GetBaseException() switch
        {
            SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_FULL } => "the disk is full",
            SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_READONLY } => "it is read-only",
            SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_IOERR } =>
                "the disk is full, a quota is reached, or the disk has failed",
            var other => other.Message.TrimEnd('.'),
        };
        return new SweepException(
            $"Cannot write to {PathIn(directory)}: {cause}. All that was saved before is kept. "
            + "Mend this, then run the same command again.",
            fault);
    }

    public static SqliteCommand Command(this SqliteConnection connection, string sql, params object[] values)
    {
        SqliteCommand command = connection.CreateCommand();
        command.CommandText = sql;
        for (int i = 0; i < values.Length; i++)
            command.Parameters.AddWithValue($"${i + 1}", values[i]);
        return command;
    }

    /// <summary>Runs statements whose parameters are $1, $2 and so on, and returns the first value, if any.</summary>
    public static object? Run(this SqliteConnection connection, string sql, params object[] values)
    {
        using SqliteCommand command = connection.Command(sql, values);
        return command.ExecuteScalar();
    }
}

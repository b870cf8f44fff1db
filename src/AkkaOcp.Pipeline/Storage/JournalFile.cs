using System.Buffers.Binary;
using AkkaOcp.Sweeps;

namespace AkkaOcp.Pipeline.Storage;

/// <summary>The name, the marks and the tables of journal.db.</summary>
internal static class JournalFile
{
    public const string Name = "journal.db";

    /// <summary>The ending under which earlier releases built a new journal. A kill may have left one.</summary>
    public const string Draft = ".new";

    /// <summary>The endings of what SQLite keeps beside a database.</summary>
    public const string Wal = "-wal", Shm = "-shm", Rollback = "-journal", Lock = ".lock";

    /// <summary>SQLite's user_version. It rises with any change that an older ocp would misread.</summary>
    public const int Format = 3;

    /// <summary>SQLite's application_id: "AOCP".</summary>
    private const int ApplicationId = 0x414F4350;

    private const int HeaderLength = 100;

    /// <summary>Takes a journal from format 1 to 2. Its rows stay as they are: the codecs read both.</summary>
    public const string ToFormatTwo = """
        CREATE TABLE piece (
            owner TEXT NOT NULL, version INTEGER NOT NULL, position INTEGER NOT NULL, bytes BLOB NOT NULL,
            PRIMARY KEY (owner, version, position));
        PRAGMA user_version = 2;
        """;

    /// <summary>Takes it on to format 3, whose plan holds recipes. An older ocp would drop them.</summary>
    public const string ToFormatThree = "PRAGMA user_version = 3;";

    /// <summary>The first two tables are those of Akka.Persistence.Sql's default mapping.</summary>
    public static readonly string Schema = $"""
        PRAGMA application_id = {ApplicationId};
        CREATE TABLE journal (
            ordering INTEGER PRIMARY KEY, deleted BIT NOT NULL, persistence_id TEXT NOT NULL,
            sequence_number INTEGER NOT NULL, created INTEGER NOT NULL, tags TEXT, identifier INTEGER, manifest TEXT,
            writer_uuid TEXT, message BLOB NOT NULL, UNIQUE (persistence_id, sequence_number));
        CREATE TABLE snapshot (
            persistence_id TEXT NOT NULL, sequence_number INTEGER NOT NULL, created INTEGER NOT NULL,
            serializer_id INTEGER, manifest TEXT, snapshot BLOB, PRIMARY KEY (persistence_id, sequence_number));
        CREATE TABLE plan (id INTEGER PRIMARY KEY CHECK (id = 1), message BLOB NOT NULL);
        CREATE TABLE start (checksum TEXT PRIMARY KEY, positions BLOB NOT NULL);
        {ToFormatTwo}
        {ToFormatThree}
        """;

    public static string PathIn(string directory) => Path.Combine(directory, Name);

    /// <summary>The real path of a folder's journal, which may be a link.</summary>
    public static string Locate(string directory)
    {
        string shown = PathIn(directory), path = RealPath.Of(shown), link = PathIn(RealPath.Of(directory));
        if (path == link)
            return path;
        if (!File.Exists(path))
        {
            throw new InputException(
                $"{shown} is a link to {path}, which is not there. Put it back, or mend the link.");
        }

        if (new[] { Wal, Rollback }.FirstOrDefault(log => HasLog(link, log) && RealPath.Of(link + log) != path + log)
            is { } stray)
        {
            throw new InputException(
                $"{shown} is a link, and its log {shown}{stray} was left behind. It may hold the last "
                + $"saves. Move it to {path}{stray}, or away if it is that of another journal.");
        }

        return path;
    }

    public static bool HasLog(string path, string ending) =>
        new FileInfo(path + ending) is { Exists: true, Length: > 0 };

    public static bool UsesWal(string path) => HasLog(path, Wal) || Header(path)[18] == 2;

    /// <summary>The first bytes of a database. Those that a short file lacks are left out.</summary>
    public static byte[] Header(string path)
    {
        byte[] header = new byte[HeaderLength];
        using FileStream file = UnlockedFile.OpenRead(path);
        return header[..file.ReadAtLeast(header, header.Length, throwOnEndOfStream: false)];
    }

    /// <summary>
    /// Refuses any other file by its first bytes, before SQLite could repair it or put files beside it.
    /// </summary>
    public static void CheckHeader(string path)
    {
        ReadOnlySpan<byte> header = Header(path);
        if (header.Length < HeaderLength || !header.StartsWith("SQLite format 3\0"u8))
            throw new InvalidDataException("it is not a SQLite database");
        if (BinaryPrimitives.ReadInt32BigEndian(header[68..]) != ApplicationId)
        {
            throw new InputException(
                $"{path} is a database of another program, and is left as it is. Choose another folder.");
        }

        CheckFormat(BinaryPrimitives.ReadInt32BigEndian(header[60..]));
    }

    public static void CheckFormat(long format)
    {
        if (format < 1)
            throw new InvalidDataException("it names no format");
        if (format > Format)
            throw new NewerFormatException(format);
    }

    /// <summary>Deletes a scratch database with all that lies beside it.</summary>
    public static void Delete(string path)
    {
        foreach (string ending in new[] { Wal, Shm, Rollback, "" })
            File.Delete(path + ending);
        if (Directory.Exists(path + Lock))
            Directory.Delete(path + Lock);
    }
}

using AkkaOcp.Pipeline.Protocol;
using Microsoft.Data.Sqlite;

namespace AkkaOcp.Pipeline.Storage;

/// <summary>
/// Stores a sealed value that is too large for one row. Each piece is a transaction of its own, which keeps SQLite's
/// log and buffers small. The value counts only once a later row refers to it.
/// </summary>
internal static class Pieces
{
    public static void Write(SqliteConnection connection, string owner, long version, byte[] value, int pieceLength)
    {
        connection.Run("DELETE FROM piece WHERE owner = $1 AND version >= $2", owner, version);
        for (int position = 0, length; position < value.Length; position += length)
        {
            length = Math.Min(pieceLength, value.Length - position);
            connection.Run(
                "INSERT INTO piece VALUES ($1, $2, $3, $4)",
                owner, version, position, value[position..(position + length)]);
        }
    }

    /// <summary>The value, or null if a piece is gone or damaged.</summary>
    public static byte[]? Read(SqliteConnection connection, string owner, long version)
    {
        const string Wanted = "FROM piece WHERE owner = $1 AND version = $2 AND typeof(bytes) = 'blob'";
        if (connection.Run($"SELECT sum(length(bytes)) {Wanted}", owner, version) is not long length
            || length > Array.MaxLength)
        {
            return null;
        }

        byte[] value = GC.AllocateUninitializedArray<byte>((int)length);
        using var filling = new MemoryStream(value);
        foreach (SqliteDataReader row in connection.Rows($"SELECT bytes {Wanted} ORDER BY position", owner, version))
            filling.Write((byte[])row[0]);
        return Seal.IsIntact(value) ? value : null;
    }

    public static void DeleteBefore(SqliteConnection connection, string owner, long version) =>
        connection.Run("DELETE FROM piece WHERE owner = $1 AND version < $2", owner, version);
}

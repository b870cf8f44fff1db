using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace AkkaOcp.Pipeline.Storage;

/// <summary>Short forms for plain SQL.</summary>
internal static class Sql
{
    private const int NoCheckpointOnClose = 1006;

    public static SqliteConnectionStringBuilder Address(string source, SqliteOpenMode mode, string? vfs = null)
    {
        var address = new SqliteConnectionStringBuilder { DataSource = source, Mode = mode, Pooling = false };
        if (vfs is not null)
            address.Vfs = vfs;
        return address;
    }

    public static SqliteConnection Open(SqliteConnectionStringBuilder address)
    {
        SqliteLibrary.Require();
        var connection = new SqliteConnection(address.ToString());
        connection.Open();
        return connection;
    }

    /// <summary>Makes closing the connection leave the write-ahead log alone.</summary>
    public static void KeepLogOnClose(this SqliteConnection connection) =>
        _ = raw.sqlite3_db_config(connection.Handle, NoCheckpointOnClose, 1, out _);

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

    /// <summary>The rows of a query. Each is valid until the next is asked for.</summary>
    public static IEnumerable<SqliteDataReader> Rows(
        this SqliteConnection connection, string sql, params object[] values)
    {
        using SqliteCommand command = connection.Command(sql, values);
        using SqliteDataReader rows = command.ExecuteReader();
        while (rows.Read())
            yield return rows;
    }
}

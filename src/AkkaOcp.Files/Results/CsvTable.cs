using System.Globalization;
using System.Text.Json;
using CsvHelper;
using CsvHelper.Configuration;

namespace AkkaOcp.Files.Results;

/// <summary>Writes records as CSV. The columns are their JSON fields, so the two forms cannot drift apart.</summary>
internal static class CsvTable
{
    private static readonly CsvConfiguration Format = new(CultureInfo.InvariantCulture) { NewLine = "\n" };

    /// <summary>Replaces the file atomically. An unknown figure is an empty cell.</summary>
    public static void Write<T>(string path, IEnumerable<T> rows) => AtomicFile.Write(path, writer =>
    {
        using var csv = new CsvWriter(writer, Format, leaveOpen: true);
        var columns = ResultsJson.Options.GetTypeInfo(typeof(T)).Properties.Where(column => column.Get is not null);
        foreach (var column in columns)
            csv.WriteField(column.Name);
        csv.NextRecord();

        foreach (var row in rows)
        {
            foreach (var field in JsonSerializer.SerializeToElement(row, ResultsJson.Options).EnumerateObject())
                csv.WriteField(Cell(field.Value));
            csv.NextRecord();
        }
    });

    private static string Cell(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Null => "",
        JsonValueKind.Array => string.Join("; ", value.EnumerateArray().Select(Cell)),
        JsonValueKind.Object => string.Join(':', value.EnumerateObject().Select(field => Cell(field.Value))),
        JsonValueKind.String => AsText(value.GetString()!),
        _ => value.GetRawText(),
    };

    // A spreadsheet would run text that starts like a formula. Numbers never come here, so they keep their sign.
    private static string AsText(string text) =>
        text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;
}

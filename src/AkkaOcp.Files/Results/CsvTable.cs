using System.Globalization;
using System.Text.Json;
using AkkaOcp.Sweeps.Physical;
using AkkaOcp.Sweeps.Results;
using CsvHelper;
using CsvHelper.Configuration;

namespace AkkaOcp.Files.Results;

/// <summary>Writes records as CSV. The columns are their JSON fields, so the two forms cannot drift apart.</summary>
internal static class CsvTable
{
    private const string Physical = "physical";

    private static readonly CsvConfiguration Format = new(CultureInfo.InvariantCulture) { NewLine = "\n" };

    /// <summary>Replaces the file atomically.</summary>
    public static void Write<T>(string path, IEnumerable<T> rows) =>
        AtomicFile.Write(path, writer => Write(writer, rows));

    /// <summary>An unknown figure is an empty cell. Physical results, if any row has them, come last.</summary>
    public static void Write<T>(TextWriter writer, IEnumerable<T> rows)
    {
        string[] Fields(Type type) => [.. ResultsJson.Options.GetTypeInfo(type).Properties
            .Where(column => column.Get is not null && column.Name != Physical).Select(column => column.Name)];
        string[] own = Fields(typeof(T));
        string[] physical = typeof(T).IsAssignableTo(typeof(SeriesFields)) && typeof(T).IsPublic
            && rows.Any(row => (row as SeriesFields)!.Physical is not null) ? Fields(typeof(PhysicalResult)) : [];
        Write(writer, own, physical, rows.Select(row => JsonSerializer.SerializeToElement(row, ResultsJson.Options)));
    }

    /// <summary>The same of rows that have one set of fields, of which those that are objects are left out.</summary>
    public static void Write(TextWriter writer, JsonElement[] rows)
    {
        string[] Fields(JsonElement row) => [.. row.EnumerateObject()
            .Where(field => field.Value.ValueKind != JsonValueKind.Object && field.Name != Physical)
            .Select(field => field.Name)];
        bool isPhysical = rows[0].TryGetProperty(Physical, out JsonElement first)
            && first.ValueKind == JsonValueKind.Object;
        Write(writer, Fields(rows[0]), isPhysical ? Fields(first) : [], rows);
    }

    private static void Write(TextWriter writer, string[] own, string[] physical, IEnumerable<JsonElement> rows)
    {
        using var csv = new CsvWriter(writer, Format, leaveOpen: true);
        foreach (string column in own.Concat(physical))
            csv.WriteField(column);
        csv.NextRecord();
        foreach (JsonElement row in rows)
        {
            foreach (JsonProperty field in row.EnumerateObject().Where(field => own.Contains(field.Name)))
                csv.WriteField(Cell(field.Value));
            foreach (string name in physical)
                csv.WriteField(row.TryGetProperty(Physical, out JsonElement all) ? Cell(all.GetProperty(name)) : "");
            csv.NextRecord();
        }
    }

    private static string Cell(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Null => "",
        JsonValueKind.Array => string.Join("; ", value.EnumerateArray().Select(Cell)),

        // A species is its charge and its count. results.json has the rest.
        JsonValueKind.Object => string.Join(':', value.EnumerateObject()
            .Take(value.TryGetProperty("count", out _) ? 2 : int.MaxValue).Select(field => Cell(field.Value))),
        JsonValueKind.String => AsText(value.GetString()!),
        _ => value.GetRawText(),
    };

    // A spreadsheet would run text that starts like a formula. Numbers never come here, so they keep their sign.
    private static string AsText(string text) =>
        text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;
}

using AkkaOcp.Files.Text;
using AkkaOcp.Physics;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Files.Tables;

/// <summary>A table of energies, as people and spreadsheets write one, and what was assumed in reading it.</summary>
internal sealed record FitTable(IReadOnlyList<LimitRow> Rows, IReadOnlyList<string> Warnings)
{
    public const int MaxMegabytes = 10;

    /// <param name="path">The file.</param>
    /// <param name="potential">Selects rows if the table names potentials, and labels them if not.</param>
    /// <param name="columns">What the columns hold, in place of a header.</param>
    public static FitTable Read(string path, Potential? potential, ColumnList? columns = null) =>
        Parse(TextFile.ReadAll(path, MaxMegabytes), path, potential, columns);

    public static FitTable Parse(string text, string path, Potential? potential, ColumnList? columns = null)
    {
        TableHeader? given = columns is null ? null : TableHeader.Given(columns);
        TableLayout layout = given is null
            ? TableLayout.FromHeader(text) ?? throw new InputException(
                $"{path} has no header line with the columns gamma, n and u. It also needs a column u_err, or " +
                $"energies written as -0.57194(15). If they have other names or none: {TableHeader.Remedy}")
            : TableLayout.FromFirstRow(text, given) ?? throw new InputException(
                $"{path} has no row with numbers where --columns has gamma, n and u.");

        var body = new TableBody(layout, path, potential ?? Potential.Aaep);
        body.Read(given);
        TableEntry[] entries =
            [.. body.Entries.Where(entry => potential is null || entry.Row.Key.Potential == potential)];
        if (entries.Length == 0)
        {
            throw new InputException(
                $"{path} has no row with an energy and its error" +
                (potential is null ? "." : $" for {Values.Show(potential)}."));
        }

        LimitRow[] rows = [.. EachOnce(WithNegativeEnergies(entries, body.Warnings, path), body.Warnings)];
        return new(rows, body.Warnings.ToSentences());
    }

    /// <summary>The plasma's excess energy is negative, so a column of positive values is the paper's −u.</summary>
    private static TableEntry[] WithNegativeEnergies(TableEntry[] entries, TableWarnings warnings, string path)
    {
        bool allPositive = entries.All(entry => entry.Row.U > 0);
        bool trustsHeader = entries.Any(entry => entry is { IsNegated: true, Row.U: > 0 });
        if (allPositive)
            warnings.Add("All energies of the table are positive, so they are read as −u, and their signs are turned.");
        else if (trustsHeader)
            warnings.Add("The energies under a header with a minus are read as −u, and their signs are turned.");
        else if (entries.Any(entry => entry.IsNegated))
            warnings.Add("The header says −u, but the energies are negative. They are read as u.");

        TableEntry[] turned = [.. entries.Select(entry => allPositive || (trustsHeader && entry.IsNegated)
            ? entry with { Row = entry.Row with { U = -entry.Row.U } }
            : entry)];

        // Noise can lift an energy near zero above it, but not by several errors.
        return Array.Find(turned, entry => entry.Row.U > 4 * entry.Row.UErr) is { } odd
            ? throw new InputException(
                $"{path}, line {odd.Line}: u = {Values.Show(odd.Row.U)} is positive, and other rows are not. Give u " +
                "in all rows, or −u in all.")
            : turned;
    }

    /// <summary>A result that counted twice would shrink the limit's error.</summary>
    private static IEnumerable<LimitRow> EachOnce(TableEntry[] entries, TableWarnings warnings)
    {
        HashSet<LimitRow> results = [];
        HashSet<PointKey> points = [];
        foreach (var (line, row, _) in entries)
        {
            if (!results.Add(row))
            {
                warnings.Add("Rows left out because they repeat an earlier row", line);
                continue;
            }

            if (!points.Add(row.Key))
                warnings.Add("Rows that have the Γ and N of an earlier row count as independent runs", line);
            yield return row;
        }
    }
}

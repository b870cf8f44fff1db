using System.Text.RegularExpressions;
using AkkaOcp.Files.Text;
using AkkaOcp.Physics;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Files.Tables;

/// <summary>A table of energies, as people and spreadsheets write one, and what was assumed in reading it.</summary>
internal sealed partial record FitTable(IReadOnlyList<LimitRow> Rows, IReadOnlyList<string> Warnings)
{
    public const int MaxMegabytes = 10;

    private enum Column
    {
        Other,
        Gamma,
        N,
        U,
        Error,
        Potential,
    }

    /// <param name="path">The file.</param>
    /// <param name="potential">Selects rows if the table names potentials, and labels them if not.</param>
    public static FitTable Read(string path, Potential? potential) =>
        Parse(TextFile.ReadAll(path, MaxMegabytes), path, potential);

    public static FitTable Parse(string text, string path, Potential? potential)
    {
        List<TableRow> table = TableLayout.Split(text, IsHeader) ?? throw new InputException(
            $"{path} has no header line with the columns gamma, n and u. It also needs a column u_err, or " +
            "energies written as -0.57194(15).");
        Column[] columns = [.. table[0].Cells.Select(ColumnOf)];
        if (columns.CountBy(column => column).Any(count => count is { Key: not Column.Other, Value: > 1 }))
            throw new InputException($"{path}, line {table[0].Line}: Two columns mean the same. Rename or remove one.");

        TableRow[] body = [.. table.Skip(1).Where(row => !row.Cells.SequenceEqual(table[0].Cells))];
        var numbers = new TableNumbers();
        var rows = new List<(int Line, LimitRow Row)>();
        var skipped = new List<int>();
        foreach (TableRow row in body)
        {
            try
            {
                if (ReadRow(row.Cells, columns, numbers, potential) is not { } read)
                    skipped.Add(row.Line);
                else if (potential is null || read.Potential == potential)
                    rows.Add((row.Line, read));
            }
            catch (InputException e)
            {
                throw new InputException($"{path}, line {row.Line}: {e.Message}", e);
            }
        }

        if (rows.Count == 0)
        {
            throw new InputException(
                $"{path} has no row with an energy and its error" +
                (potential is null ? "." : $" for {Values.Show(potential)}."));
        }

        List<string> warnings = skipped.Count == 0 ? [] :
        [
            $"Rows left out for lack of an energy or its error: line {string.Join(", ", skipped.Take(10))}" +
            (skipped.Count > 10 ? $" and {skipped.Count - 10} more." : "."),
        ];
        return WithNegativeEnergies(rows, warnings, path);
    }

    private static bool IsHeader(string[] cells) =>
        cells.Select(ColumnOf).ToHashSet().IsSupersetOf([Column.Gamma, Column.N, Column.U]);

    private static Column ColumnOf(string header) => Decoration().Replace(header.ToLowerInvariant(), "") switch
    {
        "gamma" or "γ" => Column.Gamma,
        "n" => Column.N,
        "u" or "u/nkt" or "u/(nkt)" => Column.U,
        "uerr" or "uerror" or "err" or "error" => Column.Error,
        "potential" => Column.Potential,
        _ => Column.Other,
    };

    /// <summary>Null for a row without a result, as an unfinished sweep leaves in its points.csv.</summary>
    private static LimitRow? ReadRow(string[] cells, Column[] columns, TableNumbers numbers, Potential? label)
    {
        int filled = Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;
        if (filled > columns.Length || cells.Length <= Array.FindLastIndex(columns, column => column != Column.Other))
        {
            throw new InputException(
                $"The header has {columns.Length} cells, and this row {filled}." + (filled > columns.Length
                    ? " With decimal commas, separate the columns by semicolons."
                    : " Complete it, or begin it with # if it is a remark."));
        }

        string? Cell(Column column) => Array.IndexOf(columns, column) is var index and >= 0 ? cells[index] : null;

        string Needed(Column column) => Cell(column) is { Length: > 0 } cell
            ? cell
            : throw new InputException($"The cell for {Values.Show(column)} is empty.");

        double gamma = Settings.ReadGamma(numbers.WithPoint(Needed(Column.Gamma)));
        int n = numbers.Size(Needed(Column.N));
        Potential potential = Cell(Column.Potential) is null
            ? label ?? Potential.Aaep
            : Values.Choice<Potential>(Needed(Column.Potential));
        if (IsBlank(Cell(Column.U)))
            return null;

        (double u, double? error) = numbers.WithError(Cell(Column.U)!);
        if (!IsBlank(Cell(Column.Error)))
            error = Values.Real(numbers.WithPoint(Cell(Column.Error)!));
        return error switch
        {
            null when Cell(Column.Error) is null => throw new InputException(
                "The energy has no error. Add a column u_err, or write it as -0.57194(15)."),
            null => null,
            > 0 and { } positive => new LimitRow(gamma, n, potential, u, positive),
            _ => throw new InputException($"u_err must be positive, not {Values.Show(error)}: it weights the fit."),
        };
    }

    private static bool IsBlank(string? cell) =>
        cell?.ToLowerInvariant() is null or "" or "null" or "na" or "n/a" or "-";

    /// <summary>The plasma's excess energy is negative, so a column of positive values is the paper's −u.</summary>
    private static FitTable WithNegativeEnergies(
        List<(int Line, LimitRow Row)> rows, List<string> warnings, string path)
    {
        if (rows.All(entry => entry.Row.U > 0))
        {
            warnings.Add("All energies of the table are positive, so they are read as −u, and their signs are turned.");
            return new([.. rows.Select(entry => entry.Row with { U = -entry.Row.U })], warnings);
        }

        // Noise can lift an energy near zero above it, but not by several errors.
        if (rows.FindIndex(entry => entry.Row.U > 4 * entry.Row.UErr) is var index and >= 0)
        {
            throw new InputException(
                $"{path}, line {rows[index].Line}: u = {Values.Show(rows[index].Row.U)} is positive, and other rows " +
                "are not. Give u in all rows, or −u in all.");
        }

        return new([.. rows.Select(entry => entry.Row)], warnings);
    }

    [GeneratedRegex(@"[\s_\-−.$\\]")]
    private static partial Regex Decoration();
}

using AkkaOcp.Physics;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Analysis;

namespace AkkaOcp.Files.Tables;

/// <summary>A result of a table, its line, and whether its column is headed −u.</summary>
internal sealed record TableEntry(int Line, LimitRow Row, bool IsNegated);

/// <summary>Walks down a table, and tells rows of results from further headers, units and text.</summary>
/// <param name="layout">The table.</param>
/// <param name="path">Its file.</param>
/// <param name="label">The potential of rows that name none.</param>
internal sealed class TableBody(TableLayout layout, string path, Potential label)
{
    private readonly TableNumbers _numbers = new();

    public List<TableEntry> Entries { get; } = [];

    public TableWarnings Warnings { get; } = new();

    /// <param name="given">The columns that the user names. Without them the first row is the header.</param>
    public void Read(TableHeader? given)
    {
        List<TableRow> rows = layout.Rows;
        for (int first = 0, end; first < rows.Count; first = end)
        {
            end = given is null && rows.FindIndex(first + 1, IsHeader) is >= 0 and var next ? next : rows.Count;
            List<TableRow> below = rows[(given is null ? first + 1 : first)..end];
            ReadBelow(given ?? At(rows[first], () => Header(rows[first], below)), below);
        }
    }

    private static bool HasNumbers(TableRow row, int least) => row.Cells.Count(TableNumbers.BeginsAsNumber) >= least;

    /// <summary>A row with one mistyped cell is not text, so that it is refused and not passed over.</summary>
    private static bool IsText(TableRow row, TableHeader header)
    {
        string[] cells = HasNumbers(row, 1) ? [row[header.Gamma], row[header.N], row[header.U]] : row.Cells;
        return cells.Count(TableNumbers.BeginsAsNumber) < 2
            && cells.Any(cell => !TableNumbers.BeginsAsNumber(cell) && !TableNumbers.IsMissing(cell));
    }

    private bool IsHeader(TableRow row) => !HasNumbers(row, 1)
        && TableHeader.IsHeader(layout.Separator == ' ' ? SpacedHeader.WithUnits(row.Cells) : row.Cells);

    private TableHeader Header(TableRow row, List<TableRow> below)
    {
        if (layout.Separator != ' ')
            return TableHeader.Of(row.Cells);
        string line = row.Cells.SequenceEqual(layout.Rows[0].Cells) ? layout.FirstLine : "";
        return SpacedHeader.Fit(row.Cells, line, [.. below.Where(other => HasNumbers(other, 3))], Warnings.Add);
    }

    private void ReadBelow(TableHeader header, List<TableRow> rows)
    {
        int last = rows.FindLastIndex(row => !IsText(row, header));
        int numbered = rows.Take(last + 1).Select(row => Array.FindLastIndex(row.Cells, TableNumbers.BeginsAsNumber))
            .DefaultIfEmpty().Max();
        var reader = new RowReader(header, layout, _numbers, label, Warnings) { CellsWithNumbers = numbered + 1 };
        foreach (var (index, row) in rows.Index())
        {
            if (!IsText(row, header))
            {
                if (At(row, () => reader.Read(row)) is { } result)
                    Entries.Add(new(row.Line, result, header.IsNegated));
            }
            else if (index > last)
            {
                if (HasNumbers(row, 1))
                    Warnings.Add("Left out as text", row.Line);
            }
            else if (index == 0 && !header.IsGiven)
            {
                RequirePlainUnits(row, header);
            }
            else if (layout.IsTypeset && index > 0 && row.Line > rows[index - 1].Line + 1
                && row.Cells.Count(cell => cell.Length > 0) > 1 && !(header.IsGiven && TableHeader.IsHeader(row.Cells)))
            {
                Warnings.Add("Another table is left out, since its header lacks gamma, n or u", row.Line);
                return;
            }
            else if (!header.IsGiven)
            {
                // It may head rows of another kind, such as those of another potential.
                throw Refuse(row, "This line is neither a row nor a header. Begin it with # if it is a remark.");
            }
            else
            {
                Warnings.Add("Left out as text", row.Line);
            }
        }
    }

    private void RequirePlainUnits(TableRow row, TableHeader header)
    {
        bool isAligned = layout.Separator != ' ' || row.Cells.Length == header.Count;
        IEnumerable<string> units = isAligned ? header.Used.Select(column => row[column]) : row.Cells;
        if (units.FirstOrDefault(unit => !ColumnName.IsPlainUnit(unit)) is { } other)
            throw Refuse(row, $"The row below the header is read as units. {TableHeader.OtherUnit(other).Message}");
    }

    private T At<T>(TableRow row, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException e)
        {
            throw Refuse(row, e.Message);
        }
    }

    private InputException Refuse(TableRow row, string problem) => new($"{path}, line {row.Line}: {problem}");
}

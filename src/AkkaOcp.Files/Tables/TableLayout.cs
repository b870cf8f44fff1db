using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace AkkaOcp.Files.Tables;

/// <summary>A row's cells, trimmed, and the line on which it ends.</summary>
internal sealed record TableRow(int Line, string[] Cells)
{
    /// <summary>The cell, which is empty if the row ends before it or the table has no such column.</summary>
    public string this[int column] => Cells.ElementAtOrDefault(column) ?? "";
}

/// <summary>A table of unknown make, split into cells. Its first row decides the separator.</summary>
/// <param name="Separator">What stands between the cells.</param>
/// <param name="Rows">The first row, and all below it that hold something.</param>
/// <param name="FirstLine">The first row as it was typed, where spaces separate the cells.</param>
internal sealed partial record TableLayout(char Separator, List<TableRow> Rows, string FirstLine = "")
{
    /// <summary>A title or a preamble may take this many lines that are not blank.</summary>
    private const int MaxLinesAboveHeader = 1000;

    private const string Separators = ";,\t|& ";

    /// <summary>Whether it is Markdown or LaTeX, and so may stand in a document among text and other tables.</summary>
    public bool IsTypeset => Separator is '|' or '&';

    /// <summary>The table that begins with its header, or null if no line is one.</summary>
    public static TableLayout? FromHeader(string text) => Find(text, hasHeader: true, TableHeader.IsHeader);

    /// <summary>The table that begins with the first row that has numbers in the given columns.</summary>
    public static TableLayout? FromFirstRow(string text, TableHeader columns) => Find(
        text, hasHeader: false, cells => cells.Length > Math.Max(columns.U, Math.Max(columns.Gamma, columns.N))
            && TableNumbers.IsNumber(cells[columns.Gamma]) && TableNumbers.IsNumber(cells[columns.N]));

    private static TableLayout? Find(string text, bool hasHeader, Func<string[], bool> isFirst)
    {
        if (LatexTable.IsIn(text)
            && LatexTable.Rows(text).SkipWhile(row => !isFirst(row.Cells)).ToList() is [_, ..] rows)
        {
            return new('&', rows);
        }

        string[] lines = [.. text.Split('\n').Select(line => Rule().IsMatch(line) ? "" : TableMarkup.Plain(line))];
        foreach (int index in Enumerable.Range(0, lines.Length)
            .Where(index => !string.IsNullOrWhiteSpace(lines[index])).Take(MaxLinesAboveHeader))
        {
            // The user counts no column before Markdown's first bar.
            IEnumerable<string> rest = !hasHeader && LeftBorder().IsMatch(lines[index])
                ? lines.Skip(index).Select(row => LeftBorder().Replace(row, ""))
                : lines.Skip(index);
            string line = hasHeader ? Uncommented(rest.First()) : rest.First();
            IEnumerable<string> below = rest.Skip(1);
            foreach (char separator in Separators)
            {
                if (Split([line], separator, index).FirstOrDefault() is { } first
                    && isFirst(hasHeader && separator == ' ' ? SpacedHeader.WithUnits(first.Cells) : first.Cells)
                    && !(hasHeader && IsTitle(below, separator)))
                {
                    return Below(first, line, below, separator);
                }
            }
        }

        return null;
    }

    // gnuplot and NumPy write the header as a comment.
    private static string Uncommented(string line) => line.TrimStart(' ').TrimStart('#', '%');

    private static TableLayout Below(TableRow first, string line, IEnumerable<string> below, char separator)
    {
        List<TableRow> rows = [.. Split(below, separator, first.Line)];
        if (separator is ',' or '\t' && rows.TrueForAll(row => row.Cells.Length == 1))
        {
            // A header typed with commas or tabs, over rows that a program printed with spaces.
            string[] names = [.. first.Cells.Where(cell => cell.Length > 0)];
            return new(' ', [first with { Cells = names }, .. Split(below, ' ', first.Line)], string.Join("  ", names));
        }

        // Text around a typeset table has no separator in it.
        rows.RemoveAll(row => separator is '|' or '&' && row.Cells.Length == 1);
        return new(separator, separator == '\t' ? Aligned([first, .. rows]) : [first, .. rows], line);
    }

    /// <summary>A sentence such as "u against Γ and N" splits at its spaces into the names of a header.</summary>
    private static bool IsTitle(IEnumerable<string> below, char separator) =>
        separator is ' ' or ',' && below.Where(line => !string.IsNullOrWhiteSpace(line)).Take(20)
            .TakeWhile(line => !StartsWithNumber().IsMatch(line))
            .SelectMany(line => Separators.SelectMany(other => Split([Uncommented(line)], other, 0)))
            .Any(row => TableHeader.IsHeader(row.Cells));

    private static IEnumerable<TableRow> Split(IEnumerable<string> lines, char separator, int linesBefore)
    {
        lines = lines.Select(line => Remark().IsMatch(line) ? "" : line);
        if (separator == ' ')
            lines = lines.Select(line => Blanks().Replace(WithinCell().Replace(line.Trim(), ""), " "));

        using var parser = new CsvParser(
            new StringReader(string.Join('\n', lines)),
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = separator.ToString(),
                BadDataFound = null,

                // A quotation in the text around a typeset table must not swallow its rows.
                Mode = separator is '|' or '&' && !lines.Take(1).Any(line => line.Contains($"\"{separator}\""))
                    ? CsvMode.NoEscape
                    : CsvMode.RFC4180,
                TrimOptions = separator == ' ' ? TrimOptions.None : TrimOptions.Trim,
                WhiteSpaceChars = separator == ' ' ? [] : [' '],
            });
        while (parser.Read())
        {
            string[] cells = [.. parser.Record!.Select(cell => cell.Trim().Trim('"'))];
            if (cells.Any(cell => cell.Length > 0))
                yield return new(linesBefore + parser.RawRow, cells);
        }
    }

    /// <summary>Where runs of tabs line the columns up by eye, the empty cells between them are no cells.</summary>
    private static List<TableRow> Aligned(List<TableRow> rows)
    {
        // pandas leaves the name of its index empty.
        if (rows is [{ Cells: ["", ..] }, { Cells: [not "", ..] }, ..])
            return rows;
        List<TableRow> packed =
            [.. rows.Select(row => row with { Cells = [.. row.Cells.Where(cell => cell.Length > 0)] })];
        return packed.All(row => row.Cells.Length == packed[0].Cells.Length || row.Cells.Length <= 2) ? packed : rows;
    }

    [GeneratedRegex(@"\s+")]
    private static partial Regex Blanks();

    [GeneratedRegex(@"^\s*\|")]
    private static partial Regex LeftBorder();

    // The blanks in "-0.5 (2)" and "( -5 ± 2 ) e-1", and a remark after the last cell.
    [GeneratedRegex(
        @"(?<=[0-9])\s+(?=\([0-9.,]+\))|(?<=\S)\s+(?=[±)])|(?<=[±(])\s+|(?<=\))\s+(?=[eE][-+]?[0-9])|"
        + @"(?<=[0-9)])\s+#(?:\s.*|[a-z].*)?$")]
    private static partial Regex WithinCell();

    [GeneratedRegex(@"^[\s""|]*[0-9.]")]
    private static partial Regex StartsWithNumber();

    // A spreadsheet's #N/A is a cell.
    [GeneratedRegex(@"^\s*(?:%|#(?!N/A|[A-Z/0]+[!?]))")]
    private static partial Regex Remark();

    // Rules of Markdown and of drawn tables, and code fences.
    [GeneratedRegex(@"^[-=:+|,;\s_*\u2500-\u257F]*$|^\s*(?:```|~~~)")]
    private static partial Regex Rule();
}

using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace AkkaOcp.Files.Tables;

/// <summary>A row's cells, trimmed, and the line on which it ends.</summary>
internal sealed record TableRow(int Line, string[] Cells);

/// <summary>Splits a table of unknown make into cells. Its header decides the separator.</summary>
internal static partial class TableLayout
{
    /// <summary>A title or a preamble may take this many lines that are not blank.</summary>
    private const int MaxLinesAboveHeader = 1000;

    private const string Separators = ";,\t| ";

    /// <summary>The header and all rows below it that hold something, or null if no line is a header.</summary>
    public static List<TableRow>? Split(string text, Func<string[], bool> isHeader)
    {
        string[] lines = text.Replace('\u00A0', ' ').Split('\n');
        foreach (int index in Enumerable.Range(0, lines.Length)
            .Where(index => !string.IsNullOrWhiteSpace(lines[index])).Take(MaxLinesAboveHeader))
        {
            // gnuplot and NumPy write the header as a comment.
            lines[index] = lines[index].TrimStart('#', '%');
            foreach (char separator in Separators)
            {
                if (Rows([lines[index]], separator, index).Any(row => isHeader(row.Cells))
                    && !IsTitle(lines.Skip(index + 1), separator, isHeader))
                {
                    return Aligned([.. Rows(lines.Skip(index), separator, index)], separator);
                }
            }
        }

        return null;
    }

    /// <summary>A sentence such as "u against Γ and N" splits at its spaces into the names of a header.</summary>
    private static bool IsTitle(IEnumerable<string> below, char separator, Func<string[], bool> isHeader) =>
        separator is ' ' or ',' && below.Where(line => !string.IsNullOrWhiteSpace(line)).Take(20)
            .TakeWhile(line => !StartsWithNumber().IsMatch(line))
            .SelectMany(line => Separators.SelectMany(other => Rows([line.TrimStart('#', '%')], other, 0)))
            .Any(row => isHeader(row.Cells));

    private static IEnumerable<TableRow> Rows(IEnumerable<string> lines, char separator, int linesBefore)
    {
        lines = lines.Select(line => line.TrimStart().StartsWith('#') ? "" : line);
        if (separator == ' ')
            lines = lines.Select(line => Blanks().Replace(BlanksInNumber().Replace(line.Trim(), "$1$2"), " "));

        using var parser = new CsvParser(
            new StringReader(string.Join('\n', lines)),
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = separator.ToString(),
                BadDataFound = null,
                TrimOptions = separator == ' ' ? TrimOptions.None : TrimOptions.Trim,
                WhiteSpaceChars = separator == ' ' ? [] : [' '],
            });
        while (parser.Read())
        {
            string[] cells = [.. parser.Record!.Select(cell => cell.Trim())];
            if (cells.Any(cell => cell.Length > 0) && !cells.All(cell => Rule().IsMatch(cell)))
                yield return new(linesBefore + parser.RawRow, cells);
        }
    }

    /// <summary>Where runs of tabs line the columns up by eye, the empty cells between them are no cells.</summary>
    private static List<TableRow> Aligned(List<TableRow> rows, char separator)
    {
        if (separator != '\t')
            return rows;
        List<TableRow> packed =
            [.. rows.Select(row => row with { Cells = [.. row.Cells.Where(cell => cell.Length > 0)] })];
        return packed.All(row => row.Cells.Length == packed[0].Cells.Length) ? packed : rows;
    }

    [GeneratedRegex(@"\s+")]
    private static partial Regex Blanks();

    [GeneratedRegex(@"(?<=[0-9])\s+(\((?=[0-9.,]+\)))|(?<=[0-9])\s*(±|\+/-)\s*")]
    private static partial Regex BlanksInNumber();

    [GeneratedRegex(@"^[\s""]*[0-9.]")]
    private static partial Regex StartsWithNumber();

    [GeneratedRegex("^(:?[-=]{3,}:?)?$")]
    private static partial Regex Rule();
}

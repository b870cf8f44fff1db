using System.Text.RegularExpressions;

namespace AkkaOcp.Files.Tables;

/// <summary>The rows of LaTeX's tabular and its kin. A row ends at \\, wherever the lines do.</summary>
internal static partial class LatexTable
{
    // A group in braces, nested three deep at most.
    private const string Group = @"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}";

    public static bool IsIn(string text) =>
        text.Contains('&') && (text.Contains(@"\\") || text.Contains(@"\begin{") || text.Contains(@"\tabularnewline"));

    /// <summary>All that has two cells or more, or spans them.</summary>
    public static List<TableRow> Rows(string source)
    {
        string text = Comment().Replace(source, "");
        List<TableRow> rows = [];
        int start = 0, line = 1;
        foreach (Match end in RowEnd().Matches(text))
        {
            string row = text[start..end.Index];
            string[] cells = Cells(row);
            if (cells.Length > 1 && cells.Any(cell => cell.Length > 0))
                rows.Add(new(line + row.AsSpan().TrimEnd().Count('\n'), cells));
            line += text.AsSpan(start..(end.Index + end.Length)).Count('\n');
            start = end.Index + end.Length;
        }

        return rows;
    }

    private static string[] Cells(string row)
    {
        string text = Invisible().Replace(row.Replace('\n', ' ').Replace('~', ' ').Replace(@"\&", "and"), "");
        text = Spanning().Replace(
            text, span => span.Groups["text"].Value + new string('&', span.Groups["n"].Value[0] - '1'));
        return [.. text.Replace("--", "-").Split('&').Select(cell => TableMarkup.Plain(cell).Trim())];
    }

    [GeneratedRegex(@"(?<!\\)%.*")]
    private static partial Regex Comment();

    [GeneratedRegex(
        @"\\\\\*?(?:\[[^\]\n]*\])?|\\tabularnewline|\\(?:start|end)data|\\end\{[^}]*\}|\z|"
        + @"\\begin\{[^}]*\}(?:\[[^\]\n]*\]|" + Group + ")*",
        RegexOptions.NonBacktracking)]
    private static partial Regex RowEnd();

    [GeneratedRegex(
        @"\\(?:hline|(?:top|mid|bottom|col)rule|addlinespace|end(?:first)?head|end(?:last)?foot)(?:\[[^\]]*\])?|"
        + @"\\(?:cline|cmidrule|noalign|[hv]?phantom|[hv]space|rowcolor|cellcolor|label|footnote|tnote)"
        + @"(?:\[[^\]]*\]|\([lr]*\))*" + Group + @"|\\(?:multirow|rule)(?:\[[^\]]*\])?\{[^}]*\}(?:\*|\{[^}]*\})",
        RegexOptions.NonBacktracking)]
    private static partial Regex Invisible();

    [GeneratedRegex(@"\\multicolumn\{(?<n>[1-9])\}" + Group + "(?<text>" + Group + ")", RegexOptions.NonBacktracking)]
    private static partial Regex Spanning();
}

using System.Globalization;
using System.Text.RegularExpressions;
using AkkaOcp.Sweeps;

namespace AkkaOcp.Files.Tables;

/// <summary>Where spaces separate the cells, a name may have spaces too. The rows tell the number of names.</summary>
internal static partial class SpacedHeader
{
    /// <summary>Joins "u", "(k_B" and "T)" into one name, and likewise "u / kT" and "u in kT".</summary>
    public static string[] WithUnits(string[] words)
    {
        List<string> names = [];
        foreach (string word in words)
        {
            if (names.Count > 0 && (word is ['(' or '[' or '/', ..] or "in" || Unfinished().IsMatch(names[^1])))
                names[^1] += " " + word;
            else
                names.Add(word);
        }

        return [.. names];
    }

    /// <param name="words">The header, split at every space.</param>
    /// <param name="line">The header as it was typed, where that is known.</param>
    /// <param name="rows">The rows of numbers below it.</param>
    /// <param name="warn">Takes what had to be assumed.</param>
    public static TableHeader Fit(string[] words, string line, TableRow[] rows, Action<string> warn)
    {
        string[] names = WithUnits(words);
        int width = rows.Select(row => row.Cells.Length).DefaultIfEmpty().Max();
        if (width < 3)
            return TableHeader.Of(names);

        string[][] readings =
        [
            names, WideGap().Split(line.Trim()), WithPairs(names),
            .. rows.Any(row => row.Cells.Any(TableNumbers.HoldsError))
                ? [[.. names.Where(name => ColumnName.Of(name).Meaning != Meaning.Error)]]
                : Array.Empty<string[]>(),
            .. IsNumbered(rows) ? [["", .. names]] : Array.Empty<string[]>(),
        ];
        TableHeader[] fitting = [.. readings
            .Where(reading => reading.Length == width && TableHeader.IsHeader(reading))
            .Select(TableHeader.Of).Distinct()];
        if (fitting is [TableHeader only])
            return only;

        string problem = $"The header has {names.Length} words, and the rows have {width} cells.";
        if (fitting is [] && names.Length > width && TableHeader.Of(WithPairs(names)) is var header
            && header.Used.Max() == header.Used.Count() - 1)
        {
            // However the later words belong together, they cannot move the columns before them.
            string read = string.Join(", ", WithPairs(names)[..header.Used.Count()]);
            warn($"{problem} The first cells are read as {read}.");
            return header;
        }

        // One row that is too long is at fault itself, and is named when it is read.
        return fitting is [] && rows.Any(row => row.Cells.Length == names.Length)
            ? TableHeader.Of(names)
            : throw new InputException($"{problem} So it is not clear which name is whose. {TableHeader.Remedy}");
    }

    /// <summary>Joins names of two words, such as "u err", unless the header would be none then.</summary>
    private static string[] WithPairs(string[] names)
    {
        for (int i = 0; i + 1 < names.Length; i++)
        {
            string[] joined = [.. names[..i], $"{names[i]} {names[i + 1]}", .. names[(i + 2)..]];
            if (ColumnName.Of(joined[i]) is { Meaning: not Meaning.Other, Match: not NameMatch.OtherUnit }
                && TableHeader.IsHeader(joined))
            {
                names = joined;
            }
        }

        return names;
    }

    /// <summary>pandas and R print each row's number, and no name above it.</summary>
    private static bool IsNumbered(TableRow[] rows) => rows.Length > 1 && rows[0][0] is "0" or "1"
        && rows.Select(row => row[0]).SequenceEqual(
            Enumerable.Range(rows[0][0][0] - '0', rows.Length).Select(n => n.ToString(CultureInfo.InvariantCulture)));

    [GeneratedRegex(@"(?:\([^)]*|\[[^\]]*|/| in)$")]
    private static partial Regex Unfinished();

    [GeneratedRegex(@"\s{2,}|\t")]
    private static partial Regex WideGap();
}

using System.Text.RegularExpressions;

namespace AkkaOcp.Files.Structures;

/// <summary>Reads the Atoms section of a data file: by the style named, or else by what its rows show.</summary>
internal static partial class AtomsSection
{
    private const string Remedy = "Name the style with --atom-style, or the columns with --columns.";

    /// <summary>The current line is the section's title.</summary>
    public static void Read(
        LineReader lines, Frame frame, AtomTypes types, string? style, Columns? given, Func<bool> endsRows)
    {
        string hint = StyleKeyword().Replace(lines.Comment.ToString(), "");
        string[] words = hint.Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries);
        Columns[] hinted = AtomStyles.Of(hint) is [_, ..] known ? known
            : Columns.Named(words) is { Id: 0 } listed ? [listed] : [];
        Columns[] layouts = style is null ? hinted : AtomStyles.Of(style);
        if (style is not null && hinted.Length > 0 && layouts[0].X != hinted[0].X)
            frame.Warnings.Add($"Line {lines.Number} names the style {hint}. It is read as {style}, as asked.");

        if (given is not null || layouts.Length > 0)
        {
            frame.ReadAtoms(lines, () => given ?? Choose(lines, style ?? hint, layouts), endsRows);
        }
        else if (words.Count(word => char.IsLetter(word[0])) == 1 && char.IsLetter(hint[0]))
        {
            // One word is a style's name. Several are a remark.
            throw lines.Refuse($"The atom style {LineReader.Quote(hint)} is not known. {Remedy}");
        }
        else
        {
            ReadUnnamed(lines, frame, types, endsRows);
        }
    }

    private static bool IsFlagged(LineReader lines) => lines.Words > AtomStyles.ImageFlags
        && Enumerable.Range(lines.Words - AtomStyles.ImageFlags, AtomStyles.ImageFlags).All(lines.IsInteger);

    private static Columns Choose(LineReader lines, string style, Columns[] layouts) =>
        Array.Find(layouts, layout => AtomStyles.Fits(layout, lines.Words, IsFlagged(lines))) switch
        {
            null => throw lines.Refuse(
                $"Atom style {style} has {layouts[0].Count} columns, or {layouts[0].Count + AtomStyles.ImageFlags} "
                + $"with image flags, but {LineReader.Quote(lines.Text)} has {lines.Words}. {Remedy}"),

            // The rows of one section are of one width, so a shorter one was cut.
            var layout => layout with { Count = Math.Max(layout.Count, lines.Words), AllowsMore = false },
        };

    private static void ReadUnnamed(LineReader lines, Frame frame, AtomTypes types, Func<bool> endsRows)
    {
        UnnamedRows? rows = null;
        Columns? usual = null;
        bool flagged = false;
        frame.ReadRows(lines, endsRows, () =>
        {
            if (rows is null)
                (usual, flagged, rows) = (Usual(lines), IsFlagged(lines), new UnnamedRows(lines.Words));
            usual!.Require(lines);
            rows.Add(lines);
        });
        if (rows is null)
            return;

        int[] places = [.. AtomStyles.Fitting(usual!.Count, flagged).Select(layout => layout.X).Distinct()];
        bool fractional = places.SelectMany(rows.Three).Any(column => column.Varies && !column.IsWhole);
        int Doubts(int x) => CountDoubts(rows.Three(x), frame.Box, fractional);
        if (places.Where(x => x != usual.X && Doubts(x) <= Doubts(usual.X)).ToArray() is [int rival, ..])
        {
            throw lines.Refuse(
                rows.FirstLine,
                $"The file names no atom style, and the positions may be columns {usual.X + 1} to {usual.X + 3} or "
                + $"{rival + 1} to {rival + 3}. {Remedy}");
        }

        // The styles that share these positions have the type in column 2, or in 3 after a molecule.
        Columns? other = AtomStyles.Fitting(usual.Count, flagged)
            .FirstOrDefault(layout => layout.X == usual.X && layout.Species[0] != usual.Species[0]);
        Columns? chosen = other is null ? usual : types.Choose(rows, usual, other);
        if (chosen is null)
        {
            frame.KindDoubt = frame.ChargeDoubt = (
                rows.FirstLine, $"The file names no atom style, and the type may be column 2 or 3. {Remedy}");
        }

        rows.Fill(frame, chosen ?? usual, lines);
    }

    /// <summary>The commonest style of this width.</summary>
    private static Columns Usual(LineReader lines)
    {
        int words = lines.Words;
        string style = (words > 7 && IsFlagged(lines) ? words - AtomStyles.ImageFlags : words) switch
        {
            5 => "atomic",
            6 => "charge",
            7 => "full",
            _ => throw lines.Refuse($"The file names no atom style, and {words} columns do not tell it. {Remedy}"),
        };
        return AtomStyles.Of(style)[0] with { Count = words };
    }

    /// <summary>Counts the ways in which three columns are unlike positions that fill the box.</summary>
    private static int CountDoubts(ColumnValues[] columns, FileBox? box, bool othersHaveFractions)
    {
        if (columns.Any(column => column.IsText))
            return int.MaxValue;
        double widest = columns.Max(column => column.Span), side = box?.A.Length ?? 0;
        double[] corner = box is null ? [] : [box.Corner.X, box.Corner.Y, box.Corner.Z];
        return columns.Count(column => !column.Varies)
            + columns.Count(column => column.Span < widest / 3)
            + columns.Count(column => column.IsWhole && othersHaveFractions)
            + columns.Zip(corner).Count(axis =>
                axis.First.Least < axis.Second - (0.05 * side) || axis.First.Most > axis.Second + (1.05 * side));
    }

    [GeneratedRegex(@"^(atom[_ ])?style\b[\s:=]*", RegexOptions.IgnoreCase)]
    private static partial Regex StyleKeyword();
}

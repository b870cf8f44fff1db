namespace AkkaOcp.Files.Structures;

/// <summary>XYZ: the atom count, a comment line and a row per atom. Extended XYZ has keys in the comment.</summary>
internal static class XyzReader
{
    private static readonly Columns Customary =
        Columns.From(x: 1, count: 4) with { Species = [0], AllowsMore = true };

    /// <summary>The frames from the current line on.</summary>
    public static IEnumerable<Frame> Frames(LineReader lines, Columns? given)
    {
        while (!lines.AtEnd)
        {
            var frame = new Frame(lines.AtomCount(), lines.Number) { MayRepeatIds = true };
            lines.LabelColumns = [];
            lines.Next();
            XyzKeys keys = XyzKeys.Read(lines, readsProperties: given is null);
            (frame.Box, frame.IsPeriodic, frame.Stated) = (keys.Box, keys.IsPeriodic, keys.Stated);
            lines.LabelColumns = keys.LabelColumns;
            if (keys.Columns is { } declared)
                frame.ReadAtoms(lines, () => declared, () => IsCount(lines));
            else
                ReadPlain(lines, frame, given);
            yield return frame;
        }
    }

    /// <summary>Whether the line is a number of atoms, perhaps with words after it, as in "8 ions".</summary>
    public static bool IsCount(LineReader lines) =>
        lines.IsInteger(0) && (lines.Words == 1 || (LineReader.IsLabel(lines[1]) && Numbers(lines) < 4));

    private static int Numbers(LineReader lines) =>
        Enumerable.Range(0, lines.Words).Count(word => !LineReader.IsLabel(lines[word]));

    private static void ReadPlain(LineReader lines, Frame frame, Columns? given)
    {
        LineReader? comment = Numbers(lines) >= 3 && !lines.Text.Contains('=') ? lines.CopyOfLine() : null;
        Columns? columns = null;
        UnnamedRows? rows = null;
        void AddRow()
        {
            if (columns is null)
            {
                bool isBare = lines.Words == 3 && !LineReader.IsLabel(lines[0]);
                bool isPlain = given is not null || isBare || (lines.Words <= 4 && LineReader.IsLabel(lines[0]));
                columns = given ?? (isBare ? Columns.From(x: 0, count: 3) : Customary);
                comment = comment is not null && IsLikeRow(comment, lines) ? comment : null;
                if (!isPlain || comment is not null)
                    rows = new(given?.Count ?? Math.Min(lines.Words, PlainXyzColumns.Searched));
            }

            columns.Require(lines);
            if (rows is null)
                frame.Add(lines, columns);
            else
                rows.Add(lines);
        }

        bool AddComment()
        {
            if (comment is null || rows is null)
                return false;
            rows.Insert(0, comment);
            frame.Warnings.Add(
                $"The comment line is missing, so line {comment.Number} is taken as the first atom. If that line is "
                + "the comment, the file lacks its last atom.");
            return true;
        }

        frame.ReadRows(lines, () => IsCount(lines), AddRow, AddComment);

        // Only the frame that is wanted need be beyond doubt. A trajectory may well begin on a lattice.
        if (rows is not null)
            frame.Finish = () => rows.Fill(frame, given ?? PlainXyzColumns.Find(rows, frame, lines), lines);
    }

    /// <summary>Comments such as "box 6 6 6" and "6.0 6.0 6.0" are not.</summary>
    private static bool IsLikeRow(LineReader comment, LineReader row)
    {
        int last = row.Words - 1;
        if (comment.Words != row.Words
            || Enumerable.Range(0, row.Words).Any(i => LineReader.IsLabel(comment[i]) != LineReader.IsLabel(row[i])))
        {
            return false;
        }

        bool isElement = LineReader.IsLabel(comment[0])
            && (comment[0].ToString().Count(char.IsLetter) <= 2 || row.Has(0, comment[0].ToString()));
        bool isCube = comment.Has(last - 2, comment[last].ToString(), comment[last].ToString())
            && LineReader.TryFinite(comment[last], out double side) && side != 0;
        return isElement || (!LineReader.IsLabel(comment[0]) && !isCube);
    }
}

namespace AkkaOcp.Files.Structures;

/// <summary>Finds the positions in XYZ rows that nothing names. By custom they follow the species.</summary>
internal static class PlainXyzColumns
{
    /// <summary>Positions further to the right than this many columns need --columns.</summary>
    public const int Searched = 10;

    // Fewer coordinates may lie close together by chance.
    private const int RowsToJudgeSpans = 8;

    public static Columns Find(UnnamedRows rows, Frame frame, LineReader lines)
    {
        if (rows.Width == 3)
            return Columns.From(x: 0, count: 3);
        if (IsLikeCoordinate(rows[0]))
        {
            return IsLikeCoordinate(rows[3])
                ? throw Ambiguous(rows, 0, 1, lines)
                : Announced(Columns.From(x: 0, count: 3), rows, frame);
        }

        int x = 1;
        while (x + 3 < rows.Width && rows[x].IsText)
            x++;
        Columns columns = Columns.From(x, x + 3) with
        {
            Id = rows[0].IsIndex && (x > 1 || rows.Count > 3) ? 0 : -1,
            Species = [rows[0].IsIndex && x > 1 ? 1 : 0],
        };
        if (rows[0] is { IsText: false, Varies: true, IsIndex: false } && x == 1 && !rows[3].Varies)
            throw Ambiguous(rows, 0, 1, lines);

        if (Rival(rows, x) is not { } rival)
            return x > 1 || (rows.Width > 4 && !rows[0].IsText) ? Announced(columns, rows, frame) : columns;

        // Integers that number the rows are no coordinate, where three columns of fractions follow.
        return rows[x] is { IsIndex: true, IsInteger: true } && rows.Three(x + 1).All(IsLikeCoordinate)
            && Rival(rows, x + 1) is null
            ? Announced(Columns.From(x + 1, x + 4) with { Id = x, Species = [0] }, rows, frame)
            : throw Ambiguous(rows, x, rival, lines);
    }

    private static bool IsLikeCoordinate(ColumnValues column) => column is { IsWhole: false, Span: > 0 };

    /// <summary>Where else the positions may begin, if column x looks like an index, a type or a charge.</summary>
    private static int? Rival(UnnamedRows rows, int x)
    {
        ColumnValues first = rows[x];
        for (int other = x + 1; other + 3 <= rows.Width; other++)
        {
            ColumnValues[] three = rows.Three(other);
            if (three.Any(column => column.IsText))
                continue;
            bool isNarrow = rows.Count >= RowsToJudgeSpans && first.Span < three.Min(column => column.Span) / 2;
            if (isNarrow || first.IsIndex
                || (!first.Varies && three[2].Varies)
                || (first.IsWhole && three.All(IsLikeCoordinate))
                || (first.IsInteger && three.All(column => !column.IsInteger)))
            {
                return other;
            }
        }

        return null;
    }

    private static Columns Announced(Columns columns, UnnamedRows rows, Frame frame)
    {
        frame.Warnings.Add(
            $"Nothing names the columns of line {rows.FirstLine}. Columns {columns.X + 1} to {columns.X + 3} are "
            + "taken as x, y and z. --columns can say otherwise.");
        return columns;
    }

    private static Sweeps.InputException Ambiguous(UnnamedRows rows, int one, int other, LineReader lines) =>
        lines.Refuse(
            rows.FirstLine,
            $"Nothing names the columns, and the positions may be columns {one + 1} to {one + 3} or {other + 1} to "
            + $"{other + 3}. Say which, as in --columns {other + 1},{other + 2},{other + 3}.");
}

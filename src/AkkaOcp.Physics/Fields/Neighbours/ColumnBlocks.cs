namespace AkkaOcp.Physics.Fields;

/// <summary>
/// Says which columns each column is paired with, so that every pair of them in reach comes up once. It also cuts the
/// grid into blocks of up to four colours. Blocks of one colour touch no column in common, so threads can add forces
/// to both ions of a pair without locks, and in an order that does not depend on how many they are.
/// </summary>
internal sealed class ColumnBlocks
{
    /// <param name="perSide">Columns a side.</param>
    /// <param name="reach">The longest distance of a pair, in L.</param>
    public ColumnBlocks(int perSide, double reach)
    {
        int margin = (int)Math.Ceiling(reach * perSide);
        IEnumerable<int> steps = Enumerable.Range(-margin, 2 * margin + 1);
        static int Gap(int step) => Math.Max(0, Math.Abs(step) - 1);
        (int X, int Y)[] near =
            [.. from x in steps from y in steps where double.Hypot(Gap(x), Gap(y)) < reach * perSide select (x, y)];

        // In a narrow grid a column can lie both ahead and behind. There the lower number takes the pair.
        bool narrow = perSide <= 2 * margin;
        int Wrap(int index) => (index + margin * perSide) % perSide;
        Partners = [.. Enumerable.Range(0, perSide * perSide).Select(column => near
            .Where(step => narrow || step.X > 0 || step is (0, > 0))
            .Select(step => Wrap(column / perSide + step.X) * perSide + Wrap(column % perSide + step.Y))
            .Where(other => !narrow || other > column).Distinct().ToArray())];

        // A column reaches ahead along x, and both ways along y.
        int rows = Cuts(margin), files = Cuts(2 * margin);
        int Cuts(int leastWidth) => narrow ? 1 : Math.Max(1, perSide / leastWidth & ~1);
        IEnumerable<int> Span(int part, int parts) =>
            Enumerable.Range(part * perSide / parts, (part + 1) * perSide / parts - part * perSide / parts);
        var colours = (
            from row in Enumerable.Range(0, rows)
            from file in Enumerable.Range(0, files)
            let block = (from x in Span(row, rows) from y in Span(file, files) select x * perSide + y).ToArray()
            group block by (row % 2, file % 2)).ToList();
        Blocks = [.. colours.SelectMany(colour => colour)];
        BlocksPerColour = Blocks.Length / colours.Count;
    }

    /// <summary>For each column, the others whose pairs with it are its own to sum.</summary>
    public int[][] Partners { get; }

    /// <summary>The columns of each block, one colour after the other.</summary>
    public int[][] Blocks { get; }

    public int BlocksPerColour { get; }
}

namespace AkkaOcp.Files.Structures;

/// <summary>LAMMPS dumps, styles atom and custom: each frame is a run of ITEMs that ends with ATOMS.</summary>
internal static class LammpsDumpReader
{
    public static bool IsItem(LineReader lines) => lines.Has(0, "ITEM:");

    /// <summary>The frames from the current line on.</summary>
    public static IEnumerable<Frame> Frames(LineReader lines, Columns? given)
    {
        while (!lines.AtEnd)
            yield return ReadFrame(lines, given);
    }

    private static Frame ReadFrame(LineReader lines, Columns? given)
    {
        Frame? frame = null;
        FileBox? box = null;
        bool periodic = true;
        while (!lines.Has(0, "ITEM:", "ATOMS"))
        {
            if (lines.Has(0, "ITEM:", "NUMBER", "OF", "ATOMS"))
            {
                if (frame is not null)
                    throw lines.Refuse($"The frame of line {frame.CountLine} has no ITEM: ATOMS. It was cut short.");
                Advance(lines);
                frame = new Frame(lines.AtomCount(), lines.Number);
            }
            else if (lines.Has(0, "ITEM:", "BOX", "BOUNDS"))
            {
                periodic = Names(lines, 3).All(flag => flag is not ['f' or 's' or 'm', 'f' or 's' or 'm']);
                box = ReadBox(lines);
            }

            Advance(lines);
        }

        if (frame is null)
            throw lines.Refuse("ITEM: NUMBER OF ATOMS must come before ITEM: ATOMS.");
        (frame.Box, frame.IsPeriodic) = (box, periodic);
        Columns columns = given ?? Columns.Named(Names(lines, 2)) ?? throw lines.Refuse(
            "ITEM: ATOMS names no positions. It needs x, xs, xu or xsu, and the like for y and z. Name other columns "
            + "with --columns.");
        frame.ReadAtoms(lines, () => columns, () => IsItem(lines));
        return frame;
    }

    private static void Advance(LineReader lines)
    {
        if (!lines.NextWithWords())
            throw lines.Refuse("The file ends before a frame's ITEM: ATOMS. It is cut short, or is no dump of atoms.");
    }

    private static List<string> Names(LineReader lines, int first) =>
        [.. Enumerable.Range(first, lines.Words - first).Select(word => lines[word].ToString().ToLowerInvariant())];

    private static FileBox ReadBox(LineReader lines)
    {
        long line = lines.Number;
        int width = lines.Has(3, "abc") ? 4 : lines.Has(3, "xy") ? 3 : 2;
        double[] x = ReadRow(lines, width), y = ReadRow(lines, width), z = ReadRow(lines, width);
        if (width == 4)
            return new FileBox(Edge(x), Edge(y), Edge(z), new(x[3], y[3], z[3]), line);

        // The bounds of a tilted box are those of the upright box around it.
        var (xy, xz, yz) = width == 3 ? (x[2], y[2], z[2]) : default;
        var low = new Triple(x[0] - Math.Min(0, xy) - Math.Min(0, xz), y[0] - Math.Min(0, yz), z[0]);
        var high = new Triple(x[1] - Math.Max(0, xy) - Math.Max(0, xz), y[1] - Math.Max(0, yz), z[1]);
        return FileBox.FromBounds(low, high, new(xy, xz, yz), line);
    }

    private static Triple Edge(double[] row) => new(row[0], row[1], row[2]);

    private static double[] ReadRow(LineReader lines, int width)
    {
        Advance(lines);
        return lines.Words == width
            ? [.. Enumerable.Range(0, width).Select(word => lines.Real(word))]
            : throw lines.Refuse($"These box bounds need {width} numbers a line, not {LineReader.Quote(lines.Text)}.");
    }
}

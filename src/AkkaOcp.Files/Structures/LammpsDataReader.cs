using System.Text.RegularExpressions;

namespace AkkaOcp.Files.Structures;

/// <summary>The files of LAMMPS's read_data: a title, header lines, and sections that each begin with a word.</summary>
internal static partial class LammpsDataReader
{
    private static readonly string[] Axes = ["x", "y", "z"];

    /// <summary>The file's one frame. The current line is its first with words.</summary>
    public static IEnumerable<Frame> Frames(LineReader lines, string? style, Columns? given)
    {
        StatedPlasma stated = StatedPlasma.InTitle(lines);

        // LAMMPS skips the first line, whatever it says. A file typed without a title begins with the header.
        if ((lines.Number == 1 && !IsAtomCount(lines)) || IsSection(lines))
            lines.NextWithWords();
        var types = new AtomTypes();
        Frame frame = ReadHeader(lines, types);
        frame.Stated = stated;
        bool found = false;
        while (!lines.AtEnd)
        {
            if (lines.Words == 1 && lines.Has(0, "Atoms"))
            {
                if (found)
                    throw lines.Refuse("This is a second Atoms section. A data file holds one configuration.");
                found = true;
                AtomsSection.Read(lines, frame, types, style, given, () => IsSection(lines));
            }
            else
            {
                ReadOtherSection(lines, frame, types);
            }
        }

        types.Name(frame);
        return found || frame.Count < 2
            ? [frame]
            : throw lines.Refuse($"The file ends with no Atoms section, but line {frame.CountLine} announces atoms.");
    }

    /// <summary>Whether a text has a line that only the header of a data file has.</summary>
    public static bool HasHeader(ReadOnlySpan<char> text) => HeaderLine().IsMatch(text);

    private static bool IsAtomCount(LineReader lines) => lines.Words == 2 && lines.Has(1, "atoms");

    private static bool IsSection(LineReader lines) => char.IsLetter(lines[0][0]);

    private static Frame ReadHeader(LineReader lines, AtomTypes types)
    {
        Frame? frame = null;
        var bounds = new (double Low, double High)?[3];
        var edges = new Triple?[3];
        Triple tilt = default, corner = default;
        long boxLine = 0;
        for (; !lines.AtEnd && !IsSection(lines); lines.NextWithWords())
        {
            if (IsAtomCount(lines))
                frame = new Frame(lines.AtomCount(), lines.Number);
            else if (lines.Has(3, "xy", "xz", "yz"))
                tilt = ReadTriple(lines);
            else if (lines.Has(3, "abc", "origin"))
                corner = ReadTriple(lines);
            else
                types.ReadHeaderLine(lines);
            for (int axis = 0; axis < 3; axis++)
            {
                if (lines.Has(2, Axes[axis] + "lo", Axes[axis] + "hi"))
                    bounds[axis] = (lines.Real(0), lines.Real(1));
                else if (lines.Has(3, "abc"[axis] + "vec"))
                    edges[axis] = ReadTriple(lines);
                else
                    continue;
                boxLine = boxLine == 0 ? lines.Number : boxLine;
            }
        }

        if (frame is null)
        {
            throw lines.Refuse(
                "This is not a structure file that ocp reads. XYZ begins with the number of atoms, a LAMMPS dump with "
                + "ITEM:, and a LAMMPS data file has a title and then a line such as \"100 atoms\".");
        }

        frame.Box = (bounds, edges) switch
        {
            ([{ } x, { } y, { } z], _) =>
                FileBox.FromBounds(new(x.Low, y.Low, z.Low), new(x.High, y.High, z.High), tilt, boxLine),
            (_, [{ } a, { } b, { } c]) => new FileBox(a, b, c, corner, boxLine),
            _ when boxLine == 0 => null,
            _ => throw lines.Refuse(boxLine, "The box needs three lines, for xlo xhi, ylo yhi and zlo zhi."),
        };
        return frame;
    }

    private static Triple ReadTriple(LineReader lines) => new(lines.Real(0), lines.Real(1), lines.Real(2));

    // write_data puts the velocities after the atoms, so that is where such a file is often cut.
    private static void ReadOtherSection(LineReader lines, Frame frame, AtomTypes types)
    {
        bool perAtom = lines.Has(0, "Velocities"), isMasses = lines.Has(0, "Masses");
        bool isLabels = lines.Has(0, "Atom", "Type", "Labels");
        long rows = 0;
        for (; lines.NextWithWords() && !IsSection(lines); rows++)
        {
            if (isLabels)
                types.ReadLabel(lines);
            else if (isMasses)
                types.ReadMass(lines);
        }

        if (perAtom && rows != frame.Count)
        {
            throw lines.Refuse(
                $"Velocities has {rows} rows for the {frame.Count} atoms that line {frame.CountLine} announces. "
                + "The file is cut short, or that number is wrong.");
        }
    }

    [GeneratedRegex(@"[0-9.]\s+(xlo\s+xhi|avec)[ \t]*[#\r\n]", RegexOptions.IgnoreCase)]
    private static partial Regex HeaderLine();
}

namespace AkkaOcp.Files.Structures;

/// <summary>Three Cartesian components, in the file's units.</summary>
internal readonly record struct Triple(double X, double Y, double Z)
{
    public double Length => Math.Sqrt(Dot(this));

    public double Dot(Triple other) => X * other.X + Y * other.Y + Z * other.Z;

    public Triple Minus(Triple other) => new(X - other.X, Y - other.Y, Z - other.Z);
}

/// <summary>A box as a file gives it: three edges from one corner, and the line that it stands on.</summary>
internal sealed record FileBox(Triple A, Triple B, Triple C, Triple Corner, long Line)
{
    /// <summary>LAMMPS's form: bounds along the axes, and the tilts xy, xz and yz.</summary>
    public static FileBox FromBounds(Triple low, Triple high, Triple tilt, long line) => new(
        new(high.X - low.X, 0, 0), new(tilt.X, high.Y - low.Y, 0), new(tilt.Y, tilt.Z, high.Z - low.Z), low, line);
}

/// <summary>One row of a file. Where the file has no ids, they count the rows from 1.</summary>
internal readonly record struct Atom(long Id, Triple At, long Line);

/// <summary>Where a row holds what, counted from 0. A column that the file lacks is −1.</summary>
/// <param name="Count">The number of words in a row.</param>
/// <param name="X">The first coordinate.</param>
/// <param name="Y">The second coordinate.</param>
/// <param name="Z">The third coordinate.</param>
internal sealed record Columns(int Count, int X, int Y, int Z)
{
    public int Id { get; init; } = -1;

    public int Species { get; init; } = -1;

    public int Charge { get; init; } = -1;

    /// <summary>Whether a row may have more words than <see cref="Count"/>.</summary>
    public bool AllowsMore { get; init; }

    public static Columns From(int x, int count) => new(count, x, x + 1, x + 2);
}

/// <summary>One configuration as a file gives it, before it is checked and scaled.</summary>
/// <param name="count">The number of atoms that the file announces. Nothing is allocated on its word.</param>
/// <param name="countLine">Where it does so.</param>
internal sealed class Frame(int count, long countLine)
{
    private string? _species;
    private double? _charge;

    public int Count => count;

    public long CountLine => countLine;

    public FileBox? Box { get; set; }

    /// <summary>Whether the coordinates are fractions of the box's edges.</summary>
    public bool IsScaled { get; set; }

    public bool IsPeriodic { get; set; } = true;

    public bool HasSeveralSpecies { get; private set; }

    public bool HasUnequalCharges { get; private set; }

    public List<Atom> Atoms { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>Reads the announced rows after the current line, and goes on to the next line with words.</summary>
    /// <param name="lines">The file.</param>
    /// <param name="layout">Gives the columns. It is called on the first row.</param>
    /// <param name="endsRows">Whether the current line begins what may follow the rows.</param>
    public void ReadAtoms(LineReader lines, Func<Columns> layout, Func<bool> endsRows)
    {
        Columns? columns = null;
        while (lines.NextWithWords() && !endsRows())
        {
            if (Atoms.Count == count)
            {
                throw lines.Refuse(
                    $"Line {countLine} announces {count} atoms, but {LineReader.Quote(lines.Text)} follows the last "
                    + "of them. Correct the number, or remove what is extra.");
            }

            Add(lines, columns ??= layout());
        }

        if (Atoms.Count < count)
        {
            throw lines.Refuse(
                $"The {(lines.AtEnd ? "file ends" : "atoms end")} after {Atoms.Count} of the {count} atoms that line "
                + $"{countLine} announces. The file is cut short, or that number is wrong.");
        }
    }

    private void Add(LineReader lines, Columns columns)
    {
        if (lines.Words < columns.Count || (lines.Words > columns.Count && !columns.AllowsMore))
        {
            throw lines.Refuse(
                $"An atom needs {columns.Count} columns here, but {LineReader.Quote(lines.Text)} has {lines.Words}."
                + (lines.StopsInWord ? " The file seems to be cut short."
                    : lines.Text.ContainsAny(',', ';') ? " Put spaces between the columns." : ""));
        }

        long id = columns.Id < 0 ? Atoms.Count + 1 : lines.Integer(columns.Id, "An atom's id");
        Atoms.Add(new(id, new(lines.Real(columns.X), lines.Real(columns.Y), lines.Real(columns.Z)), lines.Number));
        if (columns.Species >= 0)
        {
            _species ??= lines[columns.Species].ToString();
            HasSeveralSpecies |= !lines.Has(columns.Species, _species);
        }

        if (columns.Charge >= 0)
        {
            double charge = lines.Real(columns.Charge);
            HasUnequalCharges |= charge != (_charge ??= charge);
        }

        if (lines.StopsInWord && Math.Max(columns.X, Math.Max(columns.Y, columns.Z)) == lines.Words - 1)
        {
            Warnings.Add(
                $"Line {lines.Number} has no line end. If the file was cut short, its last number, "
                + $"{LineReader.Quote(lines[lines.Words - 1])}, lacks digits.");
        }
    }
}

using AkkaOcp.Sweeps.Planning.Input;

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
internal readonly record struct Atom(long Id, Triple At, long Line, AtomKind Kind, double? Charge);

/// <summary>One configuration as a file gives it, before it is checked and scaled.</summary>
/// <param name="count">The number of atoms that the file announces. Nothing is allocated on its word.</param>
/// <param name="countLine">Where it does so.</param>
internal sealed class Frame(int count, long countLine)
{
    public int Count => count;

    public long CountLine => countLine;

    public FileBox? Box { get; set; }

    /// <summary>Which coordinates are fractions of the box's edges.</summary>
    public (bool X, bool Y, bool Z) Scaled { get; set; }

    public bool IsPeriodic { get; set; } = true;

    /// <summary>Whether the format leaves open what an id is, so that it may be a molecule's.</summary>
    public bool MayRepeatIds { get; init; }

    /// <summary>What the file says of the plasma that it is from.</summary>
    public StatedPlasma Stated { get; set; }

    /// <summary>Why the atoms' charges cannot be trusted. That matters only if they are asked for.</summary>
    public (long Line, string Problem)? ChargeDoubt { get; set; }

    /// <summary>The same for their kinds.</summary>
    public (long Line, string Problem)? KindDoubt { get; set; }

    /// <summary>The warning if the file stops right after a charge or a type, which may then lack digits.</summary>
    public string? UnendedValue { get; set; }

    public AtomKinds Kinds { get; } = new();

    public bool HasSeveralSpecies => Atoms.Exists(atom => atom.Kind != Atoms[0].Kind);

    public bool HasUnequalCharges => Atoms.Exists(atom => atom.Charge != Atoms[0].Charge);

    /// <summary>What is left to do to get <see cref="Atoms"/>, once this frame is the chosen one.</summary>
    public Action? Finish { get; set; }

    public List<Atom> Atoms { get; } = [];

    public List<string> Warnings { get; } = [];

    public static string NoLineEnd(LineReader lines) =>
        $"Line {lines.Number} has no line end. If the file was cut short, its last number, "
        + $"{LineReader.Quote(lines[lines.Words - 1])}, lacks digits.";

    /// <summary>An id that was written as a real number, as NumPy does.</summary>
    public static long IdOf(double value, LineReader lines, long line) =>
        double.IsInteger(value) && Math.Abs(value) < 1e15
            ? (long)value
            : throw lines.Refuse(line, $"An atom's id must be a whole number, not {Values.Show(value)}.");

    /// <summary>Reads the announced rows as atoms. <paramref name="layout"/> is called on the first row.</summary>
    public void ReadAtoms(LineReader lines, Func<Columns> layout, Func<bool> endsRows)
    {
        Columns? columns = null;
        ReadRows(lines, endsRows, () =>
        {
            (columns ??= layout()).Require(lines);
            Add(lines, columns);
        });
    }

    /// <summary>Walks the announced rows after the current line, and goes on to the next line with words.</summary>
    /// <param name="lines">The file.</param>
    /// <param name="endsRows">Whether the current line begins what may follow the rows.</param>
    /// <param name="addRow">Takes the current line.</param>
    /// <param name="addMissingRow">Called if one row is missing. It tells whether it has found that row.</param>
    public void ReadRows(LineReader lines, Func<bool> endsRows, Action addRow, Func<bool>? addMissingRow = null)
    {
        int rows = 0;
        for (; lines.NextWithWords() && !endsRows(); rows++)
        {
            if (rows == count)
            {
                throw lines.Refuse(
                    $"Line {countLine} announces {count} atoms, but {LineReader.Quote(lines.Text)} follows the last "
                    + "of them. Correct the number, or remove what is extra.");
            }

            addRow();
        }

        if (rows < count && !(rows == count - 1 && addMissingRow?.Invoke() == true))
        {
            throw lines.Refuse(
                $"The {(lines.AtEnd ? "file ends" : "atoms end")} after {rows} of the {count} atoms that line "
                + $"{countLine} announces. The file is cut short, or that number is wrong.");
        }
    }

    /// <summary>Takes the current line as an atom.</summary>
    public void Add(LineReader lines, Columns columns)
    {
        long id = columns.Id < 0 ? Atoms.Count + 1
            : lines.TryInteger(columns.Id, out long whole) ? whole
            : IdOf(lines.Real(columns.Id), lines, lines.Number);
        var at = new Triple(lines.Real(columns.X), lines.Real(columns.Y), lines.Real(columns.Z));
        Atoms.Add(new(id, at, lines.Number, Kinds.Of(lines, columns.Species), Charge(lines, columns)));
        Scaled = columns.Scaled;
        if (lines.StopsInWord && columns.LastCoordinate == lines.Words - 1)
            Warnings.Add(NoLineEnd(lines));
        else if (lines.StopsInWord)
            UnendedValue = columns.NamesOrCharges(lines.Words - 1) ? NoLineEnd(lines) : null;
    }

    /// <summary>Zeros give way to another column: programs write them for charges that were never set.</summary>
    private double? Charge(LineReader lines, Columns columns)
    {
        (double Value, int Place, string Name)? found = null;
        foreach (var (place, name) in columns.Charges)
        {
            if (!LineReader.TryFinite(lines[place], out double value))
            {
                ChargeDoubt ??= columns.Charges.Length > 1
                    ? (lines.Number, LineReader.NotFinite(lines[place]))
                    : throw lines.Refuse(LineReader.NotFinite(lines[place]));
            }
            else if (found is not { Value: not 0 } first)
            {
                found = (value, place, name);
            }
            else if (value != 0 && value != first.Value)
            {
                ChargeDoubt ??= (lines.Number,
                    $"The column {first.Name} gives the charge {Values.Show(first.Value)}, and {name} gives "
                    + $"{Values.Show(value)}. Choose the first with --columns {columns.WithCharge(first.Place)}, or "
                    + $"the second with --columns {columns.WithCharge(place)}.");
            }
        }

        return found?.Value;
    }
}

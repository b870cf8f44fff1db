using System.Globalization;
using System.Runtime.InteropServices;

namespace AkkaOcp.Files.Structures;

/// <summary>What a LAMMPS data file says about its atom types, outside the Atoms section.</summary>
internal sealed class AtomTypes
{
    // LAMMPS allows these only in styles with molecules.
    private static readonly string[] Topology = ["bonds", "angles", "dihedrals", "impropers"];

    private readonly Dictionary<string, string> _labels = [], _numbers = [], _remarks = [];
    private (long Line, string Problem)? _doubt;
    private long? _count;
    private bool _isBonded;

    public void ReadHeaderLine(LineReader lines)
    {
        if (!lines.TryInteger(0, out long count))
            return;
        if (lines.Has(1, "atom", "types"))
            _count = count;
        _isBonded |= count > 0 && Array.Exists(Topology, word => lines.Has(1, word));
    }

    /// <summary>A row of Atom Type Labels, such as "1 C".</summary>
    public void ReadLabel(LineReader lines)
    {
        if (lines.Words != 2 || Number(lines[0]) is not { } type)
            _doubt ??= (lines.Number, $"A type label is written as \"1 C\", not {LineReader.Quote(lines.Text)}.");
        else if (!_labels.TryAdd(type, lines[1].ToString()) || !_numbers.TryAdd(lines[1].ToString(), type))
            _doubt ??= (lines.Number, $"{LineReader.Quote(lines.Text)} repeats a type or a label. Give each once.");
    }

    /// <summary>A row of Masses. By custom one word in its comment names the type, as in "1 12.011 # C".</summary>
    public void ReadMass(LineReader lines)
    {
        if (Number(lines[0]) is { } type && LineReader.IsLabel(lines.Comment) && !lines.Comment.ContainsAny(' ', '\t'))
            _remarks[type] = lines.Comment.ToString();
    }

    /// <summary>Gives each atom all the names of its type.</summary>
    public void Name(Frame frame)
    {
        frame.KindDoubt ??= _doubt;
        if (_labels.Count + _remarks.Count == 0)
            return;

        Dictionary<AtomKind, AtomKind> named = [];
        foreach (ref Atom atom in CollectionsMarshal.AsSpan(frame.Atoms))
        {
            if (!named.TryGetValue(atom.Kind, out AtomKind? kind))
                named[atom.Kind] = kind = frame.Kinds.Of([.. atom.Kind.Names.SelectMany(NamesOf).Distinct()]);
            atom = atom with { Kind = kind };
        }
    }

    /// <summary>Which of two styles the rows have, by where their type can be. Null if they leave it open.</summary>
    public Columns? Choose(UnnamedRows rows, Columns usual, Columns other)
    {
        ColumnValues Types(Columns style) => rows[style.Species[0]];
        bool Holds(Columns style) => (style.HasMolecule || !_isBonded)
            && Types(style) is var types
            && (types.IsText || (types is { IsWhole: true, Least: >= 1 } && !(types.Most > _count)));

        if (!Holds(other) || !Holds(usual))
            return Holds(other) ? other : _isBonded && !usual.HasMolecule ? null : usual;

        // A type is not written as 1.0, unless all numbers are.
        if (Types(usual).IsInteger != Types(other).IsInteger)
            return Types(usual).IsInteger ? usual : other;
        bool areEqual = Enumerable.Range(0, rows.Count).All(row => Types(usual).Label(row) == Types(other).Label(row));

        // The rivals of "full" are rare, and would have a whole number for a diameter or a volume.
        return areEqual || (usual.HasMolecule && Types(usual).Distinct >= Types(other).Distinct) ? usual : null;
    }

    private static string? Number(ReadOnlySpan<char> word) =>
        LineReader.TryFinite(word, out double value) ? value.ToString(CultureInfo.InvariantCulture) : null;

    // Atoms may stand under a type's number or its label.
    private IEnumerable<string> NamesOf(string name) => (Number(name) ?? _numbers.GetValueOrDefault(name)) is { } type
        ? new[] { type, _labels.GetValueOrDefault(type), _remarks.GetValueOrDefault(type) }.OfType<string>()
        : [name];
}

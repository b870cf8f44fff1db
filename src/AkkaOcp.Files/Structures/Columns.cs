using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Files.Structures;

/// <summary>Where a row holds what, counted from 0. A column that the file lacks is −1.</summary>
/// <param name="Count">The number of words in a row.</param>
/// <param name="X">The first coordinate.</param>
/// <param name="Y">The second coordinate.</param>
/// <param name="Z">The third coordinate.</param>
internal sealed record Columns(int Count, int X, int Y, int Z)
{
    // Wrapped coordinates come first: printed to a fixed number of digits, they are the more precise.
    private static readonly string[] Suffixes = ["", "s", "u", "su"];

    public int Id { get; init; } = -1;

    /// <summary>All that name an atom's kind: its type, its element, its label.</summary>
    public int[] Species { get; init; } = [];

    /// <summary>All that may hold the charge.</summary>
    public (int Place, string Name)[] Charges { get; init; } = [];

    public bool HasMolecule { get; init; }

    /// <summary>Whether a row may have more words than <see cref="Count"/>.</summary>
    public bool AllowsMore { get; init; }

    /// <summary>Which coordinates are fractions of the box's edges.</summary>
    public (bool X, bool Y, bool Z) Scaled { get; init; }

    /// <summary>The last of the three coordinates in a row.</summary>
    public int LastCoordinate => Math.Max(X, Math.Max(Y, Z));

    public static Columns From(int x, int count) => new(count, x, x + 1, x + 2);

    /// <summary>Columns by the names that a LAMMPS dump gives them, or null if an axis is missing.</summary>
    public static Columns? Named(IEnumerable<string> columns)
    {
        List<string> names = [.. columns.Select(name => name.ToLowerInvariant())];
        string? shared = Array.Find(Suffixes, suffix => "xyz".All(axis => names.Contains(axis + suffix)));
        int Place(char axis) => (shared is null ? Suffixes : [shared])
            .Select(suffix => names.IndexOf(axis + suffix)).FirstOrDefault(place => place >= 0, -1);
        IEnumerable<int> Places(params string[] wanted) =>
            Enumerable.Range(0, names.Count).Where(place => wanted.Contains(names[place]));

        int x = Place('x'), y = Place('y'), z = Place('z');
        return x < 0 || y < 0 || z < 0 ? null : new(names.Count, x, y, z)
        {
            Id = names.IndexOf("id"),
            Species = [.. Places("type", "element", "typelabel", "species")],
            Charges = [.. Places("q", "charge").Select(place => (place, names[place]))],
            HasMolecule = names.Contains("molecule"),
            Scaled = (names[x].Contains('s'), names[y].Contains('s'), names[z].Contains('s')),
        };
    }

    /// <summary>The columns that the user names. More may follow them.</summary>
    public static Columns Given(ColumnList list)
    {
        string[] names = list.Names("x", "y", "z");
        bool repeats = names.CountBy(name => name.ToLowerInvariant())
            .Any(count => count is { Key: "x" or "y" or "z" or "id", Value: > 1 });
        if (Named(names) is { Charges.Length: > 1 })
            throw new InputException($"--columns {Values.Quote(list.Text)} names two charges. Write _ for one.");
        return Named(names) is { } columns && !repeats
            ? columns with { AllowsMore = true }
            : throw new InputException(
                $"--columns {Values.Quote(list.Text)} must name x, y and z, once each. Name the columns from the "
                + "left, as in species,id,x,y,z, or give the three numbers, as in 3,4,5.");
    }

    public bool NamesOrCharges(int place) => Species.Contains(place) || Charges.Any(column => column.Place == place);

    /// <summary>The value of --columns that reads the rows alike, with the charge from this place.</summary>
    public string WithCharge(int charge) => string.Join(
        ',',
        Enumerable.Range(0, Math.Max(LastCoordinate, Math.Max(charge, Id)) + 1).Select(place =>
            place == charge ? "q"
            : place == X ? (Scaled.X ? "xs" : "x")
            : place == Y ? (Scaled.Y ? "ys" : "y")
            : place == Z ? (Scaled.Z ? "zs" : "z")
            : place == Id ? "id"
            : Species.Contains(place) ? "species" : "_"));

    /// <summary>Refuses the current row unless it has these columns.</summary>
    public void Require(LineReader lines)
    {
        if (lines.Words < Count || (lines.Words > Count && !AllowsMore))
        {
            throw lines.Refuse(
                $"An atom needs {Count} columns here, but {LineReader.Quote(lines.Text)} has {lines.Words}."
                + (lines.StopsInWord ? " The file seems to be cut short."
                    : lines.Text.ContainsAny(',', ';') ? " Put spaces between the columns." : ""));
        }
    }
}

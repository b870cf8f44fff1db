using System.Globalization;
using System.Text.RegularExpressions;

namespace AkkaOcp.Files.Structures;

/// <summary>What the comment line of extended XYZ says about the box and the rows.</summary>
internal sealed partial record XyzKeys
{
    private const int MostColumns = 100_000;

    public FileBox? Box { get; private init; }

    public bool IsPeriodic { get; private init; } = true;

    public Columns? Columns { get; private init; }

    public StatedPlasma Stated { get; private init; }

    /// <summary>The columns of text other than the species. A # there begins no comment.</summary>
    public HashSet<int> LabelColumns { get; private init; } = [];

    /// <summary>Reads the current line.</summary>
    public static XyzKeys Read(LineReader lines, bool readsProperties)
    {
        var keys = new XyzKeys();
        string? properties = null;
        foreach (Match pair in KeyAndValue().Matches(lines.Text.ToString()))
        {
            string value = pair.Groups["value"].Value;
            string[] items = value.Split(
                [' ', '\t', '\u00A0', ',', '"', '\'', '“', '”', '[', ']', '{', '}'],
                StringSplitOptions.RemoveEmptyEntries);
            switch (pair.Groups["key"].Value.Trim('"', '#').ToUpperInvariant())
            {
                // A plain comment may well say lattice=bcc or lattice=4.05.
                case "LATTICE" when items.Length > 1:
                    keys = keys with { Box = Once(keys.Box, ReadLattice(lines, items), "Lattice", lines) };
                    break;
                case "PROPERTIES" when value.Contains(':') && readsProperties:
                    properties = Once(properties, string.Concat(items), "Properties", lines);
                    break;
                case "PBC":
                    keys = keys with { IsPeriodic = !items.Any(item => item[0] is 'F' or 'f' or '0') };
                    break;
                case var key:
                    keys = keys with { Stated = keys.Stated.With(key, string.Concat(items)) };
                    break;
            }
        }

        return properties is null ? keys : keys.WithProperties(lines, properties);
    }

    private static T? Once<T>(T? earlier, T? value, string key, LineReader lines)
        where T : class => earlier is null || earlier.Equals(value)
        ? value
        : throw lines.Refuse($"The key {key} is given twice, with different values. Remove or rename one.");

    private static FileBox? ReadLattice(LineReader lines, string[] items)
    {
        double[] v = [.. items.Select(item => lines.Real(item))];
        return v.Length switch
        {
            // Some programs write zeros for "no box".
            _ when Array.TrueForAll(v, component => component == 0) => null,
            3 => FileBox.FromBounds(default, new(v[0], v[1], v[2]), default, lines.Number),
            9 => new(new(v[0], v[1], v[2]), new(v[3], v[4], v[5]), new(v[6], v[7], v[8]), default, lines.Number),
            _ => throw lines.Refuse(
                $"Lattice needs 9 numbers with decimal points, as in \"8.5 0 0 0 8.5 0 0 0 8.5\", not {v.Length}."),
        };
    }

    private XyzKeys WithProperties(LineReader lines, string properties)
    {
        int count = 0, x = -1, id = -1;
        bool hasPos = false;
        List<(int Place, string Name)> species = [], charges = [];
        HashSet<int> labels = [];
        foreach (string[] property in properties.ToUpperInvariant().Split(':').Chunk(3))
        {
            if (property.Length < 3 || !int.TryParse(property[2], CultureInfo.InvariantCulture, out int width)
                || width < 1 || width > MostColumns - count)
            {
                throw lines.Refuse(
                    "Properties must list name:type:columns, as in species:S:1:pos:R:3, not "
                    + $"{LineReader.Quote(properties)}.");
            }

            switch (property[0], width)
            {
                case ("POS", 3) when hasPos:
                    throw lines.Refuse("Properties names pos twice. Rename one, or choose with --columns.");
                case ("POS", 3):
                case ("POSITIONS", 3) when x < 0:
                    (x, hasPos) = (count, property[0] == "POS");
                    break;
                case ("ID", 1) when property[1] is "I" or "R":
                    id = count;
                    break;
                case ("SPECIES" or "TYPE" or "ELEMENT", 1):
                case ("Z", 1) when species.Count == 0 || property[1] == "I":
                    if (species.Count > 0 && property[1] == "S")
                        labels.Add(count);
                    species.Add((count, property[0]));
                    break;
                case ("CHARGE" or "CHARGES" or "INITIAL_CHARGES" or "Q", 1):
                    charges.Add((count, property[0].ToLowerInvariant()));
                    break;
                case var _ when property[1] == "S":
                    labels.UnionWith(Enumerable.Range(count, width));
                    break;
            }

            count += width;
        }

        // Beside a type, a later Z would make "1" the name of hydrogen too.
        bool hasType = species.Exists(column => column.Name == "TYPE");
        int[] names = [.. species.Where((column, i) => !(hasType && i > 0 && column.Name == "Z")).Select(c => c.Place)];
        Columns columns = x >= 0
            ? Columns.From(x, count) with { Id = id, Species = names, Charges = [.. charges] }
            : throw lines.Refuse(
                $"Properties names no positions: {LineReader.Quote(properties)} lacks pos:R:3. Name them with "
                + "--columns.");
        return this with { Columns = columns, LabelColumns = labels };
    }

    // Every pair is matched, with its whole key, so that unit-lattice and a key within a quoted value are passed over.
    [GeneratedRegex(
        """(?<key>"[^"=]*"|[^\s="]+)\s*=\s*(?<value>"(?:[^"\\]|\\.)*"|'[^']*'|“[^”]*”|"""
        + """\{[^}]*\}|\[(?:[^\[\]]|\[[^\[\]]*\])*\]|"[^"]*$|\S+)""",
        RegexOptions.NonBacktracking)]
    private static partial Regex KeyAndValue();
}

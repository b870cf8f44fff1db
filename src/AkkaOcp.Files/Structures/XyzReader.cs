using System.Globalization;
using System.Text.RegularExpressions;

namespace AkkaOcp.Files.Structures;

/// <summary>XYZ: the atom count, a comment line and a row per atom. Extended XYZ has keys in the comment.</summary>
internal static partial class XyzReader
{
    private const int MostColumns = 100_000;

    /// <summary>The frames from the current line on.</summary>
    public static IEnumerable<Frame> Frames(LineReader lines)
    {
        while (!lines.AtEnd)
        {
            var frame = new Frame(lines.AtomCount(), lines.Number);
            lines.Next();
            Columns? declared = ReadKeys(lines, frame);
            frame.ReadAtoms(lines, () => declared ?? PlainColumns(lines, frame), () => IsCount(lines));
            yield return frame;
        }
    }

    private static bool IsCount(LineReader lines) =>
        (lines.Words == 1 || (lines.Words == 2 && lines.Has(1, "atoms"))) && lines.IsInteger(0);

    private static Columns PlainColumns(LineReader lines, Frame frame)
    {
        if (lines.Words == 3 && !char.IsLetter(lines[0][0]))
            return Columns.From(x: 0, count: 3);
        if (lines.Words > 4 && !char.IsLetter(lines[0][0]))
        {
            frame.Warnings.Add(
                $"Line {lines.Number} has {lines.Words} columns and nothing names them. Columns 2 to 4 are taken as "
                + "x, y and z. A Properties key in the comment line can say otherwise.");
        }

        return Columns.From(x: 1, count: 4) with { Species = 0, AllowsMore = true };
    }

    private static Columns? ReadKeys(LineReader lines, Frame frame)
    {
        Columns? columns = null;
        foreach (Match pair in KeyAndValue().Matches(lines.Text.ToString()))
        {
            string value = pair.Groups["value"].Value;
            string[] items = value.Split(
                [' ', '\t', '\u00A0', ',', '"', '\'', '“', '”', '[', ']', '{', '}'],
                StringSplitOptions.RemoveEmptyEntries);
            switch (pair.Groups["key"].Value.ToUpperInvariant())
            {
                // A plain comment may well say lattice=bcc or lattice=4.05.
                case "LATTICE" when items.Length > 1:
                    frame.Box = ReadLattice(lines, items);
                    break;
                case "PROPERTIES" when value.Contains(':'):
                    columns = ReadProperties(lines, string.Concat(items));
                    break;
                case "PBC":
                    frame.IsPeriodic = !items.Any(item => item[0] is 'F' or 'f' or '0');
                    break;
            }
        }

        return columns;
    }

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

    private static Columns ReadProperties(LineReader lines, string properties)
    {
        int count = 0, x = -1, species = -1, charge = -1;
        foreach (string[] property in properties.Split(':').Chunk(3))
        {
            if (property.Length < 3 || !int.TryParse(property[2], CultureInfo.InvariantCulture, out int width)
                || width < 1 || width > MostColumns - count)
            {
                throw lines.Refuse(
                    "Properties must list name:type:columns, as in species:S:1:pos:R:3, not "
                    + $"{LineReader.Quote(properties)}.");
            }

            switch (property[0].ToUpperInvariant(), width)
            {
                case ("POS" or "POSITIONS", 3):
                    x = count;
                    break;
                case ("SPECIES" or "Z" or "TYPE", 1) when species < 0:
                    species = count;
                    break;
                case ("CHARGE" or "CHARGES" or "INITIAL_CHARGES" or "Q", 1):
                    charge = count;
                    break;
            }

            count += width;
        }

        return x >= 0
            ? Columns.From(x, count) with { Species = species, Charge = charge }
            : throw lines.Refuse($"Properties names no positions: {LineReader.Quote(properties)} lacks pos:R:3.");
    }

    // Every pair is matched, so that a key's name inside another key's quoted value is passed over.
    [GeneratedRegex(
        """(?<key>\w+)"?\s*=\s*(?<value>"(?:[^"\\]|\\.)*"|'[^']*'|“[^”]*”|"""
        + """\{[^}]*\}|\[(?:[^\[\]]|\[[^\[\]]*\])*\]|"[^"]*$|\S+)""",
        RegexOptions.NonBacktracking)]
    private static partial Regex KeyAndValue();
}

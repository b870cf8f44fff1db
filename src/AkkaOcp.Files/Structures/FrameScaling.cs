using AkkaOcp.Physics;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Files.Structures;

/// <summary>Checks that a frame can be a plasma's periodic cube, and turns its atoms into ions.</summary>
internal static class FrameScaling
{
    // Edges printed to six digits can differ by this share. Each axis is scaled by its own length.
    private const double CubeTolerance = 2e-5;

    // Further out, a double no longer resolves L/2³².
    private const double FarthestImage = 1e6;

    public static LoadedStructure ToPlasma(Frame frame, long index, StructureOptions options, LineReader lines)
    {
        if (frame.Count < 2)
            throw lines.Refuse(frame.CountLine, $"There are fewer than two ions: the file announces {frame.Count}.");
        FileBox box = Cube(frame.Box, options.Box, lines);
        frame.Finish?.Invoke();
        List<Atom> atoms = frame.Atoms;
        SortById(frame, lines);
        if (frame.Scaled is not ((true, true, true) or (false, false, false)) && !IsAlongAxes(box))
            throw lines.Refuse(box.Line, "In a rotated box all three coordinates must be scaled, or none.");

        var ions = new Configuration(atoms.Count);
        for (int ion = 0; ion < ions.Count; ion++)
        {
            var (x, y, z) = Fractions(atoms[ion].At, box, frame.Scaled);
            if (!(Math.Abs(x) + Math.Abs(y) + Math.Abs(z) < FarthestImage))
                throw lines.Refuse(atoms[ion].Line, "The atom lies over a million box sides away. Check the units.");
            ions[ion] = Position.FromFractions(x, y, z);
        }

        if (TwoOnOneSpot(ions) is var (one, other))
        {
            long first = Math.Min(atoms[one].Line, atoms[other].Line);
            throw lines.Refuse(
                Math.Max(atoms[one].Line, atoms[other].Line),
                $"This ion stands on the same spot as that of line {first}, or on its periodic image, so the energy "
                + "is infinite. Remove one of the two.");
        }

        FileCharges? charges = options.Charges is { } choice ? FileCharges.Of(frame, choice, lines) : null;
        string[] warnings = [.. Warnings(frame, charges is null).Select(text => $"{lines.Path}: {text}")];
        return new(ions, [.. atoms.Select(atom => atom.Id)], index, warnings)
        {
            Charges = charges,
            Stated = frame.Stated,
        };
    }

    private static FileBox Cube(FileBox? box, double? given, LineReader lines)
    {
        if (box is null)
        {
            return given is { } l
                ? FileBox.FromBounds(default, new(l, l, l), default, 0)
                : throw new InputException(
                    $"{lines.Path} gives no box. Give the side of its cube, in the file's units, with --box L.");
        }

        double side = box.A.Length;
        double[] sides = [side, box.B.Length, box.C.Length];
        if (!Array.TrueForAll(sides, length => length is > 1e-100 and < 1e100))
            throw lines.Refuse(box.Line, "The box needs three edges of a positive, finite length.");
        bool upright = new[] { box.A.Dot(box.B), box.A.Dot(box.C), box.B.Dot(box.C) }
            .All(product => Math.Abs(product) <= CubeTolerance * side * side);
        if (!upright || sides.Max() - sides.Min() > CubeTolerance * side)
        {
            throw lines.Refuse(
                box.Line,
                $"The box is not a cube: its edges are {string.Join(", ", sides.Select(s => Notation.Rounded(s, 7)))}"
                + $"{(upright ? "" : ", and not at right angles")}. The potentials are those of a cubic box.");
        }

        return given is not { } other || Math.Abs(other - side) <= CubeTolerance * side
            ? box
            : throw lines.Refuse(
                box.Line,
                $"The file's own box has the side {Notation.Rounded(side, 7)}, not {Notation.Number(other)}. "
                + "Leave out --box.");
    }

    private static bool IsAlongAxes(FileBox box) =>
        new[] { box.A.Y, box.A.Z, box.B.X, box.B.Z, box.C.X, box.C.Y }
            .All(component => Math.Abs(component) <= CubeTolerance * box.A.Length);

    private static Triple Fractions(Triple at, FileBox box, (bool X, bool Y, bool Z) scaled)
    {
        Triple r = at.Minus(box.Corner);
        return new(
            scaled.X ? at.X : r.Dot(box.A) / box.A.Dot(box.A),
            scaled.Y ? at.Y : r.Dot(box.B) / box.B.Dot(box.B),
            scaled.Z ? at.Z : r.Dot(box.C) / box.C.Dot(box.C));
    }

    // LAMMPS writes atoms in whatever order its processors hold them. Under "atom_modify id no" all are 0.
    private static void SortById(Frame frame, LineReader lines)
    {
        List<Atom> atoms = frame.Atoms;
        if (atoms.Zip(atoms.Skip(1)).All(pair => pair.First.Id < pair.Second.Id)
            || (!frame.MayRepeatIds && atoms.TrueForAll(a => a.Id == 0)))
        {
            return;
        }

        atoms.Sort((a, b) => (a.Id, a.Line).CompareTo((b.Id, b.Line)));
        int twin = Enumerable.Range(1, atoms.Count - 1).FirstOrDefault(i => atoms[i].Id == atoms[i - 1].Id);
        if (twin == 0)
            return;
        string problem = $"The id {atoms[twin].Id} is also that of line {atoms[twin - 1].Line}.";
        if (!frame.MayRepeatIds)
            throw lines.Refuse(atoms[twin].Line, problem);

        frame.Warnings.Add($"Line {atoms[twin].Line}: {problem} So the atoms are numbered by their rows.");
        atoms.Sort((a, b) => a.Line.CompareTo(b.Line));
        for (int row = 0; row < atoms.Count; row++)
            atoms[row] = atoms[row] with { Id = row + 1 };
    }

    /// <summary>
    /// An ion and its image differ by the rounding of the file's digits. So this finds ions in one cell of side
    /// 10⁻⁶ L, on four grids shifted along the diagonal: a pair within a quarter cell is cut by three at most.
    /// </summary>
    private static (int, int)? TwoOnOneSpot(Configuration ions)
    {
        const int CellBits = 12, KeyBits = 32 - CellBits;
        var keys = new ulong[ions.Count];
        var order = new int[ions.Count];
        for (uint shift = 0; shift < 1 << CellBits; shift += 1 << (CellBits - 2))
        {
            for (int ion = 0; ion < ions.Count; ion++)
            {
                var (x, y, z) = ions[ion];
                keys[ion] = (Cell(x + shift) << 2 * KeyBits) | (Cell(y + shift) << KeyBits) | Cell(z + shift);
                order[ion] = ion;
            }

            Array.Sort(keys, order);
            for (int i = 1; i < keys.Length; i++)
            {
                if (keys[i] == keys[i - 1])
                    return (order[i - 1], order[i]);
            }
        }

        return null;

        static ulong Cell(uint coordinate) => coordinate >> CellBits;
    }

    private static IEnumerable<string> Warnings(Frame frame, bool ignoresCharges)
    {
        string? mixed = (frame.HasSeveralSpecies, frame.HasUnequalCharges) switch
        {
            (true, true) => "several species and unequal charges",
            (true, false) => "several species",
            (false, true) => "unequal charges",
            _ => null,
        };
        if (mixed is not null && ignoresCharges)
            yield return $"The file has {mixed}. Every atom counts as one ion of the same charge. --charges reads "
                + "them.";
        if (!frame.IsPeriodic)
            yield return "The box is marked as not periodic. It is taken as periodic along all three axes.";
        if (!ignoresCharges && frame.UnendedValue is { } unended)
            yield return unended;
        foreach (string warning in frame.Warnings)
            yield return warning;
    }
}

using System.Globalization;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Model;
using AkkaOcp.Sweeps.Planning.Input;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Files.Structures;

internal enum StructureFormat
{
    ExtendedXyz,
    LammpsData,
}

/// <summary>Writes ions with lengths in a. Reading a file back gives the same positions to the bit.</summary>
internal static class StructureWriter
{
    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    /// <summary>The format that a file's name stands for, or null.</summary>
    public static StructureFormat? FormatOf(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".XYZ" or ".EXTXYZ" => StructureFormat.ExtendedXyz,
        ".DATA" or ".LMP" => StructureFormat.LammpsData,
        _ => null,
    };

    /// <summary>The plasma, as pairs of key=value.</summary>
    public static string Keys(Plasma plasma) => $"potential={Notation.Name(plasma.Potential)}"
        + (plasma.Kappa > 0 ? $" kappa={Notation.Number(plasma.Kappa)}" : "");

    /// <summary>Other programs want an element, so ions without a charge of their own are hydrogen.</summary>
    /// <param name="writer">Where to.</param>
    /// <param name="ions">The configuration.</param>
    /// <param name="keys">Pairs of key=value for the comment line.</param>
    /// <param name="forces">The force on each ion, for three more columns.</param>
    /// <param name="ids">The id of each ion. They get a last column, unless they only count the rows.</param>
    /// <param name="charges">Those of a mixture.</param>
    public static void WriteXyz(
        TextWriter writer, Configuration ions, string keys, IReadOnlyList<Force>? forces = null,
        IReadOnlyList<long>? ids = null, FileCharges? charges = null)
    {
        if (ids is not null && ids.Index().All(id => id.Item == id.Index + 1))
            ids = null;
        string more = (charges is null ? "" : ":initial_charges:R:1")
            + (forces is null ? "" : ":forces:R:3") + (ids is null ? "" : ":id:I:1");
        double side = new Box(ions.Count).Side;
        writer.WriteLine(ions.Count.ToString(Invariant));
        writer.WriteLine(string.Create(
            Invariant,
            $"Lattice=\"{side} 0 0 0 {side} 0 0 0 {side}\" "
            + $"Properties=species:S:1:pos:R:3{more} pbc=\"T T T\" {keys}"));
        for (int ion = 0; ion < ions.Count; ion++)
        {
            string force = forces is null ? "" : " " + Join(forces[ion], ' ');
            string id = ids is null ? "" : " " + ids[ion].ToString(Invariant);
            string charge = charges is null ? "" : " " + charges.Z[ion].ToString(Invariant);
            writer.WriteLine($"{charges?.Labels[ion] ?? "H"} {Place(ions[ion], side, ' ')}{charge}{force}{id}");
        }
    }

    /// <summary>
    /// Unit charges and masses, so that under <c>units lj</c> the Coulomb energy per atom is u/Γ. A mixture has a type
    /// for each of its charges Z, with its mass in u, and its element in the comment where other programs look for it.
    /// </summary>
    public static void WriteLammpsData(TextWriter writer, Configuration ions, string keys, FileCharges? charges = null)
    {
        List<double> types = [.. charges?.Z.Distinct().Order().ToList() ?? [1]];
        bool areElements = types.TrueForAll(z => Species.Symbol(z) != "X");
        string masses = charges is null ? "1 1.0" : string.Join(
            writer.NewLine,
            Species.Masses(types).Select((mass, type) => string.Create(
                Invariant, $"{type + 1} {mass}{(areElements ? $" # {Species.Symbol(types[type])}" : "")}")));
        double side = new Box(ions.Count).Side;
        writer.WriteLine(string.Create(Invariant, $"""
            {(charges is null ? "One-component plasma" : "Ionic mixture")} from ocp, lengths in ion-sphere radii: {keys}

            {ions.Count} atoms
            {types.Count} atom types

            0 {side} xlo xhi
            0 {side} ylo yhi
            0 {side} zlo zhi

            Masses

            {masses}

            Atoms # charge

            """));
        for (int ion = 0; ion < ions.Count; ion++)
        {
            string kind = charges?.Z[ion] is { } z ? string.Create(Invariant, $"{types.IndexOf(z) + 1} {z}") : "1 1.0";
            writer.WriteLine(string.Create(Invariant, $"{ion + 1} {kind} {Place(ions[ion], side, ' ')}"));
        }
    }

    /// <summary>A CSV table of each ion's id, position and force, and its charge if those were read.</summary>
    public static void WriteForceTable(TextWriter writer, LoadedStructure structure, IReadOnlyList<Force> forces)
    {
        double side = new Box(structure.Ions.Count).Side;
        writer.WriteLine("id,x,y,z,fx,fy,fz" + (structure.Charges is null ? "" : ",charge"));
        for (int ion = 0; ion < forces.Count; ion++)
        {
            string charge = structure.Charges is { } charges ? "," + charges.Z[ion].ToString(Invariant) : "";
            writer.WriteLine(string.Create(
                Invariant,
                $"{structure.Ids[ion]},{Place(structure.Ions[ion], side, ',')},{Join(forces[ion], ',')}{charge}"));
        }
    }

    // Twelve digits place an ion fifty times finer than L/2³².
    private static string Place(Position position, double side, char gap)
    {
        var (x, y, z) = position.ToFractions();
        return string.Create(Invariant, $"{x * side:G12}{gap}{y * side:G12}{gap}{z * side:G12}");
    }

    private static string Join(Force force, char gap) =>
        string.Create(Invariant, $"{force.X}{gap}{force.Y}{gap}{force.Z}");
}

using System.Globalization;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Dynamics;
using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Files.Structures;

/// <summary>
/// Writes the frames of a trajectory. Positions are unwrapped and in a, velocities in a ω_p, and masses in u, or 1 for
/// ions that are all alike.
/// </summary>
/// <param name="writer">Where to.</param>
/// <param name="start">The positions of the first frame.</param>
/// <param name="keys">Pairs of key=value for the comment line of extended XYZ, or null for a LAMMPS dump.</param>
internal sealed class FrameWriter(TextWriter writer, Configuration start, string? keys)
{
    private const string Columns = "species:S:1:pos:R:3:initial_charges:R:1:masses:R:1:momenta:R:3:velocities:R:3";

    private readonly double _side = new Box(start.Count).Side;

    public static bool IsDump(string path) => Path.GetExtension(path).ToUpperInvariant() is ".DUMP" or ".LAMMPSTRJ";

    public void Write(Flight flight, int frame, double time)
    {
        writer.WriteLine(keys is null
            ? Text($"""
                ITEM: TIMESTEP
                {frame}
                ITEM: NUMBER OF ATOMS
                {start.Count}
                ITEM: BOX BOUNDS pp pp pp
                0 {_side}
                0 {_side}
                0 {_side}
                ITEM: ATOMS id type element charge mass xu yu zu vx vy vz
                """)
            : Text($"""
                {start.Count}
                Lattice="{_side} 0 0 0 {_side} 0 0 0 {_side}" Properties={Columns} pbc="T T T" time={time:G12} {keys}
                """));
        for (int ion = 0; ion < start.Count; ion++)
        {
            // The charge's column is not called q, at which ASE 3.22 fails.
            var (z, mass, _) = flight.Inertia.Nuclei[flight.Kinds[ion]];
            var (x, y, up) = start[ion].ToFractions();
            ReadOnlySpan<float> by = flight.Displacements.AsSpan(3 * ion), v = flight.Velocities.AsSpan(3 * ion);
            string place = Text($"{x * _side + by[0]:G12} {y * _side + by[1]:G12} {up * _side + by[2]:G12}");
            string velocity = Text($"{v[0]} {v[1]} {v[2]}"), element = Species.Symbol(z);
            writer.WriteLine(keys is null
                ? Text($"{ion + 1} {flight.Kinds[ion] + 1} {element} {z} {mass} {place} {velocity}")
                : Text($"{element} {place} {z} {mass} {mass * v[0]:G8} {mass * v[1]:G8} {mass * v[2]:G8} {velocity}"));
        }
    }

    private static string Text(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);
}

using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Potentials;

namespace AkkaOcp.Physics;

/// <summary>A force in (Ze)²/a². Times Γ it is in kT/a.</summary>
internal readonly record struct Force(double X, double Y, double Z)
{
    public Force Plus(Force other) => new(X + other.X, Y + other.Y, Z + other.Z);

    public Force Times(double factor) => new(factor * X, factor * Y, factor * Z);
}

/// <summary>−∇U/Γ for each ion of one configuration.</summary>
internal static class Forces
{
    private const int IonsPerSlice = 32;

    /// <summary>In double precision: O(N²) for the AAEP and O(N^1.5) for Ewald. A crew changes no bit.</summary>
    public static Force[] Of(Configuration ions, Plasma plasma, Crew crew) =>
        Interaction.Of(plasma).ExactForces(ions, plasma.Charges(ions.Count), crew);

    /// <summary>In O(N log N) and single precision, as the hybrid sampler has them. For large cells.</summary>
    public static Force[] ByMesh(Configuration ions, Plasma plasma, Crew crew)
    {
        var cell = new Cell(ions, 1, plasma, Processor.Width);
        IForceField field = ForceLayout.ForOne(cell.Box, plasma).Build(cell);
        field.Ions.Load(ions);

        // Hundreds of ions within one mesh spacing saturate the mesh.
        return double.IsNaN(field.ForcesAndEnergy(crew, CancellationToken.None))
            ? Of(ions, plasma, crew)
            : field.Ions.ForcesByIon(ions.Count);
    }

    public static Force[] Aaep(Configuration ions, VectorWidth width, Crew crew, Charges? charges = null)
    {
        charges ??= new(ions.Count);
        Func<Configuration, int, (int, int), Force> from = width switch
        {
            VectorWidth.Bits512 => AaepForces<Double512>.On,
            VectorWidth.Bits256 => AaepForces<Double256>.On,
            _ => AaepForces<Double128>.On,
        };
        return ForEachIon(charges, crew, (ion, species) => from(ions, ion, charges.Range(species)));
    }

    /// <summary>The result does not depend on the cut-off, which is in a and at most L/2.</summary>
    public static Force[] Ewald(Configuration ions, double cutoff, Crew crew, Charges? charges = null, double kappa = 0)
    {
        charges ??= new(ions.Count);
        EwaldForces[] fields = [.. Enumerable.Range(0, charges.Species).Select(species =>
            new EwaldForces(charges.Select(ions, species), new Box(ions.Count), cutoff, kappa, crew))];
        return ForEachIon(charges, crew, (ion, species) => fields[species].At(ions[ion]));
    }

    // From the field of each species' unit charges at an ion.
    private static Force[] ForEachIon(Charges charges, Crew crew, Func<int, int, Force> field)
    {
        var forces = new Force[charges.Ions];
        crew.Run((forces.Length + IonsPerSlice - 1) / IonsPerSlice, slice =>
        {
            for (int ion = slice * IonsPerSlice; ion < Math.Min(forces.Length, (slice + 1) * IonsPerSlice); ion++)
            {
                for (int species = 0; species < charges.Species; species++)
                    forces[ion] = forces[ion].Plus(field(ion, species).Times(charges.Of(ion) * charges[species]));
            }
        });
        return forces;
    }
}

using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Potentials;

namespace AkkaOcp.Physics;

/// <summary>A force in (Ze)²/a². Times Γ it is in kT/a.</summary>
internal readonly record struct Force(double X, double Y, double Z)
{
    public Force Plus(Force other) => new(X + other.X, Y + other.Y, Z + other.Z);
}

/// <summary>−∇U/Γ for each ion of one configuration.</summary>
internal static class Forces
{
    private const int IonsPerSlice = 32;

    /// <summary>In double precision: O(N²) for the AAEP and O(N^1.5) for Ewald. A crew changes no bit.</summary>
    public static Force[] Of(Configuration ions, Plasma plasma, Crew crew) =>
        Interaction.Of(plasma).ExactForces(ions, crew);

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

    public static Force[] Aaep(Configuration ions, VectorWidth width, Crew crew) => ForEachIon(ions, crew, width switch
    {
        VectorWidth.Bits512 => ion => AaepForces<Double512>.On(ions, ion),
        VectorWidth.Bits256 => ion => AaepForces<Double256>.On(ions, ion),
        _ => ion => AaepForces<Double128>.On(ions, ion),
    });

    /// <summary>The result does not depend on the cut-off, which is in a and at most L/2.</summary>
    public static Force[] Ewald(Configuration ions, double cutoff, Crew crew)
    {
        var sum = new EwaldForces(ions, cutoff, crew);
        return ForEachIon(ions, crew, ion => sum.At(ions[ion]));
    }

    private static Force[] ForEachIon(Configuration ions, Crew crew, Func<int, Force> forceOn)
    {
        var forces = new Force[ions.Count];
        crew.Run((ions.Count + IonsPerSlice - 1) / IonsPerSlice, slice =>
        {
            for (int ion = slice * IonsPerSlice; ion < Math.Min(ions.Count, (slice + 1) * IonsPerSlice); ion++)
                forces[ion] = forceOn(ion);
        });
        return forces;
    }
}

using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Physics.Potentials;

namespace AkkaOcp.Physics;

/// <summary>The energy of one configuration, as u/Γ = U/(NkTΓ).</summary>
public static class Energy
{
    /// <summary>The sum over all pairs in double precision: O(N²), and good to about 1e-12.</summary>
    /// <param name="ions">No two of them may stand on one spot.</param>
    /// <param name="potential">The interaction.</param>
    /// <param name="crew">Threads that help, if any. They change no bit of the result.</param>
    /// <param name="stop">Abandons the sum with an <see cref="OperationCanceledException"/>.</param>
    public static double Exact(
        Configuration ions, Potential potential, Crew? crew = null, CancellationToken stop = default)
    {
        ArgumentNullException.ThrowIfNull(ions);
        return Exact(ions, new Plasma(potential), crew ?? new Crew(), stop);
    }

    /// <summary>The same energy in O(N log N), to about 2e-7 for a fluid. Small cells get the exact sum.</summary>
    /// <inheritdoc cref="Exact(Configuration, Potential, Crew, CancellationToken)" path="/param"/>
    public static double ByMesh(
        Configuration ions, Potential potential, Crew? crew = null, CancellationToken stop = default)
    {
        ArgumentNullException.ThrowIfNull(ions);
        return ByMesh(ions, new Plasma(potential), crew ?? new Crew(), stop);
    }

    /// <summary>N_s of one ion: the ions and images within r_m of it, itself included.</summary>
    public static long IonsInSphere(Configuration ions, int ion)
    {
        ArgumentNullException.ThrowIfNull(ions);
        return SphereCount.Around(ions, ion);
    }

    internal static double Exact(Configuration ions, Plasma plasma, Crew crew, CancellationToken stop) =>
        Exact(ions, new Cell(ions, 1, plasma, Processor.Width).Sums, crew, stop);

    // Γ only picks the mesh: the one that is fine enough for a crystal.
    internal static double ByMesh(Configuration ions, Plasma plasma, Crew crew, CancellationToken stop) =>
        EnergyMesh.Sum(new Cell(ions, Matter.LeastCrystalGamma, plasma, Processor.Width), crew, stop);

    internal static double Exact(Configuration ions, PairSums sums, Crew crew, CancellationToken stop) =>
        new ExactEnergy(ions, sums).PerIon(crew, stop);
}

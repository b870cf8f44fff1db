using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Potentials;

namespace AkkaOcp.Physics.Fields;

/// <summary>
/// The mesh and cut-off for the forces in a cell: the fastest whose energy biases u by less than 2e-7 Γ. The choice
/// follows from Γ, N and the plasma alone.
/// </summary>
/// <param name="Box">The cell.</param>
/// <param name="Points">Mesh points a side.</param>
/// <param name="SpacingsPerCutoff">r_c/h, with h the mesh spacing.</param>
/// <param name="IsFine">
/// A wider window: for a crystal, whose errors add up in phase, and for forces that are wanted for their own sake.
/// </param>
internal sealed record ForceLayout(Box Box, int Points, double SpacingsPerCutoff, bool IsFine)
{
    /// <summary>
    /// What the lists reach beyond r_c, in a. They last for one step, in which a pair closes in by about 0.2 a.
    /// </summary>
    private const double Skin = 0.25;

    /// <summary>r_c in L.</summary>
    public double Cutoff { get; private init; } = SpacingsPerCutoff / Points;

    /// <summary>False where the screening leaves nothing beyond the cut-off.</summary>
    public bool HasMesh { get; private init; } = true;

    /// <summary>Of the neighbour lists, in L.</summary>
    public double Reach => Math.Min(0.5, Cutoff + Skin / Box.Side);

    /// <summary>The modelled time of one ion's force on one AVX-512 core, lists and energies included.</summary>
    public double Nanoseconds =>
        0.2 * Math.Pow(Reach * Box.Side + 2, 3) + (HasMesh
            ? (IsFine ? 90 : 65) + (Points > 96 ? 1.2 : 0.6) * MeshGrid.SolveNanoseconds(Points) / Box.N
            : 20);

    /// <summary>For the dynamics of a chain.</summary>
    public static ForceLayout For(double gamma, Box box, Plasma plasma, bool mayBeCrystal)
    {
        gamma = plasma.Strength(gamma);

        // Waves that the mesh misses would have lowered u by about their variance, Γ² KinkError²/4.
        var interaction = Interaction.Of(plasma);
        bool Suffices(int points) => box.Side / points <= (gamma > 30 ? 0.85 : 1)
            && gamma * Math.Pow(interaction.KinkError(box, box.Side / points), 2) / 4 < 5e-8
            && (interaction.IsSmooth || !mayBeCrystal || points >= MeshGrid.PointsForBraggPeaks);

        // What the split leaves beyond the mesh's reach counts as far as S(k) has peaks there.
        double spacings = mayBeCrystal ? 6.5 : gamma > 30 ? 5.25 : 4.5;
        return MeshGrid.Sizes.Where(Suffices).DefaultIfEmpty(MeshGrid.Sizes[^1])
            .Select(points => new ForceLayout(box, points, spacings, mayBeCrystal))
            .Concat(PlainCutoffs(box, plasma))
            .MinBy(layout => layout.Nanoseconds)!;
    }

    /// <summary>For the forces of one configuration, whatever its order.</summary>
    public static ForceLayout ForOne(Box box, Plasma plasma)
    {
        bool Suffices(int points) =>
            box.Side / points <= 1 && Interaction.Of(plasma).KinkError(box, box.Side / points) < 2e-6;
        return new(box, MeshGrid.Sizes.FirstOrDefault(Suffices, MeshGrid.Sizes[^1]), 5.25, IsFine: true);
    }

    public IForceField Build(Cell cell) => cell.Width switch
    {
        VectorWidth.Bits512 => Build<Float512>(cell),
        VectorWidth.Bits256 => Build<Float256>(cell),
        _ => Build<Float128>(cell),
    };

    // Ending the potential smoothly at r_c moves u/Γ by about half of what is taken from it at r = 0.
    private static IEnumerable<ForceLayout> PlainCutoffs(Box box, Plasma plasma) =>
        from tenths in Enumerable.Range(20, 80)
        let cutoff = tenths / 10.0
        let x = plasma.Kappa * cutoff
        where cutoff + Skin < box.Side / 2 && Math.Exp(-x) * (3 + x) / (4 * cutoff) < 5e-8 * plasma.Stiffness
        select new ForceLayout(box, 1, 0, IsFine: false) { Cutoff = cutoff / box.Side, HasMesh = false };

    private IForceField Build<T>(Cell cell)
        where T : unmanaged, IFloatLanes<T> =>
        IsFine ? new MeshForces<T, FineForceGrade>(cell, this) : new MeshForces<T, ForceGrade>(cell, this);
}

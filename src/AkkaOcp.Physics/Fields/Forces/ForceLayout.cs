using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Potentials;

namespace AkkaOcp.Physics.Fields;

/// <summary>The mesh and cut-off for the forces in a cell.</summary>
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
    public const double Skin = 0.25;

    /// <summary>In a. Only the smallest cells and the AAEP get a shorter spacing, where errors grow again.</summary>
    public const double SmallSpacing = 0.35;

    /// <summary>h in a.</summary>
    public double Spacing => Box.Side / Points;

    /// <summary>r_c in L.</summary>
    public double Cutoff { get; init; } = SpacingsPerCutoff / Points;

    /// <summary>False where the screening leaves nothing beyond the cut-off.</summary>
    public bool HasMesh { get; init; } = true;

    /// <summary>
    /// Whether the near pairs' energy is summed so that its rounding averages out. If not, the rounded constants and
    /// exponential err alike for all pairs at one distance.
    /// </summary>
    public bool IsUnbiased { get; init; }

    /// <summary>Of the neighbour lists, in L.</summary>
    public double Reach => Math.Min(0.5, Cutoff + Skin / Box.Side);

    /// <summary>For the forces of one configuration, whatever its order.</summary>
    public static ForceLayout ForOne(Box box, Plasma plasma)
    {
        bool Suffices(int points) =>
            box.Side / points <= 1 && Interaction.Of(plasma).KinkError(box, box.Side / points) < 2e-6;
        return new(box, MeshGrid.Sizes.FirstOrDefault(Suffices, MeshGrid.Sizes[^1]), 5.25, IsFine: true);
    }

    /// <summary>The field on a layout, or of direct sums if there is none.</summary>
    public static IForceField Field(ForceLayout? layout, Cell cell) =>
        layout is null ? new DirectForces(cell) : layout.Build(cell);

    /// <summary>The memory of that field.</summary>
    public static long Bytes(ForceLayout? layout, int n) => layout is not null
        ? (4 << 20) + 250L * n + 6L * new MeshGrid(layout.Points).Length
        : (1 << 20) + (40L + 12 * DirectForces.Parts(n)) * n;

    public IMeshField Build(Cell cell) => cell.Width switch
    {
        VectorWidth.Bits512 => Build<Float512>(cell),
        VectorWidth.Bits256 => Build<Float256>(cell),
        _ => Build<Float128>(cell),
    };

    private IMeshField Build<T>(Cell cell)
        where T : unmanaged, IFloatLanes<T> =>
        IsFine ? new MeshForces<T, FineForceGrade>(cell, this) : new MeshForces<T, ForceGrade>(cell, this);
}

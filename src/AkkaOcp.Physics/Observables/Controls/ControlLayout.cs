using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Potentials;

namespace AkkaOcp.Physics.Observables;

/// <summary>Which control variates a chain measures, and how far they reach.</summary>
/// <param name="Cutoff">Of the pair terms, in a.</param>
/// <param name="Radial">The radial functions of each family of pairs.</param>
/// <param name="HasForce">Whether the term with F = f is summed, which needs the potential's Laplacian.</param>
/// <param name="WaveRadius">The longest k that is summed wave by wave, in 2π/L.</param>
/// <param name="MeshPoints">A side of the mesh for <see cref="MeshControl{T}"/>, or 0 without that term.</param>
internal sealed record ControlLayout(double Cutoff, int Radial, bool HasForce, double WaveRadius, int MeshPoints)
{
    /// <summary>The cut-off stays short of where the AAEP's second image begins.</summary>
    private const double ShareOfSide = 0.379;

    /// <summary>In a: the side of the smallest cell that holds these pair terms.</summary>
    public double LeastSide => Cutoff / ShareOfSide;

    /// <summary>All terms but the mesh's. They reach further where screening is weak.</summary>
    public static ControlLayout Full(double gamma, Box box, Plasma plasma)
    {
        // Up to k = 1.3/a, and about 1000 waves at most. The AAEP's Laplacian counts the ions within r_m, in O(N²).
        bool isSmooth = Interaction.Of(plasma).IsSmooth;
        return new(
            Math.Min(Math.Clamp(3.7 * Math.Pow(gamma, -0.22), 3.2, 6), ShareOfSide * box.Side),
            ControlSums.Radial,
            isSmooth || (!plasma.IsMixed && box.N <= 5000),
            gamma < (isSmooth ? 1 : 5) ? Math.Min(8, 1.3 * box.Side / (2 * Math.PI)) : 0,
            0);
    }

    /// <summary>The terms that pay in a fluid.</summary>
    public static ControlLayout ForFluid(double gamma, Box box, Plasma plasma, SamplerKind sampler)
    {
        ControlLayout full = Full(gamma, box, plasma);
        bool isSmooth = Interaction.Of(plasma).IsSmooth, isLarge = box.N > 2000;

        // At strong coupling the first shell of neighbours gives nearly all the gain.
        if (sampler == SamplerKind.Hybrid && gamma >= 20 && !plasma.IsMixed)
            return full with { Cutoff = Math.Min(full.Cutoff, 2.6), Radial = 4, HasForce = isSmooth || !isLarge };

        // In a large cell the mesh covers the waves that are too many to sum, and stands in for the AAEP's force.
        return isLarge && (!isSmooth || gamma < 1) ? (full with { HasForce = isSmooth }).WithMesh(box) : full;
    }

    /// <summary>
    /// Whether the pairs are taken from a force field's lists of this reach, in a. Reading much longer ones takes more
    /// time than making one, and the mesh's term needs a grid of its own.
    /// </summary>
    public bool Borrows(double reach) => MeshPoints == 0 && reach / Cutoff is >= 1 and < 1.8;

    /// <summary>The terms that mean the same in a pilot's cell.</summary>
    public ControlLayout In(Box pilot) => (MeshPoints > 0 ? WithMesh(pilot) : this) with { WaveRadius = 0 };

    private ControlLayout WithMesh(Box box) => this with
    {
        MeshPoints = MeshGrid.Sizes.FirstOrDefault(points => box.Side / points <= 0.27 * Cutoff, MeshGrid.Sizes[^1]),
    };
}

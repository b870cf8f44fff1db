using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Potentials;

namespace AkkaOcp.Physics.Fields;

/// <summary>The simulation cell that a sampler works on, with the kernels of its plasma.</summary>
internal sealed class Cell(Configuration ions, double gamma, Plasma plasma, VectorWidth width)
{
    public Configuration Ions { get; } = ions;

    public double Gamma { get; } = gamma;

    public Plasma Plasma { get; } = plasma;

    public VectorWidth Width { get; } = width;

    public Box Box { get; } = new(ions.Count);

    public PairSums Sums { get; } = Interaction.Of(plasma).Sums(width);

    /// <summary>Γ/L: turns a pair sum, in 1/L, into kT.</summary>
    public double Coupling { get; } = gamma / new Box(ions.Count).Side;
}

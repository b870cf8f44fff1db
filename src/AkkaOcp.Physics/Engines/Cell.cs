using AkkaOcp.Physics.Potentials;
using AkkaOcp.Physics.Simd;

namespace AkkaOcp.Physics.Engines;

/// <summary>The simulation cell that an engine works on.</summary>
internal sealed class Cell(Configuration ions, double gamma, Potential potential, VectorWidth width)
{
    public Configuration Ions { get; } = ions;

    public double Gamma { get; } = gamma;

    public Potential Potential { get; } = potential;

    public VectorWidth Width { get; } = width;

    public Box Box { get; } = new(ions.Count);

    public PairSums Sums { get; } = PairSums.For(potential, width);

    /// <summary>Γ/L: turns a pair sum, in 1/L, into kT.</summary>
    public double Coupling { get; } = gamma / new Box(ions.Count).Side;
}

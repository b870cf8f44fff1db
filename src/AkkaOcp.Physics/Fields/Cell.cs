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

    public Charges Charges { get; } = plasma.Charges(ions.Count);

    public PairSums Sums { get; } = Interaction.Of(plasma).Sums(plasma.Charges(ions.Count), width);

    /// <inheritdoc cref="Plasma.Strength"/>
    public double Strength { get; } = plasma.Strength(gamma);

    /// <summary>Γ/L: turns a pair sum, in 1/L, into kT.</summary>
    public double Coupling { get; } = gamma / new Box(ions.Count).Side;

    /// <summary>
    /// How much larger the errors of ΔU are for a moved charge z than in the plain plasma of that strength.
    /// </summary>
    public double ErrorScale(double z) => Charges.IsUniform ? 1 : Math.Abs(z) * Charges.Largest / Charges.MeanSquare;
}

using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Theory;

namespace AkkaOcp.Physics.Model;

/// <summary>
/// A plasma in one state: where that lasts, how it starts, its sizes, its finite-size law and its free energy.
/// </summary>
internal abstract class Matter(Plasma plasma)
{
    /// <summary>
    /// Without screening the plasma melts at Γ = 174. A superheated crystal can last from the first of these on, and a
    /// supercooled fluid up to the second, and for a while, in a small cell, up to the third. Screening divides them by
    /// the <see cref="Plasma.Stiffness"/>.
    /// </summary>
    public const double LeastCrystalGamma = 140, MostFluidGamma = 200, DeepestFluidGamma = 245;

    /// <summary>Below this not even the smallest cells freeze, so their order need not be watched.</summary>
    private const double LeastFreezingGamma = 100;

    /// <summary>Null for the fluid.</summary>
    public virtual Lattice? Lattice => null;

    public bool IsCrystal => Lattice is not null;

    /// <summary>The couplings at which the state can last for a run.</summary>
    public abstract (double Least, double Most) Range { get; }

    /// <summary>The N that a limit is taken from, rising by up to three times.</summary>
    public abstract int[] Sizes { get; }

    /// <summary>Null for a lattice that is unstable.</summary>
    public abstract IFreeEnergyForm? FreeEnergyForm { get; }

    protected Plasma Plasma { get; } = plasma;

    /// <summary>A point that names no state is taken for a fluid.</summary>
    public static Matter Of(Plasma plasma, MatterState? state) => state switch
    {
        MatterState.Bcc => new Crystal(plasma, MatterState.Bcc),
        MatterState.Fcc => new Crystal(plasma, MatterState.Fcc),
        _ => new Fluid(plasma, isAsked: state is not null),
    };

    /// <summary>The state that a start is in, or null for a configuration of the user's.</summary>
    public static MatterState? StateOf(StartKind start) => start switch
    {
        StartKind.Bcc => MatterState.Bcc,
        StartKind.Fcc => MatterState.Fcc,
        StartKind.Given => null,
        _ => MatterState.Fluid,
    };

    public bool CanLast(double gamma) => gamma >= Range.Least && gamma <= Range.Most;

    /// <summary>Whether any cell could turn into a crystal. In a mixture the largest charge decides.</summary>
    public bool MayFreeze(double gamma) =>
        Plasma.Stiffness * (Plasma.Mixture?.GammaOf(Plasma.Mixture.Species[^1].Z, gamma) ?? gamma)
        >= LeastFreezingGamma;

    /// <summary>Whether a mesh must be fine enough for Bragg peaks.</summary>
    public abstract bool NeedsFineMesh(double gamma);

    /// <summary>The start that stands for the one asked for.</summary>
    public virtual StartKind Start(StartKind asked) => asked;

    /// <summary>δ = u(N) − u(∞).</summary>
    public abstract double Shift(double gamma, int n);

    /// <summary>How far u − δ of an endless chain may lie from the limit.</summary>
    public abstract double Allowance(double gamma, int n);

    /// <summary>
    /// The parts of those two that come from a cell's fractions, which are not quite those asked for.
    /// </summary>
    public abstract (double Shift, double Allowance) OfRounding(double gamma, int n);

    /// <inheritdoc cref="SumsBias.OfNewChains"/>
    protected double OfSums(double gamma, int n, MatterState? state) =>
        new SumsBias(new() { Gamma = gamma, N = n, Plasma = Plasma, State = state }).OfNewChains();
}

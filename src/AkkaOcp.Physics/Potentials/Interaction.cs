using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Theory;

namespace AkkaOcp.Physics.Potentials;

/// <summary>
/// All that follows from a <see cref="Plasma"/>: kernels, what a mesh misses, lattice sums and the finite-size shift.
/// <see cref="Of"/> is the only code that chooses by the potential.
/// </summary>
internal abstract class Interaction
{
    private static readonly Interaction Averaged = new AaepInteraction(), Full = new EwaldInteraction();

    /// <summary>What one ion adds to the time of <see cref="PairSums.FastChange"/>, on one AVX-512 core.</summary>
    public abstract double PairNanoseconds { get; }

    /// <summary>Whether v is smooth but for 1/r. If not, it has short waves that no split takes off the mesh.</summary>
    public abstract bool IsSmooth { get; }

    /// <summary>c in v = 1/r + r²/2N + c (x⁴ + y⁴ + z⁴ − 3r⁴/5)/L⁵ + …, which holds up to r = 0.379 L.</summary>
    public abstract double CubicTerm { get; }

    /// <summary>The most ions for which <see cref="LaplacianSum"/> is as cheap as the forces.</summary>
    public virtual int MostIonsForLaplacian => int.MaxValue;

    public static Interaction Of(Plasma plasma) => plasma.Potential switch
    {
        Potential.Aaep => Averaged,
        Potential.Ewald => Full,
        _ => throw new ArgumentOutOfRangeException(nameof(plasma)),
    };

    /// <summary>The sums over ions, with the self-energy and the transform that a mesh needs.</summary>
    public abstract PairSums Sums(VectorWidth width);

    /// <summary>The rms error of ΔU/Γ among random ions that those short waves cause, at a mesh spacing in a.</summary>
    public abstract double KinkError(Box box, double spacing);

    /// <summary>−∇U/Γ of each ion in double precision. A crew changes no bit of the result.</summary>
    public abstract Force[] ExactForces(Configuration ions, Crew crew);

    /// <summary>Σ ∇²v over all pairs, in 1/a³.</summary>
    public abstract double LaplacianSum(Configuration ions, VectorWidth width);

    /// <summary>u/Γ of a perfect lattice of so many cells a side.</summary>
    public abstract double MadelungConstant(Lattice lattice, int cells);

    /// <summary>δ = u(N) − u(∞) of the fluid, by linear screening theory.</summary>
    public abstract double FiniteSizeShift(double gamma, Box box);

    /// <summary>A bound on what that δ misses.</summary>
    public abstract double FiniteSizeRemainder(double gamma, Box box);

    private sealed class AaepInteraction : Interaction
    {
        public override double PairNanoseconds => 0.55;

        public override bool IsSmooth => false;

        public override double CubicTerm => 0;

        public override int MostIonsForLaplacian => 5000;

        public override double LaplacianSum(Configuration ions, VectorWidth width) =>
            3.0 * SpherePairs.Count(ions, width) / ions.Count;

        public override PairSums Sums(VectorWidth width) => PairSums.For<Aaep>(width);

        // The curvature of the AAEP jumps at r_m.
        public override double KinkError(Box box, double spacing) =>
            0.082 * Math.Pow(spacing, 2.5) / (box.Reach * box.Reach);

        public override Force[] ExactForces(Configuration ions, Crew crew) => Forces.Aaep(ions, Processor.Width, crew);

        public override double MadelungConstant(Lattice lattice, int cells) => Madelung.Aaep(lattice, cells);

        public override double FiniteSizeShift(double gamma, Box box) =>
            ScreenedShift.OfEwald(gamma, box) + ScreenedShift.OfAngularAverage(gamma, box);

        public override double FiniteSizeRemainder(double gamma, Box box) =>
            SystematicError.OfImages(gamma, box) + SystematicError.OfAngularAverage(gamma, box);
    }

    private sealed class EwaldInteraction : Interaction
    {
        public override double PairNanoseconds => 2.8;

        public override bool IsSmooth => true;

        // 5/2 times the sum of P₄(cos θ)/n⁵ over the images.
        public override double CubicTerm => 2.5 * 3.108226683;

        public override double LaplacianSum(Configuration ions, VectorWidth width) => 1.5 * (ions.Count - 1);

        public override PairSums Sums(VectorWidth width) => PairSums.For<Ewald>(width);

        public override double KinkError(Box box, double spacing) => 0;

        public override Force[] ExactForces(Configuration ions, Crew crew) =>
            Forces.Ewald(ions, EwaldForces.BalancedCutoff(new Box(ions.Count)), crew);

        public override double MadelungConstant(Lattice lattice, int cells) => Madelung.Ewald(lattice);

        public override double FiniteSizeShift(double gamma, Box box) => ScreenedShift.OfEwald(gamma, box);

        public override double FiniteSizeRemainder(double gamma, Box box) => SystematicError.OfImages(gamma, box);
    }
}

using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Potentials;

/// <summary>
/// The sums of a <see cref="Plasma"/>: kernels, what a mesh misses, forces and lattice sums.
/// </summary>
internal abstract class Interaction
{
    private static readonly Interaction Averaged = new AaepInteraction(), Full = new EwaldInteraction(0);

    /// <summary>Whether v is smooth but for 1/r. If not, it has short waves that no split takes off the mesh.</summary>
    public abstract bool IsSmooth { get; }

    /// <summary>c in v = 1/r + r²/2N + c (x⁴ + y⁴ + z⁴ − 3r⁴/5)/L⁵ + …, which holds up to r = 0.379 L.</summary>
    public abstract double CubicTerm { get; }

    public static Interaction Of(Plasma plasma) => plasma.Potential switch
    {
        Potential.Aaep => Averaged,
        Potential.Ewald => plasma.Kappa == 0 ? Full : new EwaldInteraction(plasma.Kappa),
        _ => throw new ArgumentOutOfRangeException(nameof(plasma)),
    };

    /// <summary>The sums over ions, with the self-energy and the transform that a mesh needs.</summary>
    public abstract PairSums Sums(Charges charges, VectorWidth width);

    /// <summary>Whether <see cref="ShortMove"/> expands this potential.</summary>
    public virtual bool HasShortMoves => false;

    /// <summary>The rms error of ΔU/Γ among random ions that those short waves cause, at a mesh spacing in a.</summary>
    public abstract double KinkError(Box box, double spacing);

    /// <summary>−∇U/Γ of each ion in double precision. A crew changes no bit of the result.</summary>
    public abstract Force[] ExactForces(Configuration ions, Charges charges, Crew crew);

    /// <summary>Σ z z′ ∇²v over all pairs, in 1/a³, given their Σ z z′ v.</summary>
    public abstract double LaplacianSum(Configuration ions, Charges charges, double pairSum, VectorWidth width);

    /// <summary>u/Γ of a perfect lattice of so many cells a side.</summary>
    public abstract double MadelungConstant(Lattice lattice, int cells);

    private sealed class AaepInteraction : Interaction
    {
        public override bool IsSmooth => false;

        public override double CubicTerm => 0;

        public override double LaplacianSum(Configuration ions, Charges charges, double pairSum, VectorWidth width) =>
            3.0 * SpherePairs.Count(ions, width) / ions.Count;

        public override PairSums Sums(Charges charges, VectorWidth width) => PairSums.For<Aaep>(width, charges);

        public override bool HasShortMoves => true;

        // The curvature of the AAEP jumps at r_m.
        public override double KinkError(Box box, double spacing) =>
            0.082 * Math.Pow(spacing, 2.5) / (box.Reach * box.Reach);

        public override Force[] ExactForces(Configuration ions, Charges charges, Crew crew) =>
            Forces.Aaep(ions, Processor.Width, crew, charges);

        public override double MadelungConstant(Lattice lattice, int cells) => Madelung.Aaep(lattice, cells);
    }

    private sealed class EwaldInteraction(double kappa) : Interaction
    {
        public override bool IsSmooth => true;

        // 5/2 times the sum of P₄(cos θ)/n⁵ over the images.
        public override double CubicTerm => 2.5 * 3.108226683;

        public override double LaplacianSum(Configuration ions, Charges charges, double pairSum, VectorWidth width) =>
            3 * charges.PairsPerIon + kappa * kappa * pairSum;

        public override PairSums Sums(Charges charges, VectorWidth width) => width switch
        {
            _ when kappa == 0 => PairSums.For<Ewald>(width, charges),
            VectorWidth.Bits512 => Screened<Float512, Double512>(charges),
            VectorWidth.Bits256 => Screened<Float256, Double256>(charges),
            _ => Screened<Float128, Double128>(charges),
        };

        public override double KinkError(Box box, double spacing) => 0;

        public override Force[] ExactForces(Configuration ions, Charges charges, Crew crew) =>
            Forces.Ewald(ions, EwaldForces.BalancedCutoff(new Box(ions.Count)), crew, charges, kappa);

        public override double MadelungConstant(Lattice lattice, int cells) => Madelung.Ewald(lattice, kappa: kappa);

        private PairSums Screened<TFloat, TDouble>(Charges charges)
            where TFloat : unmanaged, ILanes<TFloat>
            where TDouble : unmanaged, ILanes<TDouble> => PairSums.For<Yukawa, TFloat, TDouble>(
                Yukawa.For<TFloat, TDouble>(kappa * new Box(charges.Ions).Side), charges);
    }
}

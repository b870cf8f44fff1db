using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Potentials;

/// <summary>
/// Sums of one potential over a range [start, end) of ions, in 1/L. <c>skip</c> is left out, or is −1.
/// Each ion of the range counts by its charge. That of the ion for which the sum is made is left to the caller.
/// </summary>
internal abstract unsafe class PairSums
{
    /// <summary>Ions per partial sum: 24 kB of positions, which stay in the first-level cache.</summary>
    public const int Chunk = 2048;

    /// <summary>The charge of an ion.</summary>
    public virtual double ChargeOf(int ion) => 1;

    /// <summary>U₀/(NΓ).</summary>
    public abstract double Background(Box box);

    /// <inheritdoc cref="IPairPotential.Mean"/>
    public abstract double Mean { get; }

    /// <inheritdoc cref="IPairPotential.AtContact"/>
    public abstract double AtContact { get; }

    /// <inheritdoc cref="IPairPotential.Screening"/>
    public abstract double Screening(double k);

    /// <summary>
    /// v of each of the separations [start, end), in double precision. It may write up to 7 values more.
    /// </summary>
    public abstract void Tabulate(Configuration separations, int start, int end, Span<double> values);

    /// <summary>v between two points by the scalar reference formula.</summary>
    public abstract double Plain(Position a, Position b);

    /// <summary>Σ v(to, j) − v(from, j) in single precision. Each term errs by about 1e-7 of 1/r.</summary>
    public abstract double FastChange(Configuration ions, int start, int end, int skip, Position from, Position to);

    /// <summary>As <see cref="FastChange"/>, over tagged positions whose signs are −, +, −, … in turn.</summary>
    public abstract double FastChangeOfEnds(Configuration ends, int start, int end, Position from, Position to);

    /// <summary>Σ v(to, j) − v(from, j) in double precision.</summary>
    public abstract double ExactChange(Configuration ions, int start, int end, int skip, Position from, Position to);

    /// <summary>Σ v(at, j) in double precision.</summary>
    public abstract double ExactPotential(Configuration ions, int start, int end, Position at);

    /// <summary>
    /// Adds the forces between one ion and a range that it is not in, in single precision and in (2³²/L)².
    /// </summary>
    /// <param name="ions">The ions.</param>
    /// <param name="ion">That one.</param>
    /// <param name="start">The first of the range.</param>
    /// <param name="end">One past its last.</param>
    /// <param name="weight">The one ion's charge.</param>
    /// <param name="forces">All x, with room for a whole vector past the last.</param>
    /// <param name="stride">From an ion's x to its y, and on to its z.</param>
    public abstract void AddForces(
        Configuration ions, int ion, int start, int end, double weight, float* forces, nint stride);

    /// <summary>N_s: the ions and images within r_m of a point, one at the point itself included.</summary>
    public abstract long CountInSphere(Configuration ions, Position centre);

    public static PairSums For<TPair>(VectorWidth width, Charges? charges = null)
        where TPair : struct, IPairPotential => width switch
        {
            VectorWidth.Bits512 => For<TPair, Float512, Double512>(default, charges),
            VectorWidth.Bits256 => For<TPair, Float256, Double256>(default, charges),
            _ => For<TPair, Float128, Double128>(default, charges),
        };

    public static PairSums For<TPair, TFloat, TDouble>(TPair pair, Charges? charges)
        where TPair : struct, IPairPotential
        where TFloat : unmanaged, ILanes<TFloat>
        where TDouble : unmanaged, ILanes<TDouble>
    {
        var sums = new VectorPairSums<TPair, TFloat, TDouble>(pair, charges);
        return charges is { IsUniform: false } ? new MixedSums(sums, charges) : sums;
    }
}

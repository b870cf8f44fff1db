using System.Numerics;
using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Potentials;

/// <summary>
/// The change of Σṽ along a short move, expanded about its midpoint. No two large terms cancel then, so single
/// precision gives it far more closely than <see cref="PairSums.FastChange"/> does, and sooner.
/// </summary>
internal abstract class ShortMove
{
    /// <summary>In a.</summary>
    public const double Longest = 0.9;

    public static ShortMove For(VectorWidth width) => width switch
    {
        VectorWidth.Bits512 => new Sum<Float512>(),
        VectorWidth.Bits256 => new Sum<Float256>(),
        _ => new Sum<Float128>(),
    };

    /// <summary>
    /// The rms error of ΔU/Γ for a move of this length in a. Ions that cross r_m on the way cause most.
    /// </summary>
    public static double RmsError(Box box, double length) =>
        0.08 * Math.Pow(length, 2.5) / (box.Reach * box.Reach) + 1e-7;

    /// <summary>
    /// The distance in L within which ions are summed exactly. Beyond it the fifth order, 2h⁵/r⁶ for half a move h, is
    /// under a third of that error.
    /// </summary>
    public static double Reach(Box box, double length) =>
        Math.Max(2 * length, Math.Pow(6 * Math.Pow(length / 2, 5) / RmsError(box, length), 1 / 6.0)) / box.Side;

    /// <summary>As <see cref="PairSums.ExactChange"/>, for a move of under L/32 with its <see cref="Reach"/>.</summary>
    public abstract double Change(
        Configuration ions, int start, int end, int skip, Position from, Position to, double reach);

    private sealed unsafe class Sum<T> : ShortMove
        where T : unmanaged, IFloatLanes<T>
    {
        private const int MostNear = 32;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override double Change(
            Configuration ions, int start, int end, int skip, Position from, Position to, double reach)
        {
            int* near = stackalloc int[MostNear + T.Count];
            double sum = 0;
            while (start < end)
            {
                int* nearEnd = near;
                sum += Far(ions, ref start, end, from, to, reach, ref nearEnd);
                for (int* ion = near; ion < nearEnd && *ion < end; ion++)
                    sum += *ion == skip ? 0 : Plain(ions[*ion], to) - Plain(ions[*ion], from);
            }

            return sum;
        }

        // Lists the ions that are too near for the expansion, and goes on until that list is full.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static double Far(
            Configuration ions, ref int start, int end, Position from, Position to, double reach, ref int* near)
        {
            const double Rm = Aaep.Reach, Side = Position.Side;
            Position shift = to.Minus(from);
            double x = (int)shift.X / 2.0, y = (int)shift.Y / 2.0, z = (int)shift.Z / 2.0;
            T hx = T.All(x), hy = T.All(y), hz = T.All(z), bend = T.All(-3 * (x * x + y * y + z * z) / 8);
            T mx = T.Origin(from.X + (uint)(int)x), my = T.Origin(from.Y + (uint)(int)y);
            T mz = T.Origin(from.Z + (uint)(int)z), reach2 = T.All(reach * reach * Side * Side + 4), sum = default;
            int* next = near, full = near + MostNear;
            nint j = start;
            fixed (uint* xs = ions.X, ys = ions.Y, zs = ions.Z)
            {
                for (; j < end && next < full; j += T.Count)
                {
                    T dx = T.Separation(xs + j, mx), dy = T.Separation(ys + j, my), dz = T.Separation(zs + j, mz);
                    T r2 = T.MulAdd(dx, dx, T.MulAdd(dy, dy, dz * dz));
                    T along = T.MulAdd(dx, hx, T.MulAdd(dy, hy, dz * hz)), longest = T.Longest(dx, dy, dz);

                    // The second image lies one side back along the longest component, and is far.
                    T alongSecond = T.MulSub(T.Longest(dx + hx, dy + hy, dz + hz) - longest, T.All(Side), along);
                    T second = T.Min(T.MulSub(longest, T.All(2 * Side), r2 + T.All(Side * Side)), T.All(Rm * Rm));

                    // With h half the move, 1/r changes by (2 d·h/r³) (1 + [5 (d·h)²/r² − 3h²]/2r²).
                    T twice = T.TwiceInverseSqrt(T.Min(r2, T.All(Rm * Rm))), far = T.TwiceInverseSqrt(second);
                    T square = twice * twice, cosine = along * twice, background = T.All(-8 / (Rm * Rm * Rm));
                    T third = T.MulAdd(T.MulAdd(cosine * cosine, T.All(5 / 32.0), bend), square, T.All(1));
                    T change = T.MulAdd(
                        T.MulAdd(square * twice, third, background), along,
                        T.MulAdd(far * far, far, background) * alongSecond);
                    uint close = ~T.LanesLess(reach2, r2) & (1u << T.Count) - 1;
                    if (close != 0 || end - j < T.Count)
                    {
                        change = T.WhereLess(T.Indices, T.All(end - j), T.WhereLess(reach2, r2, change));
                        for (; close != 0; close &= close - 1)
                            *next++ = (int)j + BitOperations.TrailingZeroCount(close);
                    }

                    sum += change;
                }
            }

            start = (int)j;
            near = next;
            return Side / 4 * T.Sum(sum);
        }

        private static double Plain(Position a, Position b) => default(Aaep).Plain(
            (int)(a.X - b.X) / Position.Side, (int)(a.Y - b.Y) / Position.Side, (int)(a.Z - b.Z) / Position.Side);
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Potentials;

namespace AkkaOcp.Physics.Fields;

/// <summary>
/// Short moves, each as a point dipole at its midpoint. What one does to another is then one term, of the nearest
/// image, where the four ends take four of the whole potential. Near pairs are still summed by their ends.
/// </summary>
internal abstract class Dipoles
{
    /// <param name="ends">The tagged start and end of each move, as <see cref="AcceptedMoves"/> keeps them.</param>
    /// <param name="cell">The cell.</param>
    public static Dipoles For(Configuration ends, Cell cell) => cell.Width switch
    {
        VectorWidth.Bits512 => new Vectors<Float512>(ends, cell),
        VectorWidth.Bits256 => new Vectors<Float256>(ends, cell),
        _ => new Vectors<Float128>(ends, cell),
    };

    /// <summary>
    /// The rms error of ΔU/Γ that other images and the background leave, after so many accepted moves of a step in a.
    /// </summary>
    public static double RmsError(Box box, double kappa, double step, double accepted)
    {
        double x = kappa * box.Side / 2;
        return step * step * Math.Sqrt(accepted) / Math.Pow(box.Reach, 3) * Math.Exp(-x) * (1 + x + x * x / 3);
    }

    /// <summary>
    /// The distance in a beyond which no pair errs by more than a tolerance for ΔU/Γ. The worst is that of two
    /// longest moves in a line, 2l⁴/r⁵.
    /// </summary>
    public static double Reach(double step, double tolerance) =>
        Math.Max(6 * step, Math.Pow(18 * Math.Pow(step, 4) / tolerance, 0.2));

    public abstract void Set(int move, Position from, Position to, double charge);

    /// <summary>As <see cref="AcceptedMoves.Correction"/>, by the ends within a reach in L.</summary>
    public abstract double Correction(int start, int end, Position from, Position to, double reach);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Position Midpoint(Position from, Position shift) =>
        from.Shifted(new((uint)((int)shift.X >> 1), (uint)((int)shift.Y >> 1), (uint)((int)shift.Z >> 1)));

    private sealed unsafe class Vectors<T> : Dipoles
        where T : unmanaged, IFloatLanes<T>
    {
        private const int MostNear = 32;

        private readonly Configuration _ends;
        private readonly PairSums _sums;

        // κ/2, in 2³²/L.
        private readonly double _rate;

        // Six rows: the midpoints' x, y and z, and then the moments', which are floats in L.
        private readonly PinnedBuffer<uint> _rows;
        private readonly nint _stride;

        public Vectors(Configuration ends, Cell cell)
        {
            (_ends, _sums, _rate) = (ends, cell.Sums, cell.Plasma.Kappa * cell.Box.Side / (2 * Position.Side));
            _stride = (ends.Count / 32 + 2 | 1) * Configuration.Padding;
            _rows = new PinnedBuffer<uint>(6 * (int)_stride + Configuration.Padding);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Set(int move, Position from, Position to, double charge)
        {
            Position shift = to.Minus(from);
            uint* at = _rows.Pointer + move;
            (at[0], at[_stride], at[2 * _stride]) = Midpoint(from, shift);
            float* moment = (float*)at + 3 * _stride;
            float unit = (float)(charge / Position.Side);
            moment[0] = (int)shift.X * unit;
            moment[_stride] = (int)shift.Y * unit;
            moment[2 * _stride] = (int)shift.Z * unit;
        }

        public override double Correction(int start, int end, Position from, Position to, double reach) => _rate > 0
            ? Sum<ScreenedPairs>(start, end, from, to, reach)
            : Sum<PlainPairs>(start, end, from, to, reach);

        [SkipLocalsInit]
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private double Sum<TKind>(int start, int end, Position from, Position to, double reach)
            where TKind : struct, IPairKind
        {
            // Near pairs are listed and summed afterwards, since a call in the loop would spill its registers.
            int* near = stackalloc int[MostNear + T.Count];
            double sum = 0;
            while (start < end)
            {
                int* nearEnd = near;
                sum += Far<TKind>(ref start, end, from, to, reach, ref nearEnd);
                for (int* move = near; move < nearEnd && *move < end; move++)
                    sum += _sums.FastChangeOfEnds(_ends, 2 * *move, 2 * *move + 2, from, to);
            }

            return sum;
        }

        // Goes on until the list of near pairs is full.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private double Far<TKind>(ref int start, int end, Position from, Position to, double reach, ref int* near)
            where TKind : struct, IPairKind
        {
            Position shift = to.Minus(from), middle = Midpoint(from, shift);
            T mx = T.Origin(middle.X), my = T.Origin(middle.Y), mz = T.Origin(middle.Z);
            T px = T.All((int)shift.X), py = T.All((int)shift.Y), pz = T.All((int)shift.Z), sum = default;
            T reach2 = T.All(reach * reach * (Position.Side * Position.Side));
            T rate = TKind.IsScreened ? T.All(_rate) : default;
            int* next = near, full = near + MostNear;
            nint stride = _stride;
            int j = start;
            for (; j < end && next < full; j += T.Count)
            {
                uint* at = _rows.Pointer + j, moment = at + 3 * stride;
                T dx = T.Separation(at, mx), dy = T.Separation(at + stride, my), dz = T.Separation(at + 2 * stride, mz);
                T qx = *(T*)moment, qy = *(T*)(moment + stride), qz = *(T*)(moment + 2 * stride);
                T r2 = T.MulAdd(dx, dx, T.MulAdd(dy, dy, dz * dz)), twice = T.TwiceInverseSqrt(r2);
                T along = T.MulAdd(dx, px, T.MulAdd(dy, py, dz * pz)) * T.MulAdd(dx, qx, T.MulAdd(dy, qy, dz * qz));
                T both = T.MulAdd(px, qx, T.MulAdd(py, qy, pz * qz)), square = twice * twice;

                // [(1 + x) (p·q − 3 p·d q·d/r²) − x² p·d q·d/r²] e^(−x)/r³, with x = κr.
                T term = T.MulSub(along * T.All(0.75), square, both);
                if (TKind.IsScreened)
                {
                    T x = r2 * rate * twice;
                    term = T.MulSub(along * rate, rate * T.All(4), T.MulAdd(term, x, term)) * T.Decay(x);
                }

                term *= square * twice;
                uint close = ~T.LanesLess(reach2, r2) & (1u << T.Count) - 1;
                if (close != 0 || end - j < T.Count)
                    term = T.WhereLess(T.Indices, T.All(end - j), T.WhereLess(reach2, r2, term));
                sum += term;
                for (; close != 0; close &= close - 1)
                    *next++ = j + BitOperations.TrailingZeroCount(close);
            }

            start = j;
            near = next;
            return Position.Side * Position.Side / 8 * T.Sum(sum);
        }
    }
}

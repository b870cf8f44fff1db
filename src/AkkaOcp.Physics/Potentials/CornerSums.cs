using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Potentials;

/// <summary>
/// <see cref="PairSums.FastChange"/> for a potential that is eight images and an <see cref="EwaldRemainder"/>. One
/// such kernel is a chain of operations too long for a processor to overlap with the next. So a block of ions goes
/// through three short loops: geometry, remainder and images.
/// </summary>
/// <param name="coefficients">Of the remainder.</param>
/// <param name="kappa">κL.</param>
internal sealed unsafe class CornerSums<T>(T[] coefficients, double kappa)
    where T : unmanaged, ILanes<T>
{
    // Of each end of the move: r² of eight images, and then e₁, e₂ and e₃. The remainder takes the place of e₁.
    private const int PerEnd = 11, PerVector = 2 * PerEnd, VectorsPerBlock = 8;

    /// <summary>Σ v(to, j) − v(from, j) in each lane, in 1/L. With a table of charges, the ions are tagged.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Change(Configuration ions, int start, int end, int skip, Position from, Position to, void* charges)
    {
        byte* memory = stackalloc byte[(PerVector + 1) * VectorsPerBlock * sizeof(T) + Cache.Line];
        T* block = (T*)(((nint)memory + Cache.Line - 1) & -Cache.Line), changes = block + PerVector * VectorsPerBlock;
        T sum = default;
        fixed (uint* x = ions.X, y = ions.Y, z = ions.Z)
        {
            for (int j = start; j < end;)
            {
                int vectors = Math.Min(VectorsPerBlock, (end - j + T.Count - 1) / T.Count);
                Geometry(x + j, y + j, z + j, vectors, to, block);
                Geometry(x + j, y + j, z + j, vectors, from, block + PerEnd);
                Remainders(block, 2 * vectors);
                if (kappa > 0)
                    Images<ScreenedPairs>(block, vectors, changes);
                else
                    Images<PlainPairs>(block, vectors, changes);
                for (int i = 0; i < vectors; i++, j += T.Count)
                {
                    T change = charges is null ? changes[i] : changes[i] * T.Lookup(x + j, charges);
                    if (end - j < T.Count || (uint)(skip - j) < T.Count)
                        change = Lanes.Only(end - j, skip - j, change);
                    sum += change;
                }
            }
        }

        return sum * T.All(0.5);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Geometry(uint* xs, uint* ys, uint* zs, nint vectors, Position at, T* row)
    {
        T ax = T.Origin(at.X), ay = T.Origin(at.Y), az = T.Origin(at.Z);
        T scale = T.All(1 / Position.Side), one = T.All(1), quarter = T.All(0.25);
        for (nint j = 0; j < vectors * T.Count; j += T.Count, row += PerVector)
        {
            T x = T.Abs(T.Separation(xs + j, ax)) * scale, y = T.Abs(T.Separation(ys + j, ay)) * scale;
            T z = T.Abs(T.Separation(zs + j, az)) * scale, farX = one - x, farY = one - y, farZ = one - z;

            // (1/2 − x)² = 1/4 − x (1 − x).
            T a = T.MulSub(x, farX, quarter), b = T.MulSub(y, farY, quarter), c = T.MulSub(z, farZ, quarter);
            row[8] = a + b + c;
            row[9] = T.MulAdd(a + b, c, a * b);
            row[10] = a * b * c;
            x *= x;
            farX *= farX;
            z *= z;
            farZ *= farZ;
            BothAlongX(row, x, farX, T.MulAdd(y, y, z));
            BothAlongX(row + 2, x, farX, T.MulAdd(y, y, farZ));
            BothAlongX(row + 4, x, farX, T.MulAdd(farY, farY, z));
            BothAlongX(row + 6, x, farX, T.MulAdd(farY, farY, farZ));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void BothAlongX(T* squares, T near2, T far2, T across2)
    {
        squares[0] = near2 + across2;
        squares[1] = far2 + across2;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Images<TKind>(T* row, int vectors, T* changes)
        where TKind : struct, IPairKind
    {
        T rate = TKind.IsScreened ? T.All(kappa / 2) : default;
        for (int i = 0; i < vectors; i++, row += PerVector)
        {
            T sum = row[8] - row[PerEnd + 8];
            for (T* image = row + 7; image >= row; image--)
            {
                T after = T.TwiceInverseSqrt(image[0]), before = T.TwiceInverseSqrt(image[PerEnd]);
                sum += TKind.IsScreened
                    ? T.MulSub(before, T.Decay(image[PerEnd] * rate * before), after * T.Decay(image[0] * rate * after))
                    : after - before;
            }

            changes[i] = sum;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Remainders(T* row, int ends)
    {
        T[] c = coefficients;
        for (; ends > 0; ends--, row += PerEnd)
            row[8] = EwaldRemainder.OfOrderSix(c, row[8], row[9], row[10]);
    }
}

using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Observables;

/// <summary>
/// ρ(k) = Σ exp(ik·r), summed over the ions with no mesh. The 48 vectors that differ from n = (a, b, c) by signs and
/// order share nine sines and cosines an ion, so they are taken together.
/// </summary>
internal static unsafe class DensityWaves<T>
    where T : unmanaged, ILanes<T>
{
    private const int Chunk = Harmonics<T>.Chunk, Table = Harmonics<T>.Table;

    // The orders of (a, b, c).
    private static ReadOnlySpan<byte> Orders => [0, 1, 2, 0, 2, 1, 1, 0, 2, 1, 2, 0, 2, 0, 1, 2, 1, 0];

    /// <summary>The mean of |ρ(k)|²/N over those vectors.</summary>
    public static double StructureFactor(Configuration ions, (uint A, uint B, uint C) n) =>
        Sums(ions, n).Sum(sum => sum * sum) / (6.0 * ions.Count);

    /// <summary>
    /// Eight real sums for each of the six orders. Averaged over the signs of n, the cross terms of ρ ρ′* cancel, and
    /// the products of like sums remain.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public static double[] Sums(Configuration ions, (uint A, uint B, uint C) n)
    {
        byte* memory = stackalloc byte[9 * Table * sizeof(float) + 64];
        float* tables = (float*)(((nuint)memory + 63) & ~(nuint)63);
        ReadOnlySpan<uint> harmonics = [n.A, n.B, n.C];
        double[] sums = new double[6 * 8];
        for (int start = 0; start < ions.Count; start += Chunk)
        {
            int count = Math.Min(Chunk, ions.Count - start);
            for (int h = 0; h < 3; h++)
            {
                Harmonics<T>.Tabulate(ions.X, start, count, harmonics[h], tables + h * Table);
                Harmonics<T>.Tabulate(ions.Y, start, count, harmonics[h], tables + (3 + h) * Table);
                Harmonics<T>.Tabulate(ions.Z, start, count, harmonics[h], tables + (6 + h) * Table);
            }

            for (int order = 0; order < 6; order++)
            {
                ReadOnlySpan<byte> h = Orders.Slice(3 * order, 3);
                AddProducts(
                    tables + h[0] * Table, tables + (3 + h[1]) * Table, tables + (6 + h[2]) * Table, count,
                    sums.AsSpan(8 * order, 8));
            }
        }

        return sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddProducts(float* x, float* y, float* z, int count, Span<double> sums)
    {
        T ccc = default, ccs = default, csc = default, css = default;
        T scc = default, scs = default, ssc = default, sss = default;
        for (nint i = 0; i < count; i += T.Count)
        {
            T cx = *(T*)(x + i), sx = *(T*)(x + Chunk + i), cy = *(T*)(y + i), sy = *(T*)(y + Chunk + i);
            T cz = *(T*)(z + i), sz = *(T*)(z + Chunk + i);
            T cc = cx * cy, cs = cx * sy, sc = sx * cy, ss = sx * sy;
            ccc = T.MulAdd(cc, cz, ccc);
            ccs = T.MulAdd(cc, sz, ccs);
            csc = T.MulAdd(cs, cz, csc);
            css = T.MulAdd(cs, sz, css);
            scc = T.MulAdd(sc, cz, scc);
            scs = T.MulAdd(sc, sz, scs);
            ssc = T.MulAdd(ss, cz, ssc);
            sss = T.MulAdd(ss, sz, sss);
        }

        sums[0] += T.Sum(ccc);
        sums[1] += T.Sum(ccs);
        sums[2] += T.Sum(csc);
        sums[3] += T.Sum(css);
        sums[4] += T.Sum(scc);
        sums[5] += T.Sum(scs);
        sums[6] += T.Sum(ssc);
        sums[7] += T.Sum(sss);
    }
}

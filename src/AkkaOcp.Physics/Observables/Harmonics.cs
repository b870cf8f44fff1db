using System.Numerics;
using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Observables;

/// <summary>Tables of cos 2πnx and sin 2πnx over a chunk of ions, from which waves are multiplied out.</summary>
internal static unsafe class Harmonics<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Ions per pass: a table then takes 2 kB, and single-precision sums stay short.</summary>
    public const int Chunk = 256, Table = 2 * Chunk;

    // Cosines in the table's first half, sines in its second, and zeros in the lanes past the last ion. The phase is
    // exact, since it wraps as positions do. The polynomials err by 1e-6, which adds about 1e-12 to S in a
    // fluid, and up to N times that in a perfect lattice, where the errors add in phase.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Tabulate(uint[] axis, int start, int count, uint harmonic, float* table)
    {
        uint* phases = (uint*)table;
        fixed (uint* coordinates = &axis[start])
        {
            for (nint i = 0; i < count; i += Vector<uint>.Count)
                (Vector.Load(coordinates + i) * harmonic).Store(phases + i);
        }

        T index = T.Indices, end = T.All(count);
        for (nint i = 0; i < count; i += T.Count, index += T.All(T.Count))
        {
            T t = T.Separation(phases + i, default) * T.All(1 / Position.Side), u = t * t;
            T cos = Polynomial(u, 0.999999211, -19.7389804, 64.9286574, -85.2716215, 58.7904921, -21.0711056);
            T sin = t * Polynomial(u, 6.28318279, -41.3414194, 81.5961388, -76.5796879, 41.2037436, -12.2688599);
            *(T*)(table + i) = T.WhereLess(index, end, cos);
            *(T*)(table + Chunk + i) = T.WhereLess(index, end, sin);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Polynomial(T u, double c0, double c1, double c2, double c3, double c4, double c5)
    {
        T high = T.MulAdd(T.MulAdd(T.All(c5), u, T.All(c4)), u, T.All(c3));
        return T.MulAdd(T.MulAdd(T.MulAdd(high, u, T.All(c2)), u, T.All(c1)), u, T.All(c0));
    }
}

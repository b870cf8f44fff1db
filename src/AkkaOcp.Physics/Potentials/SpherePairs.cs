using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Potentials;

/// <summary>Counts the pairs within r_m, each once for each of its images there: O(N²), in single precision.</summary>
internal static unsafe class SpherePairs
{
    public static long Count(Configuration ions, VectorWidth width) => width switch
    {
        VectorWidth.Bits512 => Count<Float512>(ions),
        VectorWidth.Bits256 => Count<Float256>(ions),
        _ => Count<Float128>(ions),
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long Count<T>(Configuration ions)
        where T : unmanaged, ILanes<T>
    {
        T one = T.All(1), step = T.All(T.Count), reach2 = T.All(Aaep.Reach * Aaep.Reach);
        long count = 0;
        fixed (uint* x = ions.X, y = ions.Y, z = ions.Z)
        {
            for (int ion = 1; ion < ions.Count; ion++)
            {
                T atX = T.Origin(x[ion]), atY = T.Origin(y[ion]), atZ = T.Origin(z[ion]);
                T sum = default, index = T.Indices, end = T.All(ion);
                for (nint j = 0; j < ion; j += T.Count, index += step)
                {
                    T first = Aaep.SquaredDistances(
                        T.Separation(x + j, atX), T.Separation(y + j, atY), T.Separation(z + j, atZ), out T second);
                    sum += T.WhereLess(index, end, T.WhereLess(first, reach2, one) + T.WhereLess(second, reach2, one));
                }

                count += (long)T.Sum(sum);
            }
        }

        return count;
    }
}

using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Observables;

/// <summary>The histogram of distances behind g(r), in single precision: r is good to 1e-6 of itself.</summary>
internal static unsafe class NeighbourCounts<T>
    where T : unmanaged, ILanes<T>
{
    private const int Capacity = 1024;

    // Adding 1.5 × 2²³ to a float rounds it to a whole number, and leaves that number in its lowest bits.
    private const double Rounder = 3 << 22;

    /// <summary>
    /// Adds the grid's ions around the centres first, first + stride, … to totals that threads share. A centre that is
    /// in the grid counts in the first bin.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(
        NeighbourGrid grid, RadialBins bins, Configuration around, int first, int stride, int centres, long[] totals)
    {
        Configuration ions = grid.Sorted;
        Span<(int Start, int End)> runs = stackalloc (int, int)[grid.MostRuns];
        uint* pending = stackalloc uint[Capacity + T.Count];
        long* counts = stackalloc long[totals.Length + T.Count];

        // Each lane has its own bin for what is out of range, so that those increments do not wait for each other.
        T beyond = T.All(totals.Length) + T.Indices;
        T scale = T.All(0.5 * bins.Box.Side / Position.Side / bins.Width);
        int filled = 0;
        fixed (uint* x = ions.X, y = ions.Y, z = ions.Z)
        {
            for (int c = 0; c < centres; c++)
            {
                Position centre = around[first + c * stride];
                T cx = T.Origin(centre.X), cy = T.Origin(centre.Y), cz = T.Origin(centre.Z);
                foreach (var (start, end) in runs[..grid.FindRuns(centre, runs)])
                {
                    for (int j = start; j < end; j += T.Count)
                    {
                        T dx = T.Separation(x + j, cx), dy = T.Separation(y + j, cy), dz = T.Separation(z + j, cz);
                        *(T*)(pending + filled) = Bin(dx, dy, dz, scale, beyond);
                        filled += Math.Min(T.Count, end - j);
                        if (filled >= Capacity)
                            filled = Flush(pending, filled, counts);
                    }
                }
            }
        }

        Flush(pending, filled, counts);
        for (int bin = 0; bin < totals.Length; bin++)
            Interlocked.Add(ref totals[bin], counts[bin]);
    }

    // The small term in r² puts the centre itself into bin 0, where 1/√0 would make it NaN.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Bin(T dx, T dy, T dz, T scale, T beyond)
    {
        T r2 = T.MulAdd(dx, dx, T.MulAdd(dy, dy, T.MulAdd(dz, dz, T.All(1))));
        T bin = T.MulAdd(r2 * scale, T.TwiceInverseSqrt(r2), T.All(-0.5));
        return T.Min(bin, beyond) + T.All(Rounder);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Flush(uint* pending, int filled, long* counts)
    {
        for (uint* bin = pending, end = pending + filled; bin < end; bin++)
            counts[*bin & 0xFFFF]++;
        return 0;
    }
}

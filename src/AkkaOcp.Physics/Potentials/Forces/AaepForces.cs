using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Potentials;

/// <summary>The paper's force, f = r⃗ (1/r³ − 1/r_m³) up to r_m, summed over both images of every other ion.</summary>
internal static unsafe class AaepForces<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Force On(Configuration ions, int ion)
    {
        Position at = ions[ion];
        T ax = T.Origin(at.X), ay = T.Origin(at.Y), az = T.Origin(at.Z);
        T fx = default, fy = default, fz = default, index = T.Indices, count = T.All(ions.Count), self = T.All(ion);
        fixed (uint* x = ions.X, y = ions.Y, z = ions.Z)
        {
            for (nint j = 0; j < ions.Count; j += T.Count, index += T.All(T.Count))
            {
                T dx = T.Separation(x + j, ax), dy = T.Separation(y + j, ay), dz = T.Separation(z + j, az);
                T first = Strength(Aaep.SquaredDistances(dx, dy, dz, out T secondDistance));
                T second = T.WhereLess(index, count, Strength(secondDistance));
                first = T.WhereLess(index, count, T.WhereUnequal(index, self, first));

                // The second image lies one box side back along the longest component. Within r_m, that is unique.
                T longest = T.MaxAbs(T.MaxAbs(dx, dy), dz);
                fx = T.MulAdd(first, dx, T.MulAdd(second, SecondImage(dx, longest), fx));
                fy = T.MulAdd(first, dy, T.MulAdd(second, SecondImage(dy, longest), fy));
                fz = T.MulAdd(first, dz, T.MulAdd(second, SecondImage(dz, longest), fz));
            }
        }

        // The separations point toward the other ion.
        double unit = Position.Side / new Box(ions.Count).Side, scale = -unit * unit;
        return new Force(scale * T.Sum(fx), scale * T.Sum(fy), scale * T.Sum(fz));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Strength(T r2)
    {
        const double Rm = Aaep.Reach;
        T twice = T.TwiceInverseSqrt(r2);
        return T.WhereLess(
            r2, T.All(Rm * Rm), T.MulAdd(twice * twice, twice * T.All(0.125), T.All(-1 / (Rm * Rm * Rm))));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T SecondImage(T d, T longest)
    {
        T side = T.All(Position.Side), shift = T.WhereLess(d, default, side) - T.WhereLess(default, d, side);
        return d + shift - T.WhereLess(T.Abs(d), longest, shift);
    }
}

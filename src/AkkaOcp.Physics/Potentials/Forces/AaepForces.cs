using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Potentials;

/// <summary>The paper's force, f = r⃗ (1/r³ − 1/r_m³) up to r_m, summed over both images of every other ion.</summary>
internal static unsafe class AaepForces<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Force On(Configuration ions, int ion, (int Start, int End) others)
    {
        Position at = ions[ion];
        T ax = T.Origin(at.X), ay = T.Origin(at.Y), az = T.Origin(at.Z);
        T fx = default, fy = default, fz = default, count = T.All(others.End), self = T.All(ion);
        T index = T.Indices + T.All(others.Start);
        fixed (uint* x = ions.X, y = ions.Y, z = ions.Z)
        {
            for (nint j = others.Start; j < others.End; j += T.Count, index += T.All(T.Count))
            {
                T dx = T.Separation(x + j, ax), dy = T.Separation(y + j, ay), dz = T.Separation(z + j, az);
                default(Aaep).Push(dx, dy, dz, out T pushX, out T pushY, out T pushZ);
                fx += T.WhereLess(index, count, T.WhereUnequal(index, self, pushX));
                fy += T.WhereLess(index, count, T.WhereUnequal(index, self, pushY));
                fz += T.WhereLess(index, count, T.WhereUnequal(index, self, pushZ));
            }
        }

        // The separations point toward the other ion.
        double unit = Position.Side / new Box(ions.Count).Side, scale = -unit * unit;
        return new Force(scale * T.Sum(fx), scale * T.Sum(fy), scale * T.Sum(fz));
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;

namespace AkkaOcp.Physics.Potentials;

/// <summary>exp(2πi n·r/L) of one point, for all n with components up to <paramref name="reach"/>.</summary>
internal sealed class Phases(int reach)
{
    private readonly Complex[] _x = new Complex[2 * reach + 1], _y = new Complex[2 * reach + 1];
    private readonly Complex[] _z = new Complex[2 * reach + 1];
    private readonly double[] _cosZ = new double[2 * reach + Vector<double>.Count];
    private readonly double[] _sinZ = new double[2 * reach + Vector<double>.Count];

    public void MoveTo(Position at)
    {
        Tabulate(_x, at.X);
        Tabulate(_y, at.Y);
        Tabulate(_z, at.Z);
        for (int i = 0; i < _z.Length; i++)
            (_cosZ[i], _sinZ[i]) = (_z[i].Real, _z[i].Imaginary);
    }

    /// <summary>The value at n = (x, y, 0).</summary>
    public Complex InPlane(int x, int y) => _x[reach + x] * _y[reach + y];

    /// <summary>From that, the values at (x, y, z), (x, y, z + 1), …</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Vector<double> Cos, Vector<double> Sin) Along(Complex plane, int z)
    {
        Vector<double> cos = new(_cosZ, reach + z), sin = new(_sinZ, reach + z);
        return (cos * plane.Real - sin * plane.Imaginary, sin * plane.Real + cos * plane.Imaginary);
    }

    private void Tabulate(Complex[] table, uint coordinate)
    {
        Complex step = Complex.FromPolarCoordinates(1, 2 * Math.PI * coordinate / Position.Side), power = 1;
        for (int n = 0; n <= reach; n++, power *= step)
            (table[reach + n], table[reach - n]) = (power, Complex.Conjugate(power));
    }
}

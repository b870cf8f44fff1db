using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Potentials;
using MathNet.Numerics.LinearAlgebra;

namespace AkkaOcp.Physics.Theory;

/// <summary>The harmonic crystal's dynamical matrix, by Ewald's sums. Lengths are in half cell sides.</summary>
internal sealed class Phonons
{
    // Both sums then end below 1e-13.
    private const double Split = 1, SiteReach = 5.7, WaveReach = 11.3;

    private readonly double _volume;
    private readonly EwaldSplit _split;
    private readonly (double[] At, double[,] Stiffness)[] _sites;
    private readonly double[][] _waves;
    private readonly double[,] _atRest = new double[3, 3];

    /// <param name="lattice">The lattice.</param>
    /// <param name="kappa">The screening, in 1/a.</param>
    public Phonons(Lattice lattice, double kappa = 0)
    {
        _volume = 8.0 / lattice.Basis.Count;
        _split = new(Split, kappa / (Box.ReachPerSide * Math.Cbrt(_volume)));
        IEnumerable<int> steps = Enumerable.Range(-6, 13);
        (int X, int Y, int Z)[] cube = [.. from x in steps from y in steps from z in steps select (x, y, z)];
        _sites =
        [
            .. from n in cube
               let at = new double[] { n.X, n.Y, n.Z }
               where lattice.Basis.Contains((n.X & 1, n.Y & 1, n.Z & 1)) && Length(at) is > 0 and < SiteReach
               select (at, Stiffness(at)),
        ];
        _waves =
        [
            .. from n in cube
               where lattice.Basis.All(site => (n.X * site.X + n.Y * site.Y + n.Z * site.Z) % 2 == 0)
               select new[] { Math.PI * n.X, Math.PI * n.Y, Math.PI * n.Z },
        ];
        AddWaves([0, 0, 0], -1, _atRest);
    }

    /// <summary>Σ ⟨ln ω/ω_p⟩ over the three branches, to about 1e-7. NaN if the lattice is unstable.</summary>
    public double MeanLogarithm()
    {
        // The singularity of ln ω at k = 0 makes a grid of n³ points err by c/n³ + c′/n⁵.
        double coarse = OnGrid(6), middle = OnGrid(12), fine = OnGrid(24);
        return (32 * (8 * fine - middle) - (8 * middle - coarse)) / (31 * 7);
    }

    /// <summary>The matrix whose eigenvalues are (ω/ω_p)².</summary>
    public Matrix<double> DynamicalMatrix(double[] k)
    {
        var matrix = (double[,])_atRest.Clone();
        AddWaves(k, 1, matrix);
        foreach (var (at, stiffness) in _sites)
        {
            double phase = 1 - Math.Cos(k[0] * at[0] + k[1] * at[1] + k[2] * at[2]);
            for (int i = 0; i < 9; i++)
                matrix[i / 3, i % 3] += phase * stiffness[i / 3, i % 3];
        }

        return Matrix<double>.Build.DenseOfArray(matrix);
    }

    private static double Length(double[] v) => Math.Sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);

    // By symmetry, a 48th of the cube 0 < k < π stands for the zone.
    private double OnGrid(int n) => (
        from a in Enumerable.Range(0, n)
        from b in Enumerable.Range(0, a + 1)
        from c in Enumerable.Range(0, b + 1)
        let copies = a == c ? 1 : a == b || b == c ? 3 : 6
        let k = new[] { Math.PI * (a + 0.5) / n, Math.PI * (b + 0.5) / n, Math.PI * (c + 0.5) / n }
        select copies * Math.Log(DynamicalMatrix(k).Determinant()) / 2).Sum() / (n * n * n);

    // The second derivatives of the short part, over ω_p² = 4π/V.
    private double[,] Stiffness(double[] at)
    {
        double slope = _split.Slope(Length(at)), bend = _split.Bend(Length(at));
        var stiffness = new double[3, 3];
        for (int i = 0; i < 9; i++)
            stiffness[i / 3, i % 3] =
                (bend * at[i / 3] * at[i % 3] - (i % 4 == 0 ? slope : 0)) * _volume / (4 * Math.PI);
        return stiffness;
    }

    private void AddWaves(double[] k, double sign, double[,] matrix)
    {
        double[] q = new double[3];
        foreach (double[] wave in _waves)
        {
            (q[0], q[1], q[2]) = (k[0] + wave[0], k[1] + wave[1], k[2] + wave[2]);
            if (Length(q) is not (> 0 and < WaveReach and var length))
                continue;
            double weight = sign * _split.Wave(length * length);
            for (int i = 0; i < 9; i++)
                matrix[i / 3, i % 3] += weight * q[i / 3] * q[i % 3];
        }
    }
}

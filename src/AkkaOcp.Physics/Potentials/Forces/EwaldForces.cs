using System.Numerics;
using AkkaOcp.Physics.Fields;

namespace AkkaOcp.Physics.Potentials;

/// <summary>
/// The gradient of Ewald's sum, with both parts cut where their Gaussians have fallen to exp(−25) = 1e-11:
/// f_i = −Σ_j ∇φ + (4π/V) Σ_k k⃗ w(k) Im[exp(ik·r_i) ρ*(k)], with φ and w of the <see cref="EwaldSplit"/>.
/// </summary>
internal sealed class EwaldForces
{
    private const double Decay = 5;
    private const int Slices = 16;

    private readonly double _side, _cutoff;
    private readonly EwaldSplit _split;
    private readonly NeighbourGrid _grid;
    private readonly int _reach;

    // Half of all n, as lines along z: n = (X, Y, −Top … Top), padded to whole vectors from Offset on.
    private readonly List<(int X, int Y, int Top, int Offset)> _lines = [];

    // ρ(k) times its weight in the force.
    private readonly double[] _real, _imaginary;

    public EwaldForces(Configuration ions, Box box, double cutoff, double kappa, Crew crew)
    {
        (_side, _cutoff, _split) = (box.Side, cutoff, new(Decay / cutoff, kappa));
        _grid = new NeighbourGrid(box, cutoff);
        _grid.Fill(ions);

        _reach = (int)Math.Ceiling(Decay * _split.Alpha * _side / Math.PI);
        int length = 0;
        for (int x = 0; x <= _reach; x++)
        {
            for (int y = x == 0 ? 0 : -_reach; y <= _reach; y++)
            {
                if (_reach * _reach - x * x - y * y is not (>= 0 and int left))
                    continue;
                _lines.Add((x, y, (int)Math.Sqrt(left), length));
                length += (2 * _lines[^1].Top / Lanes + 1) * Lanes;
            }
        }

        (_real, _imaginary) = (new double[length], new double[length]);
        crew.Run(Slices, slice => SumDensity(ions, slice));
        Weigh();
    }

    private static int Lanes => Vector<double>.Count;

    /// <summary>The cut-off, in a, at which the two parts take about equally long.</summary>
    public static double BalancedCutoff(Box box) => Math.Min(box.Side / 2, 1.9 * Math.Sqrt(box.Side));

    /// <summary>The force on the ion that stands here.</summary>
    public Force At(Position ion) => FromNeighbours(ion).Plus(FromWaves(ion));

    private Force FromNeighbours(Position at)
    {
        Span<(int Start, int End)> runs = stackalloc (int, int)[_grid.MostRuns];
        double unit = _side / Position.Side;
        Force sum = default;
        foreach (var (start, end) in runs[.._grid.FindRuns(at, runs)])
        {
            for (int j = start; j < end; j++)
            {
                Position other = _grid.Sorted[j];
                double x = unit * (int)(at.X - other.X), y = unit * (int)(at.Y - other.Y);
                double z = unit * (int)(at.Z - other.Z), r2 = x * x + y * y + z * z;
                if (r2 == 0 || r2 >= _cutoff * _cutoff)
                    continue;
                double strength = _split.Slope(Math.Sqrt(r2));
                sum = sum.Plus(new(strength * x, strength * y, strength * z));
            }
        }

        return sum;
    }

    private Force FromWaves(Position at)
    {
        var phases = new Phases(_reach);
        phases.MoveTo(at);
        Vector<double> fx = default, fy = default, fz = default;
        foreach (var (x, y, top, offset) in _lines)
        {
            Complex plane = phases.InPlane(x, y);
            Vector<double> line = default;
            for (int z = -top, k = offset; z <= top; z += Lanes, k += Lanes)
            {
                var (cos, sin) = phases.Along(plane, z);
                Vector<double> push = sin * new Vector<double>(_real, k) - cos * new Vector<double>(_imaginary, k);
                line += push;
                fz += push * (Vector<double>.Indices + new Vector<double>(z));
            }

            (fx, fy) = (fx + line * x, fy + line * y);
        }

        return new Force(Vector.Sum(fx), Vector.Sum(fy), Vector.Sum(fz));
    }

    // A slice has its own lines, so the order of each sum is fixed.
    private void SumDensity(Configuration ions, int slice)
    {
        var phases = new Phases(_reach);
        int first = _lines.Count * slice / Slices, end = _lines.Count * (slice + 1) / Slices;
        for (int ion = 0; ion < ions.Count; ion++)
        {
            phases.MoveTo(ions[ion]);
            for (int line = first; line < end; line++)
            {
                var (x, y, top, offset) = _lines[line];
                Complex plane = phases.InPlane(x, y);
                for (int z = -top, k = offset; z <= top; z += Lanes, k += Lanes)
                {
                    var (cos, sin) = phases.Along(plane, z);
                    (new Vector<double>(_real, k) + cos).CopyTo(_real, k);
                    (new Vector<double>(_imaginary, k) + sin).CopyTo(_imaginary, k);
                }
            }
        }
    }

    // k⃗ = 2π n⃗/L. Every line but the one through the origin also stands for its mirror image.
    private void Weigh()
    {
        double unit = 2 * Math.PI / _side, scale = 4 * Math.PI * unit / Math.Pow(_side, 3);
        foreach (var (x, y, top, offset) in _lines)
        {
            for (int z = -top, k = offset; z <= top || k % Lanes != 0; z++, k++)
            {
                double n2 = x * x + y * y + z * z, copies = (x, y) == (0, 0) ? 1 : 2;
                double weight = n2 == 0 || z > top ? 0 : copies * scale * _split.Wave(unit * unit * n2);
                (_real[k], _imaginary[k]) = (weight * _real[k], weight * _imaginary[k]);
            }
        }
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;
using MathNet.Numerics.Integration;

namespace AkkaOcp.Physics.Observables;

/// <summary>Reads a sum of <see cref="BondOrder"/>'s samples as the mean shares of the ions in each crystal.</summary>
internal readonly struct OrderSums(double[] sums)
{
    public double Bcc => sums[1] / sums[0];

    public double Fcc => sums[2] / sums[0];

    /// <summary>Journal format 2 counted these as fcc.</summary>
    public double Other => sums.Length > 4 ? sums[4] / sums[0] : 0;
}

/// <summary>
/// Tells crystal from fluid by Steinhardt's q₄ and q₆, with each ion's q_lm averaged over itself and its neighbours as
/// Lechner and Dellago (2008) do. That is local, so it sees a crystal in any orientation, and one of many grains.
/// A sample is [1, the share of bcc ions, that of fcc ions, the mean q̄₆, the share in other crystals], from a few
/// random ions.
/// </summary>
internal sealed class BondOrder(ChainSettings settings) : IMeasurement
{
    /// <summary>In a smaller cell an ion's neighbours meet their own images.</summary>
    private const int FewestIons = 32;

    /// <summary>In a: past the second shell of bcc, at 2.03, and short of that of fcc, at 2.56.</summary>
    public const double Range = 2.3;

    private const int Centres = 32, MostNeighbours = 48, Orders = 5 + 7;

    /// <summary>
    /// Near melting q̄₆ is 0.16 in the fluid and 0.39 in a crystal, and q̄₄ is 0.03 in bcc and 0.11 in fcc.
    /// </summary>
    private const double LeastCrystalQ6 = 0.26, LeastFccQ4 = 0.07;

    // For l = 4 and 6 and each m ≥ 0: dᵐP_l/dzᵐ from z⁰ up, scaled so that q_l² is the sum of the squared moduli.
    private static readonly double[][] Legendre =
    [
        .. Derivatives([3 / 8.0, 0, -30 / 8.0, 0, 35 / 8.0]),
        .. Derivatives([-5 / 16.0, 0, 105 / 16.0, 0, -315 / 16.0, 0, 231 / 16.0]),
    ];

    private static readonly (Harmonics Node, double Weight)[] Sphere = [.. Quadrature()];

    private readonly NeighbourGrid _grid = new(new Box(settings.N), Range);
    private readonly Dictionary<int, Harmonics> _known = [];
    private readonly double[] _sample = new double[5];

    /// <summary>A sample takes about as long as a thousand moves.</summary>
    public long Interval => 60_000 + 4L * settings.N;

    public Resolution Resolution => Resolution.Bin;

    /// <summary>Whether a chain's order is worth measuring, and can be.</summary>
    public static bool Watches(ChainSettings settings) => settings.MayFreeze && settings.N >= FewestIons;

    public ReadOnlyMemory<double> Sample(in Moment moment)
    {
        Load(moment.Ions);
        var random = new RandomStream(settings, Purpose.BondOrder);
        Array.Clear(_sample);
        _sample[0] = 1;
        for (int centre = 0; centre < Centres; centre++)
        {
            var (q4, q6, w4) = Averaged(random.Choice(moment.Move + centre, settings.N));

            // fcc and hcp have nearly the same neighbours, but w₄ = −0.16 in the one and +0.13 in the other.
            _sample[q4 < LeastFccQ4 ? 1 : w4 < 0 ? 2 : 4] += q6 >= LeastCrystalQ6 ? 1.0 / Centres : 0;
            _sample[3] += q6 / Centres;
        }

        return _sample;
    }

    public void Load(Configuration ions)
    {
        _grid.Fill(ions);
        _known.Clear();
    }

    /// <summary>q̄₄, q̄₆ and the sign of w̄₄ of a loaded ion. Those are counted in the order of the grid.</summary>
    public (double Q4, double Q6, int W4) Averaged(int ion)
    {
        Span<int> neighbours = stackalloc int[MostNeighbours];
        neighbours = neighbours[..Find(ion, neighbours)];
        Harmonics sums = Of(ion);
        foreach (int neighbour in neighbours)
        {
            Harmonics other = Of(neighbour);
            for (int i = 0; i < Orders; i++)
                sums[i] += other[i];
        }

        double q4 = 0, q6 = 0;
        for (int i = 0; i < Orders; i++)
            (i < 5 ? ref q4 : ref q6) += sums[i].Real * sums[i].Real + sums[i].Imaginary * sums[i].Imaginary;
        int count = neighbours.Length + 1;
        return (Math.Sqrt(q4) / count, Math.Sqrt(q6) / count, SignOfW4(sums));
    }

    private static IEnumerable<double[]> Derivatives(double[] polynomial)
    {
        int l = polynomial.Length - 1;
        double weight = 1;
        for (int m = 0; m <= l; m++)
        {
            double scale = Math.Sqrt(m == 0 ? weight : 2 * weight);
            yield return [.. polynomial.Select(c => scale * c)];
            polynomial = [.. polynomial.Select((c, power) => power * c).Skip(1)];
            weight /= Math.Max(1, (l + m + 1) * (l - m));
        }
    }

    // w₄ is a positive multiple of the integral over the sphere of the cube of the function that the q₄m expand.
    private static int SignOfW4(Harmonics sums)
    {
        double integral = 0;
        foreach (var (node, weight) in Sphere)
        {
            double value = 0;
            for (int m = 0; m < 5; m++)
                value += sums[m].Real * node[m].Real + sums[m].Imaginary * node[m].Imaginary;
            integral += weight * value * value * value;
        }

        return Math.Sign(integral);
    }

    // Exact up to the degree 12.
    private static IEnumerable<(Harmonics, double)> Quadrature()
    {
        var rule = new GaussLegendreRule(-1, 1, 7);
        foreach (var (z, weight) in rule.Abscissas.Zip(rule.Weights))
        {
            for (int turn = 0; turn < 13; turn++)
            {
                var across = Complex.FromPolarCoordinates(Math.Sqrt(1 - z * z), 2 * Math.PI * turn / 13);
                Harmonics node = default;
                Add(ref node, new((float)across.Real, (float)across.Imaginary, (float)z), 1);
                yield return (node, weight);
            }
        }
    }

    private static void Add(ref Harmonics sums, Vector3 bond, double weight)
    {
        Complex turn = default;
        for (int i = 0; i < Orders; i++)
        {
            turn = i is 0 or 5 ? weight : turn * new Complex(bond.X, bond.Y);
            double value = 0;
            for (int power = Legendre[i].Length - 1; power >= 0; power--)
                value = value * bond.Z + Legendre[i][power];
            sums[i] += value * turn;
        }
    }

    // The mean over an ion's bonds.
    private Harmonics Of(int ion)
    {
        if (_known.TryGetValue(ion, out Harmonics sums))
            return sums;
        Span<int> neighbours = stackalloc int[MostNeighbours];
        int count = Find(ion, neighbours);
        foreach (int neighbour in neighbours[..count])
            Add(ref sums, Vector3.Normalize(Bond(ion, neighbour)), 1.0 / count);
        return _known[ion] = sums;
    }

    private int Find(int ion, Span<int> neighbours)
    {
        Span<(int Start, int End)> runs = stackalloc (int, int)[_grid.MostRuns];
        double range = Range / new Box(settings.N).Side * Position.Side;
        int count = 0;
        foreach (var (start, end) in runs[.._grid.FindRuns(_grid.Sorted[ion], runs)])
        {
            for (int other = start; other < end && count < neighbours.Length; other++)
            {
                if (Bond(ion, other).LengthSquared() is > 0 and var r2 && r2 < range * range)
                    neighbours[count++] = other;
            }
        }

        return count;
    }

    private Vector3 Bond(int from, int to)
    {
        Configuration at = _grid.Sorted;
        return new((int)(at.X[to] - at.X[from]), (int)(at.Y[to] - at.Y[from]), (int)(at.Z[to] - at.Z[from]));
    }

    [InlineArray(Orders)]
    private struct Harmonics
    {
        private Complex _first;
    }
}

using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Model;

namespace AkkaOcp.Physics.Observables;

/// <summary>
/// Warren and Cowley's α of a mixed crystal's first two shells: 1 less the share of unlike neighbours over their share
/// in a random arrangement. It is negative where unlike ions attract. A sample is [1, α₁, α₂].
/// </summary>
internal sealed class ShortRangeOrder : IMeasurement
{
    private const byte Vacant = byte.MaxValue;

    private readonly Charges _charges;
    private readonly Lattice _lattice;
    private readonly int _side;
    private readonly double _unlikeByChance;
    private readonly (int X, int Y, int Z)[][] _shells;

    // The species on each point of the simple cubic grid of half cells.
    private readonly byte[] _species;

    public ShortRangeOrder(ChainSettings settings)
    {
        (_charges, _lattice) = (settings.Plasma.Charges(settings.N), LatticeOf(settings)!);
        (_side, Interval) = (2 * _lattice.CellsWithin(settings.N), 200 + 60L * settings.N);
        _species = new byte[_side * _side * _side];
        _unlikeByChance = (1 - Enumerable.Range(0, _charges.Species).Sum(s => Math.Pow(_charges.Fraction(s), 2)))
            * settings.N / (settings.N - 1);
        IEnumerable<int> steps = Enumerable.Range(-2, 5);
        _shells =
        [
            .. (from x in steps from y in steps from z in steps
                where _lattice.Basis.Contains((x & 1, y & 1, z & 1)) && (x, y, z).CompareTo((0, 0, 0)) > 0
                group (x, y, z) by x * x + y * y + z * z into shell
                orderby shell.Key
                select shell.ToArray()).Take(2),
        ];
    }

    public long Interval { get; }

    public Resolution Resolution => Resolution.MeasuredBin;

    /// <summary>That of a mixture which is meant to be a crystal or starts as one, and otherwise null.</summary>
    public static Lattice? LatticeOf(ChainSettings settings) =>
        settings.Plasma.IsMixed ? settings.Matter.Lattice ?? StartingConfiguration.LatticeOf(settings) : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlyMemory<double> Sample(in Moment moment)
    {
        // The crystal drifts as a whole. One ion is near a site, and the mean of some more is far nearer.
        Configuration ions = moment.Ions;
        Position origin = ions[0];
        for (int round = 0, count = Math.Min(64, ions.Count); round < 2; round++)
        {
            double x = 0, y = 0, z = 0, unit = 1.0 / (count * _side);
            for (int ion = 0; ion < count; ion++)
            {
                var off = Nearest(ions[ion].Minus(origin)).Off;
                (x, y, z) = (x + off.X, y + off.Y, z + off.Z);
            }

            origin = origin.Shifted(Position.FromFractions(x * unit, y * unit, z * unit));
        }

        Array.Fill(_species, Vacant);
        for (int ion = 0; ion < ions.Count; ion++)
        {
            var (x, y, z) = Nearest(ions[ion].Minus(origin)).Site;
            _species[Index(x, y, z)] = (byte)_charges.SpeciesOf(ion);
        }

        return new[] { 1, Order(_shells[0]), Order(_shells[1]) };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Order((int X, int Y, int Z)[] shell)
    {
        long pairs = 0, unlike = 0;
        for (int index = 0; index < _species.Length; index++)
        {
            if (_species[index] == Vacant)
                continue;
            var (x, y, z) = (index / _side / _side, index / _side % _side, index % _side);
            foreach (var step in shell)
            {
                byte other = _species[Index(x + step.X, y + step.Y, z + step.Z)];
                pairs += other == Vacant ? 0 : 1;
                unlike += other == Vacant || other == _species[index] ? 0 : 1;
            }
        }

        return pairs == 0 ? 0 : 1 - unlike / (pairs * _unlikeByChance);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Index(int x, int y, int z) => (Wrap(x) * _side + Wrap(y)) * _side + Wrap(z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Wrap(int x) => x < 0 ? x + _side : x >= _side ? x - _side : x;

    // In half cells.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ((int X, int Y, int Z) Site, (double X, double Y, double Z) Off) Nearest(Position at)
    {
        double scale = _side / Position.Side, x = at.X * scale, y = at.Y * scale, z = at.Z * scale;
        var (least, best) = (double.MaxValue, (X: 0, Y: 0, Z: 0));
        for (int i = 0; i < _lattice.Basis.Count; i++)
        {
            var basis = _lattice.Basis[i];
            int a = Along(x, basis.X), b = Along(y, basis.Y), c = Along(z, basis.Z);
            double square = (x - a) * (x - a) + (y - b) * (y - b) + (z - c) * (z - c);
            if (square < least)
                (least, best) = (square, (a, b, c));
        }

        return (best, (x - best.X, y - best.Y, z - best.Z));

        static int Along(double x, int parity) => 2 * (int)((x - parity + 1) / 2) + parity;
    }
}

using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Potentials;

namespace AkkaOcp.Physics.Samplers.Metropolis;

/// <summary>
/// The mesh holds the moving ion too, at the place where it was frozen. This is what the ion reads of itself there,
/// v − s up to a constant, which has to be taken out of its ΔU. In 1/L.
/// </summary>
internal sealed class OwnField(PairSums sums, CoulombSplit split, MeshLayout layout, double meanOwnPotential)
{
    private readonly Configuration _separations = new(layout.BatchMoves + 2);
    private readonly double _atHome = split.SmoothAtZero + sums.AtContact;

    // The mesh misses the shortest waves of the ion's own field, which would give every long move the same error and
    // make the running energy drift. That error is known on average, and builds up over about 0.6 mesh spacings.
    private readonly double _missing =
        split.SmoothAtZero + sums.AtContact - sums.Mean + split.ShortIntegral - meanOwnPotential;

    private readonly double _buildUp = 2.8 * layout.Points * layout.Points;

    /// <summary>What it reads at its own place, on average, with the constant that the mesh leaves out.</summary>
    public double AtHome { get; } = meanOwnPotential + sums.Mean - split.ShortIntegral;

    /// <summary>
    /// Sets each of the changes [start, end) to minus the change of the ion's own field along its move.
    /// </summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Remove(Move[] batch, int start, int end, double[] changes)
    {
        for (int m = start; m < end; m++)
            _separations[m] = batch[m].Shift;
        Span<double> v = stackalloc double[end - start + 8];
        sums.Tabulate(_separations, start, end, v);
        for (int m = start; m < end; m++)
            changes[m] = _atHome - At(batch[m].Shift, v[m - start]);
    }

    /// <summary>The change of the own field along a move that starts away from home.</summary>
    public double Change(Position home, Position from, Position to)
    {
        int spare = layout.BatchMoves;
        Position before = _separations[spare] = from.Minus(home), after = _separations[spare + 1] = to.Minus(home);
        Span<double> v = stackalloc double[8];
        sums.Tabulate(_separations, spare, spare + 2, v);
        return At(after, v[1]) - At(before, v[0]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double At(Position separation, double v)
    {
        double x = (int)separation.X, y = (int)separation.Y, z = (int)separation.Z;
        double r2 = (x * x + y * y + z * z) * (1 / (Position.Side * Position.Side));
        return v - split.Short(r2) + _missing * double.MinNative(1, _buildUp * r2);
    }
}

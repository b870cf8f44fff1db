namespace AkkaOcp.Physics.Potentials;

/// <summary>The sum over all pairs of one set of ions, in double precision, as often as they move.</summary>
internal sealed class ExactEnergy
{
    private const int RowsPerSlice = 64;

    private readonly Configuration _ions;
    private readonly PairSums _sums;
    private readonly double[] _partial;
    private readonly double _side, _backgroundPerPair;
    private readonly Action<int> _sumSlice;
    private CancellationToken _stop;

    public ExactEnergy(Configuration ions, PairSums sums)
    {
        // The pair sum and U₀ nearly cancel (1500 each at N = 10⁶), so each row takes its share of U₀ at once.
        var box = new Box(ions.Count);
        (_ions, _sums, _side) = (ions, sums, box.Side);
        _backgroundPerPair = sums.Background(box) * box.Side * 2 / (ions.Count - 1);
        _partial = new double[(ions.Count + RowsPerSlice - 1) / RowsPerSlice];
        _sumSlice = SumSlice;
    }

    /// <summary>u/Γ.</summary>
    public double PerIon(Crew crew, CancellationToken stop)
    {
        _stop = stop;
        crew.Run(_partial.Length, _sumSlice);
        return _partial.Sum() / (_side * _ions.Count);
    }

    private void SumSlice(int slice)
    {
        _stop.ThrowIfCancellationRequested();
        int first = slice * RowsPerSlice, last = Math.Min(first + RowsPerSlice, _ions.Count);
        double sum = 0;
        for (int start = 0; start < last; start += PairSums.Chunk)
        {
            for (int ion = Math.Max(first, start + 1); ion < last; ion++)
            {
                int end = Math.Min(start + PairSums.Chunk, ion);
                sum += _sums.ChargeOf(ion) * _sums.ExactPotential(_ions, start, end, _ions[ion])
                    + _backgroundPerPair * (end - start);
            }
        }

        _partial[slice] = sum;
    }
}

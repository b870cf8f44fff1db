using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Potentials;

namespace AkkaOcp.Physics.Samplers.Metropolis;

/// <summary>Recomputes one move's ΔU over all ions as they stand. Fixed chunks of ions go to the crew.</summary>
internal sealed class Referee
{
    private const int IonsPerSlice = 8 * PairSums.Chunk;
    private const double ExactCost = 3;

    private readonly Cell _cell;
    private readonly double[] _partial;
    private readonly Action<int> _sumSlice;
    private readonly double _singlePrecisionBand;
    private int _ion, _partner;
    private Position _to;
    private bool _exact;

    public Referee(Cell cell)
    {
        _cell = cell;
        _partial = new double[(cell.Ions.Count + IonsPerSlice - 1) / IonsPerSlice];
        _sumSlice = SumSlice;
        _singlePrecisionBand = SinglePrecisionBand(cell.Strength, cell.Box);
    }

    /// <summary>A band for single-precision sums, in kT: 30 to 50 times their rms error, and 20 for Ewald.</summary>
    public static double SinglePrecisionBand(double gamma, Box box) => gamma * 1e-5 * Math.Sqrt(box.Side);

    /// <summary>
    /// The mean cost of deciding a close call, in single-precision sums: one such sum first, or else the exact one.
    /// </summary>
    /// <param name="singlePrecisionBand">The cell's <see cref="SinglePrecisionBand"/>.</param>
    /// <param name="band">Within this of the threshold, a call is close.</param>
    public static double Cost(double singlePrecisionBand, double band) =>
        Math.Min(ExactCost, 1 + ExactCost * FinerBand(singlePrecisionBand, band) / band);

    /// <summary>ΔU of a close call, in kT. A single-precision sum goes first where that saves time.</summary>
    /// <param name="move">The move.</param>
    /// <param name="to">Where it ends.</param>
    /// <param name="band">The guard's band.</param>
    /// <param name="crew">Threads that help.</param>
    public double Settle(in Move move, Position to, double band, Crew crew)
    {
        double change = Cost(_singlePrecisionBand, band) < ExactCost ? Fast(move.Ion, to, crew) : double.NaN;
        double finer = FinerBand(_singlePrecisionBand, band) * _cell.ErrorScale(_cell.Charges.Of(move.Ion));
        return Math.Abs(change - move.Threshold) >= finer ? change : Exact(move.Ion, to, crew);
    }

    /// <summary>ΔU in double precision, in kT.</summary>
    public double Exact(int ion, Position to, Crew crew) => _cell.Charges.Of(ion) * Sum(ion, -1, to, exact: true, crew);

    /// <summary>ΔU in single precision, in kT, at a third of the cost.</summary>
    public double Fast(int ion, Position to, Crew crew) => _cell.Charges.Of(ion) * Sum(ion, -1, to, exact: false, crew);

    /// <summary>ΔU of a swap, in kT.</summary>
    public double Swap(int ion, int partner, bool exact, Crew crew) =>
        (_cell.Charges.Of(ion) - _cell.Charges.Of(partner)) * Sum(ion, partner, _cell.Ions[partner], exact, crew);

    // Within this of the threshold only the exact sum decides. It follows the guard's band, which grows with the
    // rounding errors of a clustered configuration.
    private static double FinerBand(double singlePrecisionBand, double band) =>
        Math.Max(singlePrecisionBand, band / 32);

    private double Sum(int ion, int partner, Position to, bool exact, Crew crew)
    {
        (_ion, _partner, _to, _exact) = (ion, partner, to, exact);
        crew.Run(_partial.Length, _sumSlice);
        double sum = 0;
        foreach (double part in _partial)
            sum += part;
        return _cell.Coupling * sum;
    }

    private void SumSlice(int slice)
    {
        int last = Math.Min((slice + 1) * IonsPerSlice, _cell.Ions.Count);
        double sum = 0;
        for (int start = slice * IonsPerSlice; start < last; start += PairSums.Chunk)
        {
            int end = Math.Min(start + PairSums.Chunk, last);
            sum += _partner >= start && _partner < end
                ? Change(start, _partner) + Change(_partner + 1, end)
                : Change(start, end);
        }

        _partial[slice] = sum;
    }

    private double Change(int start, int end) => _exact
        ? _cell.Sums.ExactChange(_cell.Ions, start, end, _ion, _cell.Ions[_ion], _to)
        : _cell.Sums.FastChange(_cell.Ions, start, end, _ion, _cell.Ions[_ion], _to);
}

using AkkaOcp.Physics.Potentials;

namespace AkkaOcp.Physics.Engines;

/// <summary>Recomputes one move's ΔU over all ions as they stand. Fixed chunks of ions go to the crew.</summary>
internal sealed class Referee
{
    private const int IonsPerSlice = 8 * PairSums.Chunk;
    private const double ExactCost = 3;

    private readonly Cell _cell;
    private readonly double[] _partial;
    private readonly Action<int> _sumSlice;
    private int _ion;
    private Position _to;
    private bool _exact;

    public Referee(Cell cell)
    {
        _cell = cell;
        _partial = new double[(cell.Ions.Count + IonsPerSlice - 1) / IonsPerSlice];
        _sumSlice = SumSlice;
    }

    /// <summary>A band for single-precision sums, in kT: 30 to 50 times their rms error, and 20 for Ewald.</summary>
    public static double SinglePrecisionBand(double gamma, Box box) => gamma * 1e-5 * Math.Sqrt(box.Side);

    /// <summary>
    /// The mean cost of deciding a close call, in single-precision sums: one such sum first, or else the exact one.
    /// </summary>
    /// <param name="finerBand">Within this of the threshold, only the exact sum can decide.</param>
    /// <param name="band">Within this of the threshold, a call is close.</param>
    public static double Cost(double finerBand, double band) =>
        Math.Min(ExactCost, 1 + ExactCost * finerBand / band);

    /// <summary>Whether a single-precision sum before the exact one saves time.</summary>
    public static bool FastFirstPays(double finerBand, double band) => Cost(finerBand, band) < ExactCost;

    /// <summary>ΔU in double precision, in kT.</summary>
    public double Exact(int ion, Position to, Crew crew) => Sum(ion, to, exact: true, crew);

    /// <summary>ΔU in single precision, in kT, at a third of the cost.</summary>
    public double Fast(int ion, Position to, Crew crew) => Sum(ion, to, exact: false, crew);

    private double Sum(int ion, Position to, bool exact, Crew crew)
    {
        (_ion, _to, _exact) = (ion, to, exact);
        crew.Run(_partial.Length, _sumSlice);
        double sum = 0;
        foreach (double part in _partial)
            sum += part;
        return _cell.Coupling * sum;
    }

    private void SumSlice(int slice)
    {
        Configuration ions = _cell.Ions;
        Position from = ions[_ion];
        int last = Math.Min((slice + 1) * IonsPerSlice, ions.Count);
        double sum = 0;
        for (int start = slice * IonsPerSlice; start < last; start += PairSums.Chunk)
        {
            int end = Math.Min(start + PairSums.Chunk, last);
            sum += _exact
                ? _cell.Sums.ExactChange(ions, start, end, _ion, from, _to)
                : _cell.Sums.FastChange(ions, start, end, _ion, from, _to);
        }

        _partial[slice] = sum;
    }
}

using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Model;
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
    private readonly ShortMove? _short;
    private int _ion, _partner;
    private Position _to;
    private Way _way;
    private double _reach;

    public Referee(Cell cell)
    {
        _cell = cell;
        _partial = new double[(cell.Ions.Count + IonsPerSlice - 1) / IonsPerSlice];
        _sumSlice = SumSlice;
        _short = TakesShortMoves(cell.Gamma, cell.Box, cell.Plasma) ? ShortMove.For(cell.Width) : null;
        _singlePrecisionBand = SinglePrecisionBand(cell.Strength, cell.Box);
    }

    private enum Way
    {
        Exact,
        Fast,
        Short,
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

    /// <summary>
    /// Whether close calls go to <see cref="ShortMove"/>. At weak coupling an ion can end so near another that the
    /// midpoint's rounding would count.
    /// </summary>
    public static bool TakesShortMoves(double gamma, Box box, Plasma plasma) => gamma >= 10
        && box.Side > 32 * ShortMove.Longest && plasma.IsPlain && Interaction.Of(plasma).HasShortMoves;

    /// <summary>ΔU of a close call, in kT. A single-precision sum goes first where that saves time.</summary>
    /// <param name="move">The move.</param>
    /// <param name="to">Where it ends.</param>
    /// <param name="band">The guard's band.</param>
    /// <param name="crew">Threads that help.</param>
    public double Settle(in Move move, Position to, double band, Crew crew)
    {
        double length = Length(move.Shift);
        double narrow = Math.Max(16 * _cell.Gamma * ShortMove.RmsError(_cell.Box, length), band / 64);
        if (_short is not null && length < ShortMove.Longest && narrow < band / 2)
        {
            double estimate = Short(move.Ion, to, crew);
            return Math.Abs(estimate - move.Threshold) >= narrow ? estimate : Exact(move.Ion, to, crew);
        }

        double change = Cost(_singlePrecisionBand, band) < ExactCost ? Fast(move.Ion, to, crew) : double.NaN;
        double finer = FinerBand(_singlePrecisionBand, band) * _cell.ErrorScale(_cell.Charges.Of(move.Ion));
        return Math.Abs(change - move.Threshold) >= finer ? change : Exact(move.Ion, to, crew);
    }

    /// <summary>ΔU in double precision, in kT.</summary>
    public double Exact(int ion, Position to, Crew crew) => _cell.Charges.Of(ion) * Sum(ion, -1, to, Way.Exact, crew);

    /// <summary>ΔU in single precision, in kT, at a third of the cost.</summary>
    public double Fast(int ion, Position to, Crew crew) => _cell.Charges.Of(ion) * Sum(ion, -1, to, Way.Fast, crew);

    /// <summary>ΔU of a <see cref="ShortMove"/>, in kT.</summary>
    public double Short(int ion, Position to, Crew crew)
    {
        _reach = ShortMove.Reach(_cell.Box, Length(to.Minus(_cell.Ions[ion])));
        return Sum(ion, -1, to, Way.Short, crew);
    }

    /// <summary>ΔU of a swap, in kT.</summary>
    public double Swap(int ion, int partner, bool exact, Crew crew) =>
        (_cell.Charges.Of(ion) - _cell.Charges.Of(partner))
        * Sum(ion, partner, _cell.Ions[partner], exact ? Way.Exact : Way.Fast, crew);

    // Within this of the threshold only the exact sum decides. It follows the guard's band, which grows with the
    // rounding errors of a clustered configuration.
    private static double FinerBand(double singlePrecisionBand, double band) =>
        Math.Max(singlePrecisionBand, band / 32);

    // In a.
    private double Length(Position shift)
    {
        double x = (int)shift.X, y = (int)shift.Y, z = (int)shift.Z;
        return Math.Sqrt(x * x + y * y + z * z) * _cell.Box.Side / Position.Side;
    }

    private double Sum(int ion, int partner, Position to, Way way, Crew crew)
    {
        (_ion, _partner, _to, _way) = (ion, partner, to, way);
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

    private double Change(int start, int end) => _way switch
    {
        Way.Exact => _cell.Sums.ExactChange(_cell.Ions, start, end, _ion, _cell.Ions[_ion], _to),
        Way.Fast => _cell.Sums.FastChange(_cell.Ions, start, end, _ion, _cell.Ions[_ion], _to),
        _ => _short!.Change(_cell.Ions, start, end, _ion, _cell.Ions[_ion], _to, _reach),
    };
}

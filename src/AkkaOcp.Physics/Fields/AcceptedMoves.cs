namespace AkkaOcp.Physics.Fields;

/// <summary>
/// The moves made since the field was frozen, each as its charge taken from where it began and put where it ended.
/// The positions are tagged.
/// </summary>
internal sealed class AcceptedMoves
{
    private readonly Cell _cell;
    private readonly Configuration _ends;
    private readonly Dipoles _dipoles;
    private readonly int[] _ions;
    private double? _dipoleReach;

    public AcceptedMoves(int capacity, Cell cell)
    {
        (_cell, _ends, _ions) = (cell, new Configuration(2 * capacity), new int[capacity]);
        _dipoles = Dipoles.For(_ends, cell);
    }

    public int Count { get; private set; }

    public Position From(int move) => _ends[2 * move];

    public Position To(int move) => _ends[2 * move + 1];

    /// <summary>Whether either of two ions has moved.</summary>
    public bool Has(int ion, int other) => _ions.AsSpan(0, Count).ContainsAny(ion, other);

    /// <param name="dipoleReach">Beyond this distance in L the moves to come count as <see cref="Dipoles"/>.</param>
    public void Clear(double? dipoleReach) => (Count, _dipoleReach) = (0, dipoleReach);

    public void Add(int ion, Position from, Position to)
    {
        _ends[2 * Count] = _cell.Charges.Tag(ion, from);
        _ends[2 * Count + 1] = _cell.Charges.Tag(ion, to);
        if (_dipoleReach is not null)
            _dipoles.Set(Count, from, to, _cell.Charges.Of(ion));
        _ions[Count++] = ion;
    }

    /// <summary>What the moves [start, end) add to the change of Σv of an ion that is not among them, in 1/L.</summary>
    public double Correction(int start, int end, Position from, Position to) =>
        start == end ? 0
        : _dipoleReach is double reach ? _dipoles.Correction(start, end, from, to, reach)
        : _cell.Sums.FastChangeOfEnds(_ends, 2 * start, 2 * end, from, to);

    /// <summary>What all moves but its own add to the change of Σv of one ion, in 1/L.</summary>
    public double CorrectionFor(int ion, Position from, Position to)
    {
        double sum = 0;
        int start = 0;
        while (_ions.AsSpan(start, Count - start).IndexOf(ion) is >= 0 and int own)
        {
            sum += Correction(start, start + own, from, to);
            start += own + 1;
        }

        return sum + Correction(start, Count, from, to);
    }
}

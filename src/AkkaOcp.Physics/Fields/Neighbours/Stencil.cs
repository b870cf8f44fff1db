using System.Runtime.CompilerServices;

namespace AkkaOcp.Physics.Fields;

/// <summary>A column that a sphere cuts.</summary>
/// <param name="Offset">From the sphere's own column, in the grid with its periodic margin.</param>
/// <param name="HalfChord">How far the sphere extends along z there, in L/2³².</param>
internal readonly record struct Cut(int Offset, uint HalfChord);

/// <summary>
/// The columns within r_c of a point, tabulated for each of 16 × 16 parts of a column's cross-section.
/// </summary>
internal sealed class Stencil
{
    private const int PartBits = 4, Parts = 1 << PartBits;

    private readonly int _perSide, _margin, _wide;
    private readonly int[] _columnAt;
    private readonly Cut[][] _cuts = new Cut[Parts * Parts][];

    /// <param name="perSide">Columns a side.</param>
    /// <param name="cutoff">r_c in L.</param>
    /// <param name="forwardOnly">Of two columns that lie opposite each other, list only one.</param>
    public Stencil(int perSide, double cutoff, bool forwardOnly)
    {
        // Beyond this, the sphere could cut one column on both sides.
        double reach = cutoff * perSide;
        ArgumentOutOfRangeException.ThrowIfGreaterThan(reach, (perSide - 2) / 2.0, nameof(cutoff));
        (_perSide, _margin) = (perSide, (int)Math.Ceiling(reach));
        _wide = perSide + 2 * _margin;
        int Wrap(int index) => (index - _margin + perSide) % perSide;
        _columnAt = [.. Enumerable.Range(0, _wide * _wide).Select(at => Wrap(at / _wide) * perSide + Wrap(at % _wide))];

        double Gap(int column, int part) =>
            Math.Max(0, Math.Max(column - (part + 1.0) / Parts, (double)part / Parts - column - 1));
        IEnumerable<int> steps = Enumerable.Range(-_margin, 2 * _margin + 1);
        for (int part = 0; part < _cuts.Length; part++)
        {
            _cuts[part] =
            [
                .. from i in steps
                   from j in steps
                   let offset = i * _wide + j
                   let chord2 = reach * reach - Math.Pow(Gap(i, part / Parts), 2) - Math.Pow(Gap(j, part % Parts), 2)
                   where chord2 > 0 && (offset >= 0 || !forwardOnly)
                   orderby offset != 0, chord2 descending
                   select new Cut(offset, (uint)(Math.Sqrt(chord2) / perSide * Position.Side)),
            ];
        }

        MostCuts = _cuts.Max(cuts => cuts.Length);
    }

    public int MostCuts { get; }

    /// <summary>The column at each place of the grid with its periodic margin.</summary>
    public ReadOnlySpan<int> ColumnAt => _columnAt;

    /// <summary>
    /// The cuts of the sphere around a point, its own column first, and the place they are offset from.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Cut> Around(Position point, out int place)
    {
        int x = (int)((ulong)point.X * (uint)_perSide >> (32 - PartBits));
        int y = (int)((ulong)point.Y * (uint)_perSide >> (32 - PartBits));
        place = ((x >> PartBits) + _margin) * _wide + (y >> PartBits) + _margin;
        return _cuts[(x & (Parts - 1)) * Parts + (y & (Parts - 1))];
    }
}

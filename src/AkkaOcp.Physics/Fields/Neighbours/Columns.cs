using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Fields;

/// <summary>
/// The cell lists: a square grid of columns along z, in which the ions near a point lie in a few runs.
/// </summary>
internal sealed unsafe class Columns
{
    private const int IonsPerLayer = 3;

    private readonly Column[] _columns;

    public Columns(Configuration ions, int perSide)
    {
        (PerSide, ExceedCache) = (perSide, ions.Count > 150_000);
        _columns = new Column[perSide * perSide];
        Layers = Math.Max(4, ions.Count / _columns.Length / IonsPerLayer);

        // A counting sort by column. Afterwards each entry of the table is the end of its column.
        var next = new int[_columns.Length + 1];
        for (int ion = 0; ion < ions.Count; ion++)
            next[IndexOf(ions[ion]) + 1]++;
        for (int column = 1; column < next.Length; column++)
            next[column] += next[column - 1];
        var sorted = new Position[ions.Count];
        for (int ion = 0; ion < ions.Count; ion++)
            sorted[next[IndexOf(ions[ion])]++] = ions[ion];

        Range Part(int column) => (column == 0 ? 0 : next[column - 1])..next[column];
        int Room(int column) => Column.RoomFor(Math.Max(sorted.AsSpan(Part(column)).Length, ions.Count / Count));
        var memory =
            new PinnedBuffer<uint>(Enumerable.Range(0, Count).Sum(column => Column.Words(Layers, Room(column))));
        uint* start = memory.Pointer;
        for (int column = 0; column < Count; start += Column.Words(Layers, Room(column++)))
            _columns[column] = new Column(Layers, sorted.AsSpan(Part(column)), Room(column), memory, start);
    }

    public int PerSide { get; }

    public int Layers { get; }

    /// <summary>Whether they are too large for a second-level cache, so that prefetching pays.</summary>
    public bool ExceedCache { get; }

    public int Count => _columns.Length;

    public ReadOnlySpan<Column> All => _columns;

    public ref readonly Column this[int index] => ref _columns[index];

    /// <summary>Narrow columns fit the sphere of a cut-off in L better, and wide ones fill the vectors.</summary>
    public static int PerSideFor(double cutoff, Box box) =>
        Math.Max(4, (int)(Math.Clamp(cutoff * box.Side / 4.5, 1, 2) / cutoff));

    public int IndexOf(Position point) => Across(point.X) * PerSide + Across(point.Y);

    /// <inheritdoc cref="Move(Position, Position, int, int)"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(AcceptedMoves moves, int slab, int slabs)
    {
        for (int m = 0; m < moves.Count; m++)
        {
            // A change reads the index and then the ions, so these are fetched two moves and one move ahead.
            if (ExceedCache && m + 2 < moves.Count)
            {
                _columns[IndexOf(moves.From(m + 2))].PrefetchIndex(moves.From(m + 2));
                _columns[IndexOf(moves.To(m + 2))].PrefetchIndex(moves.To(m + 2));
                int source = IndexOf(moves.From(m + 1)), target = IndexOf(moves.To(m + 1));
                if (Owns(source, slab, slabs))
                    _columns[source].PrefetchIons(moves.From(m + 1), toEnd: source != target);
                if (Owns(target, slab, slabs) && source != target)
                    _columns[target].PrefetchIons(moves.To(m + 1), toEnd: true);
            }

            Move(moves.From(m), moves.To(m), slab, slabs);
        }
    }

    /// <summary>
    /// Does the part of a move that lies in one slab of columns. Slabs may be written at the same time.
    /// </summary>
    public void Move(Position from, Position to, int slab, int slabs)
    {
        int source = IndexOf(from), target = IndexOf(to);
        if (source == target)
        {
            if (Owns(source, slab, slabs))
                _columns[source].Replace(from, to);
            return;
        }

        if (Owns(source, slab, slabs))
            _columns[source].Remove(from);
        if (Owns(target, slab, slabs))
            _columns[target].Insert(to);
    }

    private bool Owns(int column, int slab, int slabs) => (uint)(column * slabs - slab * Count) < (uint)Count;

    private int Across(uint coordinate) => (int)((ulong)coordinate * (uint)PerSide >> 32);
}

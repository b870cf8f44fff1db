namespace AkkaOcp.Physics.Mesh;

/// <summary>The cell lists: a square grid of columns along z, in which the ions near a point lie in a few runs.</summary>
internal sealed class Columns
{
    private const int IonsPerLayer = 3;

    private readonly Column[] _columns;

    public Columns(Configuration ions, int perSide)
    {
        PerSide = perSide;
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
        for (int column = 0, start = 0; column < _columns.Length; start = next[column++])
            _columns[column] = new Column(Layers, sorted.AsSpan(start..next[column]), ions.Count / _columns.Length);
    }

    public int PerSide { get; }

    public int Layers { get; }

    public int Count => _columns.Length;

    public ReadOnlySpan<Column> All => _columns;

    public ref readonly Column this[int index] => ref _columns[index];

    public int IndexOf(Position point) => Across(point.X) * PerSide + Across(point.Y);

    /// <summary>Does the part of a move that lies in one slab of columns. Slabs may be written at the same time.</summary>
    public void Move(Position from, Position to, int slab, int slabs)
    {
        int source = IndexOf(from), target = IndexOf(to);
        bool Owns(int column) => (uint)(column * slabs - slab * Count) < (uint)Count;
        if (source == target)
        {
            if (Owns(source))
                _columns[source].Replace(from, to);
            return;
        }

        if (Owns(source))
            _columns[source].Remove(from);
        if (Owns(target))
            _columns[target].Insert(to);
    }

    private int Across(uint coordinate) => (int)((ulong)coordinate * (uint)PerSide >> 32);
}

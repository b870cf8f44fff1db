using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Fields;

/// <summary>
/// The ions of one column of the box, sorted along z, with an index of equal z layers. The order follows from the
/// positions and not from their history, so float sums over it do too. It has room at both ends, so that a change
/// shifts the shorter side, and it grows as needed.
/// </summary>
internal unsafe struct Column
{
    /// <summary>Keeps the memory alive. Columns share one buffer until they outgrow their part of it.</summary>
    private readonly PinnedBuffer<uint> _memory;

    /// <param name="layers">The layers of the index.</param>
    /// <param name="ions">In any order. They are sorted in place.</param>
    /// <param name="room">The ions to make room for.</param>
    /// <param name="memory">Holds the column.</param>
    /// <param name="start">Where in the memory the column's <see cref="Words"/> begin.</param>
    public Column(int layers, Span<Position> ions, int room, PinnedBuffer<uint> memory, uint* start)
    {
        (Layers, AxisStride, _memory) = (layers, room + Configuration.Padding, memory);
        Starts = (int*)start;
        X = start + Words(layers, room) - 3 * AxisStride;
        new Span<int>(Starts, layers + 1).Clear();

        int first = (room - ions.Length) / 2;
        ions.Sort((a, b) => Precedes(a, b) ? -1 : a == b ? 0 : 1);
        for (int i = 0; i < ions.Length; i++)
        {
            this[first + i] = ions[i];
            Starts[LayerOf(ions[i]) + 1]++;
        }

        Starts[0] = first;
        for (int layer = 0; layer < Layers; layer++)
            Starts[layer + 1] += Starts[layer];
    }

    public int Layers { get; }

    /// <summary>The index of the lowest ion.</summary>
    public readonly int First => Starts[0];

    /// <summary>One past the index of the highest ion.</summary>
    public readonly int End => Starts[Layers];

    /// <summary>
    /// The distance from an ion's x to its y, and on to its z. A whole vector past the last ion can be read.
    /// </summary>
    public int AxisStride { get; }

    /// <summary>The ions' x.</summary>
    public uint* X { get; }

    /// <summary>For each layer, and for one past the last: the index at which it starts.</summary>
    public int* Starts { get; }

    public readonly Position this[int index]
    {
        get => new(X[index], X[AxisStride + index], X[2 * AxisStride + index]);
        private set => (X[index], X[AxisStride + index], X[2 * AxisStride + index]) = value;
    }

    /// <summary>Room for the usual swings of a column of this many ions.</summary>
    public static int RoomFor(int ions) => ions + 6 * (int)Math.Sqrt(ions) + 8;

    /// <summary>
    /// The memory that a column takes, in 32-bit words. Index and axes end in room for a whole vector.
    /// </summary>
    public static int Words(int layers, int room) => layers + 1 + 8 + 3 * (room + Configuration.Padding);

    /// <summary>
    /// The index of the first ion that does not precede a point: that of the ion there, if there is one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Rank(Position point)
    {
        int layer = LayerOf(point), index = Starts[layer], end = Starts[layer + 1];
        uint* z = X + 2 * AxisStride;
        while (index < end)
        {
            // Eight at a time and without a branch, up to the first z that is not smaller.
            uint smaller =
                Vector256.LessThan(Vector256.Load(z + index), Vector256.Create(point.Z)).ExtractMostSignificantBits();
            int run = (int)uint.TrailingZeroCount(~smaller);
            index = Math.Min(index + run, end);
            if (run < 8)
                break;
        }

        while (index < end && z[index] == point.Z && Precedes(this[index], point))
            index++;
        return index;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Insert(Position ion)
    {
        if (First == 0 || End + Configuration.Padding == AxisStride)
            this = Recentred();
        int index = Rank(ion), first = First, end = End;
        if (index - first < end - index)
        {
            Shift(first, first - 1, index - first);
            AddToStarts(0, LayerOf(ion) + 1, -1);
            this[index - 1] = ion;
        }
        else
        {
            Shift(index, index + 1, end - index);
            AddToStarts(LayerOf(ion) + 1, Layers + 1, 1);
            this[index] = ion;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void Remove(Position ion)
    {
        int index = Rank(ion), first = First, end = End;
        if (index - first < end - index - 1)
        {
            Shift(first, first + 1, index - first);
            AddToStarts(0, LayerOf(ion) + 1, 1);
        }
        else
        {
            Shift(index + 1, index, end - index - 1);
            AddToStarts(LayerOf(ion) + 1, Layers + 1, -1);
        }
    }

    /// <summary>A move within the column, which shifts only the ions that it passes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void Replace(Position from, Position to)
    {
        int old = Rank(from), next = Rank(to), oldLayer = LayerOf(from), nextLayer = LayerOf(to);
        if (next > old)
            Shift(old + 1, old, --next - old);
        else
            Shift(next, next + 1, old - next);
        this[next] = to;
        AddToStarts(
            Math.Min(oldLayer, nextLayer) + 1, Math.Max(oldLayer, nextLayer) + 1, nextLayer > oldLayer ? -1 : 1);
    }

    public readonly void PrefetchIndex(Position point)
    {
        Cache.Prefetch(Starts);
        Cache.Prefetch(Starts + LayerOf(point));
        Cache.Prefetch(Starts + Layers);
    }

    /// <summary>Starts loading the ions at a point, or all from there to the nearer end.</summary>
    public readonly void PrefetchIons(Position point, bool toEnd)
    {
        int index = Starts[LayerOf(point)];
        bool below = index - First < End - index;
        int low = toEnd && below ? First : index, high = toEnd && !below ? End : index;
        for (int i = low; i < high + 16; i += 16)
        {
            Cache.Prefetch(X + i);
            Cache.Prefetch(X + AxisStride + i);
            Cache.Prefetch(X + 2 * AxisStride + i);
        }
    }

    private static bool Precedes(Position a, Position b) => a.Z != b.Z ? a.Z < b.Z : a.Y != b.Y ? a.Y < b.Y : a.X < b.X;

    private readonly int LayerOf(Position point) => (int)((ulong)point.Z * (uint)Layers >> 32);

    private readonly void Shift(int from, int to, int count)
    {
        for (int axis = 0; axis < 3 && count > 0; axis++)
        {
            uint* values = X + axis * AxisStride;
            new ReadOnlySpan<uint>(values + from, count).CopyTo(new Span<uint>(values + to, count));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void AddToStarts(int start, int end, int change)
    {
        int* starts = Starts;
        for (int layer = start; layer < end; layer += 8)
        {
            Vector256<int> within = Vector256.LessThan(Vector256<int>.Indices, Vector256.Create(end - layer));
            (Vector256.Load(starts + layer) + (within & Vector256.Create(change))).Store(starts + layer);
        }
    }

    // Both ends wander as random walks, so now and then one reaches its wall. The column grows if it is nearly full.
    private readonly Column Recentred()
    {
        int count = End - First, room = AxisStride - Configuration.Padding;
        Position[] rented = ArrayPool<Position>.Shared.Rent(count);
        Span<Position> ions = rented.AsSpan(0, count);
        for (int i = 0; i < count; i++)
            ions[i] = this[First + i];

        PinnedBuffer<uint> memory = _memory;
        uint* start = (uint*)Starts;
        if (room - count < 4 + Math.Sqrt(count))
        {
            room = RoomFor(count + count / 4);
            memory = new PinnedBuffer<uint>(Words(Layers, room));
            start = memory.Pointer;
        }

        var column = new Column(Layers, ions, room, memory, start);
        ArrayPool<Position>.Shared.Return(rented);
        return column;
    }
}

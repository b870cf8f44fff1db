using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using AkkaOcp.Physics.Simd;

namespace AkkaOcp.Physics.Mesh;

/// <summary>
/// The ions of one column of the box, sorted along z, with an index of equal z layers. The order follows from the
/// positions and not from their history, so float sums over it do too. It has room at both ends, so that a change
/// shifts the shorter side, and it grows as needed.
/// </summary>
internal unsafe struct Column
{
    private readonly PinnedBuffer<uint> _memory;

    /// <param name="layers">The layers of the index.</param>
    /// <param name="ions">In any order. They are sorted in place.</param>
    /// <param name="room">The ions to make room for, if there are fewer.</param>
    public Column(int layers, Span<Position> ions, int room)
    {
        Layers = layers;
        room = Math.Max(room, ions.Length);
        room += 6 * (int)Math.Sqrt(room) + 8;
        int index = Layers + 1 + 8, first = (room - ions.Length) / 2;
        AxisStride = room + Configuration.Padding;
        _memory = new PinnedBuffer<uint>(index + 3 * AxisStride);
        X = _memory.Pointer + index;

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

    /// <summary>The distance from an ion's x to its y, and on to its z. A whole vector past the last ion can be read.</summary>
    public int AxisStride { get; }

    /// <summary>The ions' x.</summary>
    public uint* X { get; }

    /// <summary>For each layer, and for one past the last: the index at which it starts.</summary>
    public readonly int* Starts => (int*)_memory.Pointer;

    public readonly Position this[int index]
    {
        get => new(X[index], X[AxisStride + index], X[2 * AxisStride + index]);
        private set => (X[index], X[AxisStride + index], X[2 * AxisStride + index]) = value;
    }

    /// <summary>The index of the first ion that does not precede a point: that of the ion there, if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Rank(Position point)
    {
        int layer = LayerOf(point), index = Starts[layer], end = Starts[layer + 1];
        uint* z = X + 2 * AxisStride;
        while (index < end)
        {
            // Eight at a time and without a branch, up to the first z that is not smaller.
            uint smaller = Vector256.LessThan(Vector256.Load(z + index), Vector256.Create(point.Z)).ExtractMostSignificantBits();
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
        AddToStarts(Math.Min(oldLayer, nextLayer) + 1, Math.Max(oldLayer, nextLayer) + 1, nextLayer > oldLayer ? -1 : 1);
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

    // Rare: the ends wander as a random walk, and there is room for several times its usual extent.
    private readonly Column Recentred()
    {
        var ions = new Position[End - First];
        for (int i = 0; i < ions.Length; i++)
            ions[i] = this[First + i];
        return new Column(Layers, ions, ions.Length + ions.Length / 8);
    }
}

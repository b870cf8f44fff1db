using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Fields;

/// <summary>
/// Sorts moving ions into columns, and along z within each, so that every four slots in a row form a compact cluster.
/// The scheme is that of Páll and Hess, "A flexible algorithm for calculating pair interactions on SIMD architectures"
/// (2013). Empty slots fill up a column's last cluster.
/// </summary>
internal sealed unsafe class ClusterGrid
{
    public const int ClusterSize = 4;

    private readonly int[] _cells, _sources, _starts;
    private readonly PinnedBuffer<uint> _boxes;
    private readonly PinnedBuffer<float> _emptiness, _slotCharges;
    private readonly Charges _charges;
    private readonly Action<int> _locateSlice, _fillSlice;
    private float[]? _otherCharges;

    public ClusterGrid(Box box, Charges charges)
    {
        // A cluster is then about as high as its column is wide, and a layer holds less than one ion.
        PerSide = Math.Max(1, (int)Math.Round(Math.Cbrt((double)box.N / ClusterSize)));
        Layers = 1 + 3 * box.N / (2 * PerSide * PerSide);
        int slots = box.N + (ClusterSize - 1) * PerSide * PerSide;
        Ions = new MovingIons(slots);
        (_cells, _sources) = (new int[slots], new int[slots]);
        _starts = new int[PerSide * PerSide * Layers + 2];
        BoxStride = Ions.Stride / ClusterSize + 16;
        _boxes = new PinnedBuffer<uint>(6 * BoxStride);
        _emptiness = new PinnedBuffer<float>(Ions.Stride);
        (_charges, _slotCharges) = (charges, new PinnedBuffer<float>(Ions.Stride));
        (_locateSlice, _fillSlice) = (LocateSlice, FillSlice);
    }

    public MovingIons Ions { get; }

    /// <summary>Columns a side.</summary>
    public int PerSide { get; }

    /// <summary>Equal layers of a column along z.</summary>
    public int Layers { get; }

    /// <summary>For each layer of each column, and for one past the last: the slot at which it starts.</summary>
    public ReadOnlySpan<int> Starts => _starts;

    /// <summary>The clusters' bounding boxes: the middle in x, y and z, then the three half-widths as floats.</summary>
    public uint* Boxes => _boxes.Pointer;

    public int BoxStride { get; }

    /// <summary>0 for each slot with an ion, and L² for an empty one. Added to r², it leaves that one out.</summary>
    public float* Emptiness => _emptiness.Pointer;

    /// <summary>The charge in each slot, or null if all are 1.</summary>
    public float* Charges => _charges.IsUniform ? null : _slotCharges.Pointer;

    /// <summary>The charge in each slot, which is 0 in an empty one and in a vector's worth beyond the last.</summary>
    public float* Weights => _slotCharges.Pointer;

    /// <summary>Fills 16 lanes with the L² that, added to r², leaves each pair within a cluster once.</summary>
    public static void MarkOwnPairs(float* lanes)
    {
        for (int lane = 0; lane < ClusterSize * ClusterSize; lane++)
            lanes[lane] = lane % ClusterSize > lane / ClusterSize ? 0 : (float)(Position.Side * Position.Side);
    }

    /// <summary>The clusters of one column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int First, int End) ClustersOf(int column) =>
        (_starts[column * Layers] / ClusterSize, _starts[(column + 1) * Layers] / ClusterSize);

    /// <summary>Gives a mixture's ions these charges from here on, or with null their own.</summary>
    public void Recharge(float[]? byIon)
    {
        _otherCharges = byIon;
        Charge(0, Ions.Count);
    }

    /// <summary>A stable counting sort.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sort(Crew crew)
    {
        crew.Run(Ions.Slices, _locateSlice);
        ReadOnlySpan<int> cells = _cells.AsSpan(0, Ions.Count);
        int[] starts = _starts, sources = _sources;
        Array.Clear(starts);
        foreach (int cell in cells)
            starts[cell + 1]++;

        // Entry c + 1 becomes the start of cell c, and is moved on to its end as the cell is filled.
        int next = 0, layers = Layers, columns = PerSide * PerSide;
        for (int column = 0; column < columns; column++)
        {
            foreach (ref int count in starts.AsSpan(column * layers + 1, layers))
                (count, next) = (next, next + count);
            next = (next + ClusterSize - 1) & -ClusterSize;
        }

        for (int slot = 0; slot < cells.Length; slot++)
        {
            if (cells[slot] != MovingIons.Empty)
                sources[starts[cells[slot] + 1]++] = slot;
        }

        starts[0] = 0;
        for (int column = 1; column <= columns; column++)
        {
            for (ref int end = ref starts[column * layers]; end % ClusterSize != 0; end++)
                sources[end] = ~sources[end & -ClusterSize];
        }

        Ions.BeginOrder(next);
        _slotCharges.Span.Slice(next, 8).Clear();
        crew.Run(Ions.Slices, _fillSlice);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Part(uint coordinate, int parts) => (int)(coordinate * (ulong)(uint)parts >> 32);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LocateSlice(int slice)
    {
        uint[] x = Ions.At.X, y = Ions.At.Y, z = Ions.At.Z;
        int[] ions = Ions.Ions, cells = _cells;
        int perSide = PerSide, layers = Layers;
        for (var (slot, end) = Ions.SliceAt(slice); slot < end; slot++)
        {
            int cell = (Part(x[slot], perSide) * perSide + Part(y[slot], perSide)) * layers + Part(z[slot], layers);
            cells[slot] = cell | ions[slot] >> 31;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillSlice(int slice)
    {
        Ions.Reorder(_sources, slice);
        var (start, end) = Ions.SliceAt(slice);
        int[] ions = Ions.Ions;
        int far = BitConverter.SingleToInt32Bits((float)(Position.Side * Position.Side));
        for (int slot = start; slot < end; slot++)
            ((int*)Emptiness)[slot] = far & ions[slot] >> 31;
        for (int slot = start; slot < end && _charges.IsUniform; slot++)
            ((int*)Weights)[slot] = BitConverter.SingleToInt32Bits(1) & ~(ions[slot] >> 31);
        if (!_charges.IsUniform)
            Charge(start, end);
        Bound(Ions.At.X, start, end, Boxes);
        Bound(Ions.At.Y, start, end, Boxes + BoxStride);
        Bound(Ions.At.Z, start, end, Boxes + 2 * BoxStride);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Charge(int start, int end)
    {
        var (ions, other) = (Ions.Ions, _otherCharges);
        for (int slot = start; slot < end; slot++)
            Weights[slot] = ions[slot] == MovingIons.Empty ? 0 : other?[ions[slot]] ?? (float)_charges.Of(ions[slot]);
    }

    // No cluster straddles the box's face, since none leaves its column.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Bound(uint[] axis, int start, int end, uint* middles)
    {
        float* halves = (float*)(middles + 3 * BoxStride);
        for (int slot = start; slot < end; slot += ClusterSize)
        {
            var four = Vector128.Create(axis, slot);
            var swapped = Vector128.Shuffle(four, Vector128.Create(2u, 3, 0, 1));
            Vector128<uint> lows = Vector128.Min(four, swapped), highs = Vector128.Max(four, swapped);
            uint low = Vector128.Min(lows, Vector128.Shuffle(lows, Vector128.Create(1u, 0, 0, 0))).ToScalar();
            uint high = Vector128.Max(highs, Vector128.Shuffle(highs, Vector128.Create(1u, 0, 0, 0))).ToScalar();
            uint half = (high - low) / 2;
            middles[slot >> 2] = low + half;
            halves[slot >> 2] = (int)half;
        }
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Fields;

/// <summary>
/// The neighbour lists. A vector pairs a cluster with a row of one, two or four ions of another. Each row lists the
/// clusters that have an ion within reach of it, and each pair of ions comes up once.
/// </summary>
internal sealed unsafe class ClusterPairs<T>
    where T : unmanaged, IFloatLanes<T>
{
    private const int Lanes = 8, Size = ClusterGrid.ClusterSize;

    private readonly Packer _packer = new();
    private readonly ClusterGrid _grid;
    private readonly float _reach;
    private readonly int[][] _lists;
    private readonly int[] _ends;
    private readonly Action<int> _listBlock;

    /// <param name="grid">The clusters.</param>
    /// <param name="reach">In L, and at most 1/2.</param>
    public ClusterPairs(ClusterGrid grid, double reach)
    {
        (_grid, _reach) = (grid, (float)(reach * Position.Side));
        Layout = new ColumnBlocks(grid.PerSide, reach);
        _lists = [.. Layout.Blocks.Select(_ => Array.Empty<int>())];
        _ends = new int[grid.BoxStride * Rows];
        _listBlock = ListBlock;
    }

    /// <summary>The ions of a row.</summary>
    public static int RowSize
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => T.Count / Size;
    }

    private static int Rows => Size / RowSize;

    public ColumnBlocks Layout { get; }

    public ClusterGrid Grid => _grid;

    /// <summary>In L.</summary>
    public double Reach => _reach / Position.Side;

    /// <summary>The first slots of the partners of a block's clusters, in the order of its columns.</summary>
    public int[] ListOf(int block) => _lists[block];

    /// <summary>Where the partners of the row at a slot end in its block's list. The next row's begin there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EndOf(nint slot) => _ends[(nuint)slot * Size / (nuint)T.Count];

    /// <summary>Makes the lists of the grid as it is sorted now.</summary>
    public void Build(Crew crew) => crew.Run(_lists.Length, _listBlock);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Gap(uint* middles, uint* halves, Vector256<uint> middle, Vector256<float> half)
    {
        var apart = Vector256.Abs(Vector256.ConvertToSingle((Vector256.Load(middles) - middle).AsInt32()));
        return Vector256.MaxNative(apart - half - Vector256.Load((float*)halves), Vector256<float>.Zero);
    }

    private void ListBlock(int block)
    {
        int filled = 0;
        foreach (int column in Layout.Blocks[block])
        {
            // Whatever the ions do, a cluster has no more partners than these columns have clusters.
            var (first, end) = _grid.ClustersOf(column);
            int most = end - first + Lanes;
            foreach (int other in Layout.Partners[column])
                most += _grid.ClustersOf(other).End - _grid.ClustersOf(other).First;
            for (int cluster = first; cluster < end; cluster++)
            {
                if (filled + Rows * most > _lists[block].Length)
                    Array.Resize(ref _lists[block], filled + filled / 2 + 2 * Rows * most);
                fixed (int* list = _lists[block])
                {
                    int* candidates = list + filled + (Rows - 1) * most;
                    int* last = ListByBoxes(column, cluster, candidates);
                    for (int row = Rows * cluster; row < Rows * (cluster + 1); row++)
                        _ends[row] = filled = (int)(Prune(RowSize * row, candidates, last, list + filled) - list);
                }
            }
        }
    }

    // A third of the clusters whose bounding boxes are within reach have no ion that is.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int* Prune(nint row, int* first, int* last, int* kept)
    {
        T reach2 = T.All(_reach * _reach);
        fixed (uint* x = _grid.Ions.At.X, y = _grid.Ions.At.Y, z = _grid.Ions.At.Z)
        {
            T ownX = T.EachFourTimes(x + row), ownY = T.EachFourTimes(y + row), ownZ = T.EachFourTimes(z + row);
            for (int* next = first; next < last; next++)
            {
                nint j = *kept = *next;
                T dx = T.SeparationOfFour(x + j, ownX), dy = T.SeparationOfFour(y + j, ownY);
                T dz = T.SeparationOfFour(z + j, ownZ);
                kept += (uint)-(int)T.LanesLess(T.MulAdd(dx, dx, T.MulAdd(dy, dy, dz * dz)), reach2) >> 31;
            }

            return kept;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int* ListByBoxes(int column, int cluster, int* list)
    {
        nint stride = _grid.BoxStride;
        uint* x = _grid.Boxes, y = x + stride, z = y + stride, halfX = z + stride, halfY = halfX + stride;
        uint* halfZ = halfY + stride;
        Vector256<uint> atX = Vector256.Create(x[cluster]), atY = Vector256.Create(y[cluster]);
        Vector256<uint> atZ = Vector256.Create(z[cluster]);
        Vector256<float> ownX = Vector256.Create(((float*)halfX)[cluster]);
        Vector256<float> ownY = Vector256.Create(((float*)halfY)[cluster]);
        Vector256<float> ownZ = Vector256.Create(((float*)halfZ)[cluster]), reach2 = Vector256.Create(_reach * _reach);

        // The layers within reach along z. They may wrap around the box, or be all of it.
        int layers = _grid.Layers;
        double height = ownZ.ToScalar() + _reach + 2;
        bool whole = height >= Position.Side / 2;
        uint below = whole ? 0 : z[cluster] - (uint)height, above = whole ? uint.MaxValue : z[cluster] + (uint)height;
        int low = (int)(below * (ulong)layers >> 32), high = (int)(above * (ulong)layers >> 32) + 1;
        bool wraps = below > above;

        ReadOnlySpan<int> starts = _grid.Starts, partners = Layout.Partners[column];
        Packer packer = _packer;
        for (int p = -1; p < partners.Length; p++)
        {
            // In its own column a cluster takes those above it.
            int cell = (p < 0 ? column : partners[p]) * layers, least = p < 0 ? cluster + 1 : starts[cell] >> 2;
            int first = Math.Max(least, starts[cell + low] >> 2), end = (starts[cell + high] + Size - 1) >> 2;
            int resume = 0, last = 0;
            if (wraps)
                (first, resume, last) = (least, Math.Max(first, end), starts[cell + layers] >> 2);
            for (int run = wraps ? 2 : 1; run > 0; run--, first = resume, end = last)
            {
                for (nint j = first; j < end; j += Lanes)
                {
                    Vector256<float> dx = Gap(x + j, halfX + j, atX, ownX), dy = Gap(y + j, halfY + j, atY, ownY);
                    Vector256<float> dz = Gap(z + j, halfZ + j, atZ, ownZ);
                    var r2 = Vector256.MultiplyAddEstimate(dx, dx, Vector256.MultiplyAddEstimate(dy, dy, dz * dz));
                    uint near = (Vector256.LessThan(r2, reach2).AsInt32()
                        & Vector256.LessThan(Vector256<int>.Indices, Vector256.Create(end - (int)j)))
                        .ExtractMostSignificantBits();
                    (packer.Order(near) + Vector256.Create((int)j) << 2).Store(list);
                    list += BitOperations.PopCount(near);
                }
            }
        }

        return list;
    }
}

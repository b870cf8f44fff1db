using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace AkkaOcp.Physics.Numerics;

/// <summary>Moves the chosen lanes of vectors to the front. A lane is chosen by its bit.</summary>
internal readonly unsafe struct Packer
{
    private static readonly PinnedBuffer<Vector256<int>> Table = Tabulate();

    private readonly Vector256<int>* _orders;

    public Packer() => _orders = Table.Pointer;

    /// <summary>The numbers of the chosen ones among eight lanes, and then those of the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<int> Order(uint lanes) => _orders[lanes];

    /// <summary>Stores the chosen lanes in a row. It may write a whole vector's worth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store<T>(T values, uint lanes, float* to)
        where T : unmanaged, IFloatLanes<T>
    {
        if (typeof(T) == typeof(Float128))
        {
            Vector128.ShuffleNative(Unsafe.BitCast<T, Vector128<float>>(values), Order(lanes).GetLower()).Store(to);
        }
        else if (typeof(T) == typeof(Float256))
        {
            Vector256.ShuffleNative(Unsafe.BitCast<T, Vector256<float>>(values), Order(lanes)).Store(to);
        }
        else
        {
            var halves = Unsafe.BitCast<T, Vector512<float>>(values);
            Vector256.ShuffleNative(halves.GetLower(), Order(lanes & 255)).Store(to);
            to += BitOperations.PopCount(lanes & 255);
            Vector256.ShuffleNative(halves.GetUpper(), Order(lanes >> 8)).Store(to);
        }
    }

    private static PinnedBuffer<Vector256<int>> Tabulate()
    {
        var table = new PinnedBuffer<Vector256<int>>(256);
        foreach (int set in Enumerable.Range(0, table.Length))
            table.Span[set] = Vector256.Create([.. Enumerable.Range(0, 8).OrderByDescending(lane => set >> lane & 1)]);
        return table;
    }
}

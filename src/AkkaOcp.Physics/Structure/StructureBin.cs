using System.Collections.Immutable;
using System.Numerics;
using System.Runtime.InteropServices;

namespace AkkaOcp.Physics.Structure;

/// <summary>The sums behind g(r) and S(k), over the configurations sampled in one quarter of a block.</summary>
/// <param name="Quarter">From 0 to 3. Five blocks thus give twenty bins to take errors from.</param>
/// <param name="Samples">The number of configurations.</param>
/// <param name="Centres">The number of ions whose neighbours were counted, over all of them.</param>
/// <param name="Neighbours">The neighbours found in each of the <see cref="RadialBins"/>.</param>
/// <param name="SkSums">For each <see cref="WaveShell"/>, the sum of the samples' |ρ(k)|²/N.</param>
internal sealed record StructureBin(
    int Quarter, long Samples, long Centres, ImmutableArray<long> Neighbours, ImmutableArray<double> SkSums)
{
    /// <summary>The quarter of its block that a measured move lies in.</summary>
    public static int QuarterOf(long move, long blockMoves) => (int)(4 * (Int128)(move % blockMoves) / blockMoves);

    /// <summary>A block's bins with this later one taken in.</summary>
    public ImmutableArray<StructureBin> AddTo(ImmutableArray<StructureBin> bins) =>
        bins is [.., var last] && last.Quarter == Quarter
            ? bins.SetItem(bins.Length - 1, last.Plus(this))
            : bins.Add(this);

    private static ImmutableArray<T> Sum<T>(ImmutableArray<T> a, ImmutableArray<T> b)
        where T : INumber<T>
    {
        var sum = new T[a.Length];
        for (int i = 0; i < sum.Length; i++)
            sum[i] = a[i] + b[i];
        return ImmutableCollectionsMarshal.AsImmutableArray(sum);
    }

    private StructureBin Plus(StructureBin other) => new(
        Quarter, Samples + other.Samples, Centres + other.Centres, Sum(Neighbours, other.Neighbours),
        Sum(SkSums, other.SkSums));
}

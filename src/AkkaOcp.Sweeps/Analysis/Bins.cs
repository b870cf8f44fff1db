using AkkaOcp.Physics.Chains;
using AkkaOcp.Statistics;
using AkkaOcp.Sweeps.Records;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>Reads and merges the bins of a chain.</summary>
internal static class Bins
{
    /// <summary>The closed blocks and then the open one, warm-up first.</summary>
    public static IEnumerable<Block> AllBlocks(this ChainRecord chain) =>
        (chain.Summary.OpenBlock is { } open ? chain.Blocks.Append(open) : chain.Blocks)
        .Where(block => block.Bins.Any(bin => bin.Moves > 0));

    public static IEnumerable<Block> MeasuredBlocks(this ChainRecord chain) =>
        chain.AllBlocks().Where(block => !block.IsWarmup);

    public static Bin[] Of(IEnumerable<Block> blocks) =>
        [.. blocks.SelectMany(block => block.Bins).Where(bin => bin.Moves > 0)];

    /// <summary>One bin over all the moves. Its variance includes the scatter between the parts.</summary>
    public static Bin Merge(IReadOnlyList<Bin> bins)
    {
        long moves = 0, accepted = 0, nsSum = 0, nsSamples = 0;
        double first = bins[0].U, offset = 0, squares = 0;
        foreach (var bin in bins)
        {
            (moves, accepted) = (moves + bin.Moves, accepted + bin.Accepted);
            (nsSum, nsSamples) = (nsSum + bin.NsSum, nsSamples + bin.NsSamples);
            offset += (bin.U - first) * bin.Moves;
        }

        double mean = first + (offset / moves);
        foreach (var bin in bins)
            squares += (bin.Variance + ((bin.U - mean) * (bin.U - mean))) * bin.Moves;
        return new(moves, accepted, mean, squares / moves, nsSum, nsSamples);
    }

    /// <summary>At most <paramref name="count"/> bins, each merged from as nearly equal a number as can be.</summary>
    public static Bin[] Coarsen(Bin[] bins, int count) => bins.Length <= count ? bins :
    [
        .. Enumerable.Range(0, count).Select(i =>
            Merge(bins[(int)((long)i * bins.Length / count)..(int)((i + 1L) * bins.Length / count)])),
    ];

    public static BinnedSeries Energies(IReadOnlyList<Bin> bins) =>
        new(bins.Select(bin => bin.U), bins.Select(bin => (double)bin.Moves));
}

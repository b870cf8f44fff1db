using AkkaOcp.Physics.Chains;

namespace AkkaOcp.Physics.Observables;

/// <summary>A measured bin with the sums that can take noise out of its energy.</summary>
/// <param name="Bin">The bin.</param>
/// <param name="Kinetic">K/N − 3/2 in a hybrid chain.</param>
/// <param name="Controls">The sum of its samples of <see cref="ControlSums"/>, if it has any.</param>
internal readonly record struct SampledBin(Bin Bin, double Kinetic, double[]? Controls)
{
    public static SampledBin[] Of(IEnumerable<Block> blocks) => [.. blocks.SelectMany(Of).Where(x => x.Bin.Moves > 0)];

    /// <summary>So many runs of consecutive items, whose lengths differ by one at most.</summary>
    public static ArraySegment<T>[] Cut<T>(T[] items, int count) =>
    [
        .. from i in Enumerable.Range(0, count)
           let start = (int)((long)i * items.Length / count)
           select new ArraySegment<T>(items, start, (int)((i + 1L) * items.Length / count) - start),
    ];

    private static SampledBin[] Of(Block block)
    {
        SampledBin[] bins = [.. block.Bins.Select(bin => new SampledBin(bin, 0, null))];
        foreach (var (name, part, sums) in block.Tallies)
        {
            if (name == Observable.KineticName)
                bins[part] = bins[part] with { Kinetic = sums[0] / bins[part].Bin.Moves };
            else if (name == Observable.Controls.Name)
                bins[part] = bins[part] with { Controls = sums };
        }

        return bins;
    }
}

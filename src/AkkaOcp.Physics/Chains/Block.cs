using System.Collections.Immutable;
using AkkaOcp.Physics.Observables;

namespace AkkaOcp.Physics.Chains;

/// <summary>Consecutive bins of one chain.</summary>
/// <param name="IsWarmup">Whether the moves are discarded. Warm-up bins grow longer as the warm-up goes on.</param>
/// <param name="Index">The block's place, from 0. Warm-up blocks and measured blocks are counted apart.</param>
/// <param name="Bins">
/// In a whole measured block: up to 128 bins, whose lengths differ by one move or trajectory.
/// </param>
public sealed record Block(bool IsWarmup, long Index, IReadOnlyList<Bin> Bins)
{
    /// <summary>Trial moves in the block.</summary>
    public long Moves => Bins.Sum(bin => bin.Moves);

    /// <summary>The mean of u = U/(NkT) over the block.</summary>
    public double U => Bins.Sum(bin => bin.U * bin.Moves) / Moves;

    /// <summary>The sums of the observables, for each bin or quarter in which they were sampled.</summary>
    internal ImmutableArray<Tally> Tallies { get; init; } = [];

    internal IEnumerable<Tally> TalliesOf(string name) => Tallies.Where(tally => tally.Name == name);
}

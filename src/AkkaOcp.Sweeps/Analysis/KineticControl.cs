using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Statistics;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>
/// A trajectory keeps H = U + K, so one that starts hot has both U and K too high throughout. The mean of K is 3N/2
/// exactly, so its excess tells, without bias, how much of U's is such luck.
/// </summary>
internal static class KineticControl
{
    private const int FewestToFit = 128, MostStretches = 1024;

    /// <summary>The bins of a hybrid chain with that part taken out of u, and no variance within them.</summary>
    /// <param name="bins">Its measured bins.</param>
    /// <param name="cv">
    /// The typical heat capacity. Heat spreads over U and K as cv to 3/2, which a short run relies on.
    /// </param>
    public static Bin[] Reduce(SampledBin[] bins, double cv)
    {
        var stretches = SampledBin.Cut(bins, Math.Min(bins.Length, MostStretches));
        Bin[] merged = [.. stretches.Select(stretch => Bins.Merge([.. stretch.Select(x => x.Bin)]))];
        double[] excess =
            [.. stretches.Zip(merged, (parts, all) => parts.Sum(x => x.Kinetic * x.Bin.Moves) / all.Moves)];
        double[] reduced = bins.Length < FewestToFit
            ? [.. merged.Zip(excess, (bin, kinetic) => bin.U - cv / 1.5 * kinetic)]
            : ControlVariate.Subtract([.. merged.Select(bin => bin.U)], [excess]);
        return [.. merged.Zip(reduced, (bin, u) => bin with { U = u, Variance = 0 })];
    }
}

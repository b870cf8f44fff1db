using MathNet.Numerics.Statistics;

namespace AkkaOcp.Statistics;

/// <summary>The error of any smooth function of averages, from leaving out one block at a time.</summary>
internal static class Jackknife
{
    /// <summary>The standard error, for two or more blocks that are about equally long and independent.</summary>
    /// <param name="blocks">The number of blocks.</param>
    /// <param name="without">The estimate from all blocks but the given one.</param>
    public static double Error(int blocks, Func<int, double> without) =>
        Math.Sqrt((blocks - 1) * Enumerable.Range(0, blocks).Select(without).PopulationVariance());
}

using AkkaOcp.Physics.Chains;

namespace AkkaOcp.Physics.Tests.Support;

/// <summary>All that a chain gave.</summary>
internal sealed record Outcome(IReadOnlyList<Block> Closed, ChainSummary Summary)
{
    public IEnumerable<Block> Blocks => Summary.OpenBlock is { } open ? Closed.Append(open) : Closed;

    public Block Measured => new(false, 0, [.. Blocks.Where(block => !block.IsWarmup).SelectMany(block => block.Bins)]);

    public double U => Measured.U;

    /// <summary>The error of the mean, for blocks much longer than the correlation time.</summary>
    public double UErr
    {
        get
        {
            double[] means = [.. Closed.Where(block => !block.IsWarmup).Select(block => block.U)];
            double mean = means.Average();
            return Math.Sqrt(means.Sum(u => (u - mean) * (u - mean)) / means.Length / (means.Length - 1));
        }
    }

    public double Acceptance => (double)Measured.Bins.Sum(bin => bin.Accepted) / Measured.Moves;

    public void AssertSameBits(Outcome other)
    {
        Assert.NotNull(Summary.Checksum);
        Assert.Equal(Summary with { OpenBlock = null }, other.Summary with { OpenBlock = null });
        Assert.Equal(Flatten(), other.Flatten());
    }

    private (bool, long, Bin)[] Flatten() =>
        [.. Blocks.SelectMany(block => block.Bins.Select(bin => (block.IsWarmup, block.Index, bin)))];
}

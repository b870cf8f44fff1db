namespace AkkaOcp.Statistics;

/// <summary>A time series as the means of consecutive bins, which may differ in length.</summary>
public sealed class BinnedSeries
{
    /// <summary>Copies the bins.</summary>
    /// <param name="means">The mean of each bin, in order. There must be at least one, and all finite.</param>
    /// <param name="lengths">The positive length of each bin, in any unit. By default each is 1.</param>
    public BinnedSeries(IEnumerable<double> means, IEnumerable<double>? lengths = null)
    {
        Means = [.. means];
        Lengths = [.. lengths ?? Enumerable.Repeat(1.0, Means.Length)];
        if (Means.Length == 0 || !Array.TrueForAll(Means, double.IsFinite))
            throw new ArgumentException("A series needs at least one bin, and finite means.", nameof(means));
        if (Lengths.Length != Means.Length || !Array.TrueForAll(Lengths, x => x > 0 && double.IsFinite(x)))
            throw new ArgumentException("Each bin needs one positive length.", nameof(lengths));

        Length = Lengths.Sum();
        Mean = MeanOf(Means, Lengths);
    }

    /// <summary>The number of bins.</summary>
    public int Count => Means.Length;

    /// <summary>The total length.</summary>
    public double Length { get; }

    /// <summary>The mean, each bin weighted by its length.</summary>
    public double Mean { get; }

    internal double[] Means { get; }

    internal double[] Lengths { get; }

    /// <summary>The same series in at most <paramref name="bins"/> bins. Only the last may merge fewer.</summary>
    internal BinnedSeries Coarsened(int bins)
    {
        if (Count <= bins)
            return this;

        int size = (Count + bins - 1) / bins;
        double[][] lengths = [.. Lengths.Chunk(size)];
        return new(
            Means.Chunk(size).Select((means, i) => MeanOf(means, lengths[i])), lengths.Select(group => group.Sum()));
    }

    internal BinnedSeries Part(Range bins) => new(Means[bins], Lengths[bins]);

    /// <summary>Each bin's share of the error of the mean: the mean of these has the variance of the mean.</summary>
    internal double[] Deviations() => [.. Means.Select((mean, i) => (mean - Mean) * Lengths[i] * Count / Length)];

    // Summing offsets from the first bin keeps the digits, and makes the mean of a constant series exact.
    private static double MeanOf(double[] means, double[] lengths)
    {
        double sum = 0;
        for (int i = 0; i < means.Length; i++)
            sum += (means[i] - means[0]) * lengths[i];
        return means[0] + (sum / lengths.Sum());
    }
}

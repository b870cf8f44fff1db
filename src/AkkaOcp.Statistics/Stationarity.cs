namespace AkkaOcp.Statistics;

/// <summary>A change of level that noise does not explain.</summary>
/// <param name="Size">The later level less the earlier one.</param>
/// <param name="JumpAt">Where a jump lies, as a share of the length. Null for a steady trend.</param>
internal sealed record LevelChange(double Size, double? JumpAt);

/// <summary>Looks for a trend or a jump in a series that ought to have neither.</summary>
internal static class Stationarity
{
    // The best of many splits of pure noise exceeds 5σ less than once in a thousand series.
    private const double Significance = 5;
    private const int FewestBins = 32;

    /// <summary>
    /// Fits a line and a step, and tests each against the noise that is left once it is removed. The error of the raw
    /// series would not do: the change itself passes for a long correlation and hides in it.
    /// </summary>
    /// <param name="series">The series.</param>
    /// <param name="leastError">The least believable error of the mean over a stretch of the given length.</param>
    /// <param name="mostError">The largest believable one, as a multiple of the least.</param>
    public static LevelChange? Find(BinnedSeries series, Func<double, double> leastError, double? mostError = null)
    {
        series = series.Coarsened(256);
        if (series.Count < FewestBins)
            return null;

        var (jump, jumpError, jumpGain) = BestStep(series, Believed);
        var (trend, trendError, trendGain) = BestLine(series, Believed);
        if (Math.Abs(jump.Size) <= Significance * jumpError && Math.Abs(trend.Size) <= Significance * trendError)
            return null;
        return jumpGain > trendGain ? jump : trend;

        double Believed(double error, double length) =>
            Math.Clamp(error, leastError(length), mostError * leastError(length) ?? double.PositiveInfinity);
    }

    private static double Error(BinnedSeries series, Func<double, double, double> believed) =>
        believed(MeanError.Of(series)?.Error ?? 0, series.Length);

    // Gain is the fall in the weighted sum of squares.
    private static (LevelChange Change, double Error, double Gain) BestStep(
        BinnedSeries series, Func<double, double, double> believed)
    {
        int margin = Math.Max(4, series.Count / 32), split = margin;
        double excess = 0, length = 0, best = 0;
        for (int i = 0; i < series.Count - margin; i++)
        {
            excess += (series.Means[i] - series.Mean) * series.Lengths[i];
            length += series.Lengths[i];
            double gain = excess * excess * series.Length / (length * (series.Length - length));
            if (i + 1 >= margin && gain > best)
                (best, split) = (gain, i + 1);
        }

        BinnedSeries before = series.Part(..split), after = series.Part(split..);

        // Without a change both sides have the same noise. The shorter one cannot show it: it may hold a relaxation.
        var (shorter, longer) = before.Length < after.Length ? (before, after) : (after, before);
        double longError = Error(longer, believed);
        double shortError = believed(longError * Math.Sqrt(longer.Length / shorter.Length), shorter.Length);
        var step = new LevelChange(after.Mean - before.Mean, before.Length / series.Length);
        return (step, double.Hypot(longError, shortError), best);
    }

    private static (LevelChange Change, double Error, double Gain) BestLine(
        BinnedSeries series, Func<double, double, double> believed)
    {
        // Times run from −1/2 to 1/2, so the slope is the whole change, and its error √12 times that of the mean.
        double[] times = new double[series.Count];
        double start = 0, moment = 0, spread = 0;
        for (int i = 0; i < series.Count; start += series.Lengths[i++])
        {
            times[i] = ((start + (series.Lengths[i] / 2)) / series.Length) - 0.5;
            moment += series.Lengths[i] * times[i] * (series.Means[i] - series.Mean);
            spread += series.Lengths[i] * times[i] * times[i];
        }

        double slope = moment / spread;
        var residuals = new BinnedSeries(series.Means.Select((mean, i) => mean - (slope * times[i])), series.Lengths);
        return (new(slope, null), Math.Sqrt(12) * Error(residuals, believed), slope * moment);
    }
}

namespace AkkaOcp.Statistics;

/// <summary>A change of level that noise does not explain.</summary>
/// <param name="Size">The later level less the earlier one.</param>
/// <param name="JumpAt">Where a jump lies, as a share of the length. Null for a trend.</param>
internal sealed record LevelChange(double Size, double? JumpAt);

/// <summary>
/// Looks for a trend or a jump. Each is tested against the noise that is left once it is removed: in the error of the
/// raw series a change passes for a long correlation, and hides.
/// </summary>
/// <param name="leastError">The least believable error of the mean over a stretch of the given length.</param>
/// <param name="mostError">The largest believable one, as a multiple of the least.</param>
internal sealed class Stationarity(Func<double, double> leastError, double? mostError = null)
{
    // The best of many splits of pure noise exceeds 5σ about once in a thousand series.
    private const double Significance = 5;

    /// <summary>The line or the step that describes the series better, if a change is significant.</summary>
    public LevelChange? Find(BinnedSeries series)
    {
        series = series.Coarsened(256);
        if (series.Count < 32)
            return null;

        // A relaxation is neither a line nor a step, and stands out best in the very first bins.
        int margin = Math.Max(4, series.Count / 32);
        Candidate step = Step(series, BestSplit(series, margin)), line = Line(series), start = Step(series, margin);
        if (!(step.IsSignificant || line.IsSignificant || start.IsSignificant))
            return null;
        return step.Gain > line.Gain ? step.Change : line.Change;
    }

    private static int BestSplit(BinnedSeries series, int margin)
    {
        int split = margin;
        double excess = 0, length = 0, best = 0;
        for (int i = 0; i < series.Count - margin; i++)
        {
            excess += (series.Means[i] - series.Mean) * series.Lengths[i];
            length += series.Lengths[i];
            double gain = excess * excess / (length * (series.Length - length));
            if (i + 1 >= margin && gain > best)
                (best, split) = (gain, i + 1);
        }

        return split;
    }

    private Candidate Step(BinnedSeries series, int split)
    {
        BinnedSeries before = series.Part(..split), after = series.Part(split..);

        // Without a change both sides have the same noise. The shorter one cannot show it: it may hold a relaxation.
        var (shorter, longer) = before.Length < after.Length ? (before, after) : (after, before);
        double longError = Error(longer);
        double shortError = Believed(longError * Math.Sqrt(longer.Length / shorter.Length), shorter.Length);
        double size = after.Mean - before.Mean, at = before.Length / series.Length;
        return new(new(size, at), double.Hypot(longError, shortError), size * size * at * after.Length);
    }

    private Candidate Line(BinnedSeries series)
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
        return new(new(slope, null), Math.Sqrt(12) * Error(residuals), slope * moment);
    }

    private double Error(BinnedSeries series) => Believed(MeanError.Of(series)?.Error ?? 0, series.Length);

    private double Believed(double error, double length) =>
        Math.Clamp(error, leastError(length), mostError * leastError(length) ?? double.PositiveInfinity);

    /// <summary>A fitted change, its error, and the fall in the weighted sum of squares that it brings.</summary>
    private readonly record struct Candidate(LevelChange Change, double Error, double Gain)
    {
        public bool IsSignificant => Math.Abs(Change.Size) > Significance * Error;
    }
}

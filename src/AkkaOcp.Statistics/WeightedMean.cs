namespace AkkaOcp.Statistics;

/// <summary>The inverse-variance mean of independent values, with its propagated error.</summary>
internal readonly record struct WeightedMean(double Value, double Error, GoodnessOfFit Fit)
{
    public static WeightedMean Of(IReadOnlyList<(double Value, double Error)> values)
    {
        // Weights relative to the smallest error cannot overflow.
        double least = values.Min(x => x.Error), first = values[0].Value;
        double total = values.Sum(x => Math.Pow(least / x.Error, 2));
        double mean = first + (values.Sum(x => (x.Value - first) * Math.Pow(least / x.Error, 2)) / total);
        double chi2 = values.Sum(x => Math.Pow((x.Value - mean) / x.Error, 2));
        return new(mean, least / Math.Sqrt(total), new(chi2, values.Count - 1));
    }
}

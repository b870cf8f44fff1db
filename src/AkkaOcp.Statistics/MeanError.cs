namespace AkkaOcp.Statistics;

/// <summary>The standard error of the mean of a correlated series.</summary>
/// <param name="Error">The error to quote.</param>
/// <param name="ByAutocorrelation">From the summed autocovariance.</param>
/// <param name="ByReblocking">From the scatter of 16 long blocks. It is itself uncertain by 18%.</param>
/// <param name="IndependentSamples">How many independent bins would give the same error.</param>
public sealed record MeanError(double Error, double ByAutocorrelation, double ByReblocking, double IndependentSamples)
{
    /// <summary>A series of fewer independent samples cannot measure its own correlation time.</summary>
    public const int SamplesToTrust = 50;

    // Merging bins costs no accuracy, and lifts a weak, slow mode out of the noise of the fast ones.
    private const int MostBins = 1024;
    private const int LongBlocks = 16;

    /// <summary>Whether reblocking found 1.6 times the error or more, 3.3 of its own σ, and so replaced it.</summary>
    public bool HasSlowMode => Error > ByAutocorrelation;

    /// <summary>Estimates the error, or returns null for a series that is constant or has under four bins.</summary>
    public static MeanError? Of(BinnedSeries series)
    {
        ArgumentNullException.ThrowIfNull(series);
        double[] deviations = series.Coarsened(MostBins).Deviations();
        double variance = Autocovariance(deviations, 0);
        if (deviations.Length < 4 || variance == 0)
            return null;

        double summed = FromAutocovariance(deviations);
        double[] blocks = series.Coarsened(LongBlocks).Deviations();
        double reblocked = Math.Sqrt(Autocovariance(blocks, 0) / (blocks.Length - 1));
        double error = reblocked > 1.6 * summed ? reblocked : summed;
        return new(error, summed, reblocked, variance / (error * error));
    }

    /// <summary>
    /// Geyer's initial monotone sequence (1992). In a reversible chain the sums
    /// C(2k) + C(2k+1) are positive and fall, so the sum ends where noise first makes one negative.
    /// </summary>
    private static double FromAutocovariance(double[] deviations)
    {
        int n = deviations.Length;
        double variance = Autocovariance(deviations, 0), sum = -variance, pair = double.PositiveInfinity;
        int lag = 0;
        for (; lag + 1 < n; lag += 2)
        {
            pair = Math.Min(pair, Autocovariance(deviations, lag) + Autocovariance(deviations, lag + 1));
            if (pair <= 0)
                break;
            sum += 2 * pair;
        }

        // Metropolis energies are never anticorrelated, so a sum far below C(0) is noise in a short series.
        sum = Math.Max(sum, variance / 2);

        // Subtracting the series' own mean lowers each of the lags summed by the variance of that mean. And with
        // ν = n/lags degrees of freedom, Student's t holds 68% within 1 + 1/(2ν) errors.
        double share = Math.Max(1, (2 * lag) - 1) / (double)n;
        return Math.Sqrt(sum / n * (1 + share)) * (1 + (share / 2));
    }

    private static double Autocovariance(double[] deviations, int lag)
    {
        double sum = 0;
        for (int i = lag; i < deviations.Length; i++)
            sum += deviations[i] * deviations[i - lag];
        return sum / deviations.Length;
    }
}

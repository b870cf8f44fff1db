namespace AkkaOcp.Statistics;

/// <summary>Finds where a series has forgotten its start.</summary>
public static class Equilibration
{
    private const int FewestBins = 16;

    /// <summary>
    /// Whether the relaxation ended within the first third of the trace, and the rest shows no drift. Two thirds of a
    /// warm-up thus pass after the transient has sunk into the noise.
    /// </summary>
    /// <param name="trace">Means over equally long bins that cover the whole warm-up. Under 16 never settle.</param>
    public static bool HasSettled(ReadOnlySpan<double> trace)
    {
        if (trace.Length < FewestBins || TransientLength(trace) > trace.Length / 3)
            return false;

        // A linear drift parts the two halves by √12 = 3.5 times the standard deviation within one of them.
        var rest = trace[(trace.Length / 3)..];
        var (earlier, earlierVariance) = MeanAndVariance(rest[..(rest.Length / 2)]);
        var (later, laterVariance) = MeanAndVariance(rest[(rest.Length / 2)..]);
        return Math.Abs(later - earlier) <= Math.Sqrt((earlierVariance + laterVariance) / 2);
    }

    /// <summary>
    /// The marginal standard error rule (MSER): the number d of leading values whose removal minimises
    /// var(rest)/(n − d). The last third always stays, since the variance of a few values is often small by chance.
    /// </summary>
    internal static int TransientLength(ReadOnlySpan<double> trace)
    {
        double mean = 0, squares = 0, least = double.PositiveInfinity;
        int best = trace.Length;
        for (int first = trace.Length - 1; first >= 0; first--)
        {
            int kept = trace.Length - first;
            double deviation = trace[first] - mean;
            mean += deviation / kept;
            squares += deviation * (trace[first] - mean);
            double error = squares / kept / kept;
            if (3 * kept >= trace.Length && error <= least)
                (least, best) = (error, first);
        }

        return best;
    }

    private static (double Mean, double Variance) MeanAndVariance(ReadOnlySpan<double> values) =>
        MathNet.Numerics.Statistics.ArrayStatistics.MeanVariance(values.ToArray());
}

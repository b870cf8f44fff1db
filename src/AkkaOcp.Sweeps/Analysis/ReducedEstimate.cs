using AkkaOcp.Physics.Observables;
using AkkaOcp.Statistics;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>u of the sampled configurations, less what the control variates explain of its noise.</summary>
/// <param name="U">The mean.</param>
/// <param name="Error">Its standard error.</param>
/// <param name="Terms">The control variates used.</param>
/// <param name="WorstMean">The largest |mean| among those, in its own errors. Each true mean is zero.</param>
internal sealed record ReducedEstimate(double U, double Error, int Terms, double WorstMean)
{
    /// <summary>Chance gives no such mean, even for the skewed sums of a short run.</summary>
    public const double LargestTrustedMean = 6;

    private const int FewestStretches = 48, MostStretches = 1024, StretchesPerTerm = 6;

    /// <summary>The estimate, or null if the bins are too few to fit even a few terms.</summary>
    /// <param name="bins">Consecutive bins, the first of which has a sample.</param>
    /// <param name="movesPerSample">The moves between independent samples.</param>
    /// <param name="isHybrid">Whether the bins have a kinetic energy.</param>
    public static ReducedEstimate? Of(SampledBin[] bins, double movesPerSample, bool isHybrid)
    {
        int[] sampled = [.. Enumerable.Range(0, bins.Length).Where(i => bins[i].Controls is not null)];
        int count = (int)Math.Min(Math.Min(sampled.Length, MostStretches), bins.Sum(x => x.Bin.Moves) / movesPerSample);
        if (count < FewestStretches)
            return null;

        int[] starts = [.. SampledBin.Cut(sampled, count).Select(stretch => stretch[0]), bins.Length];
        ControlRow[] rows =
            [.. Enumerable.Range(0, count).Select(i => ControlRow.Of(bins.AsSpan(starts[i]..starts[i + 1]), isHybrid))];
        if (!rows.All(row => row.Means.All(double.IsFinite)))
            return null;

        double[] Column(int index) => [.. rows.Select(row => row.Means[index])];
        BinnedSeries Series(double[] means) => new(means, rows.Select(row => row.Samples));
        double[][] controls =
            [.. ControlRow.ByUse.Select(Column).Where(all => all.Any(x => x != 0)).Take(count / StretchesPerTerm)];
        BinnedSeries reduced = Series(ControlVariate.Subtract(Column(ControlSums.Energy), controls));
        if (MeanError.Of(reduced) is not { Error: var error })
            return null;

        // Each fold's noise also enters the other folds' coefficients, which the scatter of the residuals misses.
        return new(
            reduced.Mean,
            error * Math.Sqrt(1 + (double)controls.Length / count),
            controls.Length,
            controls.Select(Series).Max(control => Math.Abs(control.Mean) / MeanError.Of(control)?.Error) ?? 0);
    }
}

using AkkaOcp.Physics.Observables;
using AkkaOcp.Statistics;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>The mean of an observable that is summed bin by bin, over the chains of a point.</summary>
/// <param name="Value">The mean.</param>
/// <param name="Error">Its standard error, or null if the bins are too few.</param>
internal sealed record TallyMean(double Value, double? Error)
{
    private const int FewestBins = 12;

    /// <summary>Null before the first sample.</summary>
    /// <param name="replicas">The chains.</param>
    /// <param name="observable">The first entry of its samples is 1.</param>
    /// <param name="of">The mean of one bin, from its sums.</param>
    public static TallyMean? Of(IEnumerable<Replica> replicas, Observable observable, Func<double[], double> of)
    {
        double[][] bins = [.. replicas.SelectMany(replica => replica.Record.MeasuredBlocks())
            .SelectMany(block => block.TalliesOf(observable.Name)).Select(tally => tally.Sums)];
        if (bins.Length == 0)
            return null;
        var series = new BinnedSeries(bins.Select(of), bins.Select(sums => sums[0]));
        return new(series.Mean, bins.Length < FewestBins ? null : MeanError.Of(series)?.Error);
    }
}

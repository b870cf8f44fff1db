using AkkaOcp.Physics;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Statistics;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>Turns the tallies of a sweep's blocks into g(r) and S(k).</summary>
internal static class StructureAnalysis
{
    /// <summary>The curves of every point that has a sample.</summary>
    public static IReadOnlyList<StructureResult> Of(SweepRecord sweep) =>
    [
        .. from chain in sweep.Chains
           orderby chain.Key.Point, chain.Key.Replica
           from block in chain.Value.MeasuredBlocks()
           from tally in block.TalliesOf(Observable.Structure.Name)
           group tally by chain.Key.Point into point
           select Of(point.Key, [.. point]),
    ];

    /// <summary>The tallies are in the order of their moves, one replica after the other.</summary>
    public static StructureResult Of(PointKey point, IEnumerable<Tally> tallies)
    {
        var box = new Box(point.N);
        var radial = new RadialBins(box);
        StructureBin[] bins = [.. tallies.Select(tally => new StructureBin(tally.Sums, radial))];
        double[] centres = [.. bins.Select(bin => bin.Centres)];
        double[] samples = [.. bins.Select(bin => bin.Samples)];
        IEnumerable<CurvePoint> sk = WaveShell.Of(box).Select((shell, i) => Mean(
            shell.MeanK(box), bins.Select(bin => bin.SkSums[i] / bin.Samples), samples));
        return new(point, [.. Enumerable.Range(0, radial.Count).Select(Rdf)], [.. sk]);

        // An empty bin has no scatter. Its error is the g that one neighbour would have given.
        CurvePoint Rdf(int i) => bins.All(bin => bin.Neighbours[i] == 0)
            ? new(radial.Middle(i), 0, 1 / (centres.Sum() * radial.IdealCount(i)))
            : Mean(
                radial.Middle(i),
                bins.Select(bin => bin.Neighbours[i] / (bin.Centres * radial.IdealCount(i))),
                centres);
    }

    private static CurvePoint Mean(double x, IEnumerable<double> values, double[] weights)
    {
        var series = new BinnedSeries(values, weights);
        return new(x, series.Mean, MeanError.Of(series)?.Error);
    }
}

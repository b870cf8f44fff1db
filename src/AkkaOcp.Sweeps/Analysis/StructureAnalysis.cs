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
           group block by chain.Key.Point into point
           let total = point.SelectMany(block => block.TalliesOf(Observable.Structure.Name)).ToList()
           let partial = point.SelectMany(block => block.TalliesOf(Observable.PartialStructure.Name)).ToList()
           where total.Count > 0
           select Of(point.Key, total) with { Partials = partial.Count > 0 ? [.. Partials(point.Key, partial)] : [] },
    ];

    /// <summary>The tallies are in the order of their moves, one replica after the other.</summary>
    public static StructureResult Of(PointKey point, IEnumerable<Tally> tallies) =>
        Of(point, tallies.Select(tally => tally.Sums), fraction: 1);

    private static IEnumerable<PartialStructure> Partials(PointKey point, List<Tally> tallies)
    {
        var (species, counts) = (point.Plasma.Mixture!.Species, point.Plasma.Mixture.Counts(point.N));
        int length = tallies[0].Sums.Length / StructureBin.Pairs(species.Count).Count();
        foreach (var (place, (s, t)) in StructureBin.Pairs(species.Count).Index())
        {
            var (_, rdf, sk) = Of(
                point, tallies.Select(x => x.Sums.AsSpan(place * length, length).ToArray()),
                (double)counts[t] / point.N);
            yield return new(species[s].Z, species[t].Z, rdf, sk);
        }
    }

    // The neighbours are of a species with that fraction of the ions.
    private static StructureResult Of(PointKey point, IEnumerable<double[]> sums, double fraction)
    {
        var box = new Box(point.N);
        var radial = new RadialBins(box);
        StructureBin[] bins = [.. sums.Select(one => new StructureBin(one, radial))];
        double[] centres = [.. bins.Select(bin => bin.Centres)];
        double[] samples = [.. bins.Select(bin => bin.Samples)];
        IEnumerable<CurvePoint> sk = WaveShell.Of(box).Select((shell, i) => Mean(
            shell.MeanK(box), bins.Select(bin => bin.SkSums[i] / bin.Samples), samples));
        return new(point, [.. Enumerable.Range(0, radial.Count).Select(Rdf)], [.. sk]);

        // An empty bin has no scatter. Its error is the g that one neighbour would have given.
        CurvePoint Rdf(int i) => bins.All(bin => bin.Neighbours[i] == 0)
            ? new(radial.Middle(i), 0, 1 / (centres.Sum() * fraction * radial.IdealCount(i)))
            : Mean(
                radial.Middle(i),
                bins.Select(bin => bin.Neighbours[i] / (bin.Centres * fraction * radial.IdealCount(i))),
                centres);
    }

    private static CurvePoint Mean(double x, IEnumerable<double> values, double[] weights)
    {
        var series = new BinnedSeries(values, weights);
        return new(x, series.Mean, MeanError.Of(series)?.Error);
    }
}

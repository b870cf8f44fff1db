using AkkaOcp.Physics.Observables;
using AkkaOcp.Statistics;
using MathNet.Numerics.Statistics;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>
/// The excess pressure of a screened plasma, (u − κ ∂u/∂κ)/3. Its samples are few, but follow u closely, and u is known
/// from all moves. So they need give only what is left beside u.
/// </summary>
internal static class VirialAnalysis
{
    private const int FewestBins = 8;

    public static (double? Pressure, double? Error) Of(IEnumerable<Replica> replicas, double u, double? uError)
    {
        VirialSums[] bins = [.. replicas.SelectMany(replica => replica.Record.MeasuredBlocks())
            .SelectMany(block => block.TalliesOf(Observable.Virial.Name)).Select(tally => new VirialSums(tally.Sums))];
        if (bins.Length == 0)
            return default;
        double[] energies = [.. bins.Select(sums => sums.U)];
        double[] virials = [.. bins.Select(sums => sums.Pressure)];
        bool canFit = bins.Length >= FewestBins && energies.Variance() > 0;
        double slope = canFit ? energies.Covariance(virials) / energies.Variance() : 1 / 3.0;
        var rest = new BinnedSeries(virials.Zip(energies, (w, e) => w - slope * e), bins.Select(x => x.Samples));
        return (
            slope * u + rest.Mean,
            canFit && uError is { } error && MeanError.Of(rest) is { } left
                ? double.Hypot(slope * error, left.Error * Math.Sqrt(1 + 2.0 / bins.Length))
                : null);
    }
}

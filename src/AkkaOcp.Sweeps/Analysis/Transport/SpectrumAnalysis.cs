using AkkaOcp.Physics;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Statistics;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;
using static AkkaOcp.Physics.Observables.SpectrumSums;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>One function's spectrum at one k. Frequencies are in ω_p, and the integral runs over both signs.</summary>
/// <param name="Curve">From ω = 0 up to where the samples end.</param>
/// <param name="Peak">The frequency of its largest value.</param>
/// <param name="PeakError">Null with one block.</param>
internal sealed record Spectrum(IReadOnlyList<CurvePoint> Curve, double Peak, double? PeakError);

/// <summary>S(k, ω) and the spectra of the two currents at one shell of k, in 1/a.</summary>
internal sealed record WaveSpectra(
    PointKey Point, double K, Spectrum Density, Spectrum Longitudinal, Spectrum Transverse);

/// <summary>Transforms the correlation functions that the segments have summed.</summary>
internal static class SpectrumAnalysis
{
    private const int Frequencies = 2 * Lags, MostGroups = 16;

    // Hann's window, which blurs a line by about 1/Lags of the range and keeps the curve's integral.
    private static readonly double[][] Cosines =
    [
        .. Enumerable.Range(0, Frequencies + 1).Select(i => Enumerable.Range(0, Lags).Select(lag =>
            (lag == 0 ? 0.5 : 1) * double.CosPi((double)i * lag / Frequencies)
            * Math.Pow(double.CosPi(0.5 * lag / Lags), 2)).ToArray()),
    ];

    public static IReadOnlyList<WaveSpectra> Of(SweepRecord sweep) =>
    [
        .. from point in sweep.Plan.Points
           where point.Recipe.Segments is { WaveLag: > 0 }
           orderby point.Key
           from spectra in Of(point, point.Chains.Select(sweep.Chains.GetValueOrDefault).OfType<ChainRecord>())
           select spectra,
    ];

    public static IEnumerable<WaveSpectra> Of(PointPlan point, IEnumerable<ChainRecord> chains)
    {
        SpectrumSums[] blocks =
        [
            .. from chain in chains
               from block in chain.MeasuredBlocks()
               from tally in block.TalliesOf(Name)
               select new SpectrumSums(tally.Sums),
        ];
        if (blocks.Length == 0)
            yield break;

        var (box, groups) = (new Box(point.Key.N), SampledBin.Cut(blocks, Math.Min(blocks.Length, MostGroups)));
        double interval = point.Recipe.Segments!.WaveLag * point.Recipe.Segments.Step;
        foreach (var (shell, waves) in Shells(box).Index())
        {
            var (a, b, c) = waves[0];
            Spectrum Function(int function) => Transform(groups, shell, function, interval);
            yield return new(
                point.Key, 2 * Math.PI / box.Side * Math.Sqrt(a * a + b * b + c * c), Function(0), Function(1),
                Function(2));
        }
    }

    private static Spectrum Transform(ArraySegment<SpectrumSums>[] groups, int shell, int function, double interval)
    {
        double[] counts = [.. groups.Select(group => group.Sum(block => block.Segments))];
        double[][] sums = [.. groups.Select(group =>
        {
            double[] correlation = [.. Enumerable.Range(0, Lags)
                .Select(lag => group.Sum(block => block.Correlation(shell, function)[lag]))];
            return Array.ConvertAll(Cosines, cosines => interval / Math.PI * Dot(cosines, correlation));
        })];
        double[] total = [.. Enumerable.Range(0, Frequencies + 1).Select(i => sums.Sum(one => one[i]))];
        double segments = counts.Sum(), spacing = Math.PI / (interval * Frequencies);

        double? Error(Func<int, double> without) => groups.Length > 1 ? Jackknife.Error(groups.Length, without) : null;
        double PeakWithout(int group) => spacing * Peak([.. total.Zip(sums[group], (all, own) => all - own)]);
        return new(
            [.. total.Select((sum, i) => new CurvePoint(
                i * spacing, sum / segments, Error(group => (sum - sums[group][i]) / (segments - counts[group]))))],
            spacing * Peak(total),
            Error(PeakWithout));
    }

    private static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    // The centre of what stands above 0.7 of the top, which unlike the top itself moves smoothly with the noise.
    private static double Peak(double[] curve)
    {
        double level = 0.7 * curve.Max();
        return curve[0] > level
            ? 0
            : curve.Select((y, i) => i * Math.Max(0, y - level)).Sum() / curve.Sum(y => Math.Max(0, y - level));
    }
}

using AkkaOcp.Physics.Dynamics;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Statistics;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;
using static AkkaOcp.Physics.Dynamics.SegmentPlan;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>A transport coefficient of one cell.</summary>
/// <param name="Value">The slope of its mean square over the second half of the window.</param>
/// <param name="Error">Its statistical error.</param>
/// <param name="Window">In 1/ω_p.</param>
/// <param name="HasPlateau">False if the longest window still gives another value than half of it.</param>
internal sealed record Coefficient(double Value, double Error, double Window, bool HasPlateau)
{
    /// <summary>The part of the value that hydrodynamics has added, for the time beyond the window.</summary>
    public double Tail { get; init; }
}

/// <summary>What the segments of one chain or more say of D and η. Segments are independent samples.</summary>
internal sealed class TransportEstimate
{
    /// <summary>From so many on, the segments' own scatter gives the errors, and their heat is fitted.</summary>
    public const int FewestToTrust = 16;

    /// <summary>A window is too short if the one of twice its length differs by so many errors.</summary>
    private const double Unlike = 3.5;

    /// <summary>In m n a √(kT/m): about the least η of any such fluid.</summary>
    private const double LeastViscosity = 0.5;

    private readonly TransportSums[] _bins;

    private TransportEstimate(PointPlan point, TransportSums[] all)
    {
        (Plan, Inertia, _bins) = (point.Recipe.Segments!, new(point.Settings), [.. all.Where(x => x.Segments > 0)]);
        (Segments, Lost) = ((int)_bins.Sum(x => x.Segments), (int)all.Sum(x => x.Lost));
        Drift = _bins.Sum(x => x.Drift) / Segments;

        int n = point.Key.N;

        // The tails need only a rough η, and one that a short run's noise cannot bring near zero.
        double viscosity = Math.Max(
            0.7 * Math.Sqrt(Inertia.Temperature) * LeastViscosity,
            Slope(x => x.Shear.ToArray(), Plan.CurrentLag, Window, _ => 0, byHeat: false).Value);
        double ShearTail(int lags) =>
            TransportShift.TailOfViscosity(Inertia.Temperature, viscosity, new(n), lags * Plan.CurrentLag * Plan.Step);
        Viscosity = Plateau(x => x.Shear.ToArray(), Plan.CurrentLag, Plan.ShearVariance, byHeat: false, ShearTail);
        Interdiffusion = Inertia.Counts.Length != 2 ? null : Plateau(
            x => x.Separation.ToArray(), Plan.CurrentLag, lags => Plan.ShearVariance(lags) * 5 / 3, byHeat: false);

        double[] Mean(TransportSums sums) => [.. Enumerable.Range(0, IonLags).Select(lag =>
            Inertia.Counts.Select((count, kind) => count * sums.Displacement(kind)[lag]).Sum() / n)];
        Coefficient rough = Slope(Mean, Plan.IonLag, Window, _ => 0, byHeat: false);
        double Tail(int lags) => TransportShift.TailOfDiffusion(
            Inertia.Temperature, viscosity, rough.Value, new(n), lags * Plan.IonLag * Plan.Step);
        Coefficient Of(Func<TransportSums, double[]> squares, int ions) => Plateau(
            squares,
            Plan.IonLag,
            lags => 8.0 / 9 * lags * Plan.IonLag / ((double)ions * Plan.Steps) + (IsShort ? 3.0 / n : 0),
            byHeat: true,
            Tail);
        Diffusion = Of(Mean, n);
        DiffusionByKind = Inertia.Counts.Length == 1
            ? [Diffusion]
            : [.. Inertia.Counts.Select((count, kind) => Of(x => x.Displacement(kind).ToArray(), count))];
    }

    public SegmentPlan Plan { get; }

    public Inertia Inertia { get; }

    public int Segments { get; }

    /// <summary>The segments that were left out.</summary>
    public int Lost { get; }

    /// <summary>The mean change of H over a segment, as a share of K.</summary>
    public double Drift { get; }

    public Coefficient Viscosity { get; }

    /// <summary>The mean over the ions.</summary>
    public Coefficient Diffusion { get; }

    public Coefficient[] DiffusionByKind { get; }

    /// <summary>Maxwell and Stefan's, of two kinds of ions.</summary>
    public Coefficient? Interdiffusion { get; }

    public bool IsShort => _bins.Length < FewestToTrust;

    /// <summary>Null before the first segment that counts.</summary>
    public static TransportEstimate? Of(PointPlan point, IEnumerable<ChainRecord> chains) =>
        Sums(chains) is var all && all.Any(sums => sums.Segments > 0) ? new(point, all) : null;

    public static TransportSums[] Sums(IEnumerable<ChainRecord> chains) =>
    [
        .. from chain in chains
           from block in chain.MeasuredBlocks()
           from tally in block.TalliesOf(TransportSums.Name)
           select new TransportSums(tally.Sums),
    ];

    /// <summary>
    /// The mean over the segments of any linear function of their sums, with its error if they scatter.
    /// </summary>
    public (double Value, double Error) Mean(Func<TransportSums, double> of, bool byHeat = false)
    {
        // A segment keeps its energy, and a hot one diffuses faster throughout. The mean heat is zero.
        double[] values = [.. _bins.Select(sums => of(sums) / sums.Segments)];
        if (byHeat && !IsShort)
            values = ControlVariate.Subtract(values, [[.. _bins.Select(sums => sums.Heat / sums.Segments)]]);

        double mean = values.Zip(_bins, (value, sums) => value * sums.Segments).Sum() / Segments;
        double squares = values.Zip(_bins, (value, sums) => Math.Pow((value - mean) * sums.Segments, 2)).Sum();
        int freedom = _bins.Length - 1;
        return (mean, freedom == 0 ? 0 : Math.Sqrt(squares * (1 + 1.0 / freedom)) / Segments * (1 + 0.5 / freedom));
    }

    // The first window that agrees with the one of twice its length.
    private Coefficient Plateau(
        Func<TransportSums, double[]> squares, int lag, Func<int, double> variance, bool byHeat,
        Func<int, double>? tail = null)
    {
        int lags = Window, most = squares(_bins[0]).Length;
        Coefficient At(int length) => Slope(squares, lag, length, variance, byHeat) is var slope
            && (tail?.Invoke(length) ?? 0) is var added
            ? slope with { Value = slope.Value + added, Tail = added }
            : slope;
        for (; 2 * lags <= most; lags *= 2)
        {
            var (shorter, longer) = (At(lags), At(2 * lags));
            double gap = Math.Abs(longer.Value - shorter.Value) - Plan.Bias * Math.Abs(shorter.Value)
                - (tail?.Invoke(lags) ?? 0) / 2;
            double noise = Mean(x => Rise(squares(x), 2 * lags, lag) - Rise(squares(x), lags, lag)).Error;
            if (gap <= Unlike * (IsShort ? longer.Error : noise))
                return shorter;
        }

        // Nothing tells how much more is to come than the last doubling has added.
        Coefficient last = At(lags);
        return last with { Error = double.Hypot(last.Error, last.Value - At(lags / 2).Value), HasPlateau = false };
    }

    // A few segments may agree by chance, so their error is at least that of Gaussian noise.
    private Coefficient Slope(
        Func<TransportSums, double[]> squares, int lag, int lags, Func<int, double> variance, bool byHeat)
    {
        var (value, error) = Mean(sums => Rise(squares(sums), lags, lag), byHeat);
        double least = IsShort ? Math.Abs(value) * Math.Sqrt(variance(lags) / Segments) : 0;
        return new(value, Math.Max(error, least), lags * lag * Plan.Step, HasPlateau: true);
    }

    private double Rise(double[] squares, int lags, int lag) =>
        (squares[lags - 1] - squares[lags / 2 - 1]) / (lags / 2 * lag * Plan.Step);
}

using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Statistics;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>What the measured moves of one chain say about u.</summary>
internal sealed record ChainEstimate
{
    // Fewer bins than this cannot show a correlation, however long each is.
    private const int FewestBins = 32;

    // A live sweep is analysed again and again, while most of its records stay the same objects.
    private static readonly ConditionalWeakTable<ChainRecord, ChainEstimate?> Known = [];

    /// <summary>All measured moves as one bin.</summary>
    public required Bin Total { get; init; }

    /// <summary>What a control variate adds to the plain mean.</summary>
    public double Correction { get; init; }

    public double U => Total.U + Correction;

    /// <summary>The standard error of <see cref="U"/>, or null if the energy never changed.</summary>
    public double? Error { get; init; }

    /// <summary>That of the plain mean.</summary>
    public double? PlainError { get; init; }

    /// <summary>The jackknife error of var(U)/N.</summary>
    public double? CvError { get; init; }

    /// <summary>The length from which the chain can measure its own error.</summary>
    public required double MovesToTrust { get; init; }

    public LevelChange? Change { get; init; }

    /// <summary>Whether reblocking overruled the autocorrelation sum.</summary>
    public bool HasSlowMode { get; init; }

    /// <summary>The control variates in <see cref="U"/>, if they were measured and the chain is long enough.</summary>
    public int Terms { get; init; }

    /// <summary>Set if a control variate's mean is not zero, to that mean in its errors. None is used then.</summary>
    public double? WrongMean { get; init; }

    /// <summary>Whether the control variates were fitted, and are not used since they only add noise.</summary>
    public bool GainsNothing { get; init; }

    /// <summary>Set if the coefficients and the error are a pilot's.</summary>
    public PilotedEstimate? Piloted { get; init; }

    public bool IsLongEnough => Total.Moves >= MovesToTrust;

    /// <summary>The estimate, or null before the first measured move.</summary>
    public static ChainEstimate? Of(PointPlan point, ChainRecord chain) =>
        Known.GetValue(chain, _ => Of(point, chain.Summary, SampledBin.Of(chain.MeasuredBlocks()))
            ?.Widened(AlloyAnalysis.HiddenError(point.Settings, chain)));

    public static ChainEstimate? Of(Bin[] bins, Fluctuations typical)
    {
        if (bins.Length == 0 || !Array.TrueForAll(bins, bin => double.IsFinite(bin.U + bin.Variance)))
            return null;

        var total = Bins.Merge(bins);
        var series = Bins.Energies(bins);
        var measured = MeanError.Of(series);
        double movesToTrust = Math.Max(
            MeanError.SamplesToTrust * typical.MovesPerSample, (double)total.Moves * FewestBins / bins.Length);
        if (total.Variance <= 0 || (measured is null && bins.Length >= 4))
            return new() { Total = total, MovesToTrust = movesToTrust };

        double error = measured?.Error ?? 0;
        double movesPerSample = total.Moves * error * error / (total.Variance + (error * error));
        movesToTrust = Math.Max(movesToTrust, MeanError.SamplesToTrust * movesPerSample);
        bool isShort = total.Moves < movesToTrust;
        if (isShort)
            error = Math.Max(error, typical.Error(total.Moves));

        // A run that relaxes from start to end looks short and noisy, so its own noise is believed only so far.
        var change = new Stationarity(typical.Error, isShort ? 2 : null).Find(series);

        // Either level could be the true one, so the error spans both.
        if (change is not null)
            error = Math.Max(error, Math.Abs(change.Size) / 2);

        double samples = total.Moves / Math.Max(movesPerSample, isShort ? typical.MovesPerSample : 1);
        double cvError = HeatCapacityError(bins, typical.N, samples, isShort ? total.Variance + (error * error) : 0);
        return new()
        {
            Total = total,
            Error = error,
            PlainError = error,

            // A change of level adds to the variance without being heat capacity.
            CvError = change is null ? cvError : Math.Max(cvError, typical.N * change.Size * change.Size / 2),
            MovesToTrust = movesToTrust,
            Change = change,
            HasSlowMode = measured?.HasSlowMode ?? false,
        };
    }

    private static ChainEstimate? Of(PointPlan point, ChainSummary summary, SampledBin[] bins)
    {
        // A chain that drifts, or cannot measure its own correlations, gives a regression nothing to stand on.
        ChainEstimate? whole = Unreduced(point, summary, bins);
        if (WithPilot(point, summary, bins, whole) is { } piloted)
            return piloted;

        int first = Array.FindIndex(bins, bin => bin.Controls is not null);
        if (first < 0 || whole is not { IsLongEnough: true, Change: null, Error: not null }
            || ReducedEstimate.Of(
                bins[first..], whole.MovesToTrust / MeanError.SamplesToTrust, summary.Sampler == SamplerKind.Hybrid)
            is not { } reduced)
        {
            return whole;
        }

        if (reduced.WorstMean > ReducedEstimate.LargestTrustedMean)
            return whole with { WrongMean = reduced.WorstMean };

        // The moves from before the control variates were turned on still count.
        var mean = WeightedMean.Of(Unreduced(point, summary, bins[..first]) is { Error: > 0 and var error } earlier
            ? [(reduced.U, reduced.Error), (earlier.U, error)]
            : [(reduced.U, reduced.Error)]);

        // Where ions hardly interact, a rare collision can be all of a control's variance, and spoil its coefficient.
        return mean.Error < whole.Error
            ? whole with { Correction = mean.Value - whole.Total.U, Error = mean.Error, Terms = reduced.Terms }
            : whole with { GainsNothing = true };
    }

    private ChainEstimate Widened(double? more) => more is { } extra && (Error, PlainError) is ({ } own, { } plain)
        ? this with { Error = double.Hypot(own, extra), PlainError = double.Hypot(plain, extra) }
        : this;

    // Once the chain is as long as its pilot, it fits its own terms.
    private static ChainEstimate? WithPilot(
        PointPlan point, ChainSummary summary, SampledBin[] bins, ChainEstimate? whole)
    {
        if (summary.Lesson is not { } lesson || whole is not { Change: null, Error: not null })
            return null;

        bool isHybrid = summary.Sampler == SamplerKind.Hybrid;
        double interval = isHybrid ? summary.TrajectoryMoves : point.Recipe.ControlInterval;
        double perSample = Math.Max(interval, whole.MovesToTrust / MeanError.SamplesToTrust);
        if (whole.Total.Moves >= point.Recipe.Pilot!.Samples * perSample)
            return null;
        if (PilotedEstimate.Of(bins, lesson, point.Key.N, isHybrid) is not { } piloted)
        {
            double enough = PilotPlan.FewestOwnSamples * interval;
            return whole.Total.Moves < enough ? whole with { MovesToTrust = enough } : null;
        }

        return whole with
        {
            Correction = piloted.U - whole.Total.U,
            Error = piloted.Error,
            Terms = piloted.Terms,
            Piloted = piloted,
            MovesToTrust = 0,
            HasSlowMode = false,
        };
    }

    private static ChainEstimate? Unreduced(PointPlan point, ChainSummary summary, SampledBin[] bins)
    {
        var typical = Fluctuations.Typical(point.Settings.Strength, point.Key.N);
        Bin[] energies = Array.ConvertAll(bins, bin => bin.Bin);
        if (summary.Sampler != SamplerKind.Hybrid)
            return Of(energies, typical);
        if (Of(energies, typical.ByTrajectories(summary.TrajectoryMoves)) is not { } plain)
            return null;

        // A lone bin has no scatter, and only the typical error.
        var controlled = Fluctuations.Typical(point.Settings, point.Recipe, summary);
        ChainEstimate reduced = Of(KineticControl.Reduce(bins, typical.Cv), controlled)!;
        double error = reduced.Error ?? controlled.Error(plain.Total.Moves);
        bool isWorse = reduced.Change is null && error > plain.Error;
        return plain with
        {
            Correction = isWorse ? 0 : reduced.U - plain.U,
            Error = isWorse || plain.Error is null ? plain.Error : error,
            MovesToTrust = reduced.MovesToTrust,
            Change = reduced.Change,
            HasSlowMode = reduced.HasSlowMode,
        };
    }

    private static double HeatCapacityError(Bin[] bins, int n, double samples, double shortRunVariance)
    {
        // A Gaussian signal's variance is known to 1/√samples. That bounds the error where blocks are too short.
        double least = n * shortRunVariance / Math.Sqrt(Math.Max(1, samples));
        var blocks = Bins.Coarsen(bins, (int)Math.Clamp(samples / 10, 8, 64));
        if (blocks.Length < 2)
            return least;
        double error = Jackknife.Error(blocks.Length, i => Bins.Merge([.. blocks[..i], .. blocks[(i + 1)..]]).Variance);
        return Math.Max(least, n * error);
    }
}

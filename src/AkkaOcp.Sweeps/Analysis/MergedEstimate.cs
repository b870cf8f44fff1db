using AkkaOcp.Physics.Chains;
using AkkaOcp.Statistics;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>The independent chains of one point, taken together.</summary>
/// <param name="Total">All their measured moves as one bin.</param>
/// <param name="U">The mean.</param>
/// <param name="Error">Its standard error, or null if a chain has none.</param>
/// <param name="Cv">var(U)/N.</param>
/// <param name="CvError">Its standard error.</param>
/// <param name="Agreement">How the chains scatter about their mean, against their own errors.</param>
internal sealed record MergedEstimate(
    Bin Total, double U, double? Error, double? Cv, double? CvError, GoodnessOfFit Agreement)
{
    /// <summary>The mean without control variates, and its error.</summary>
    public (double U, double? Error) Plain { get; private init; } = (U, Error);

    /// <summary>Merges one or more chains.</summary>
    /// <param name="chains">The chains.</param>
    /// <param name="n">The number of ions.</param>
    /// <param name="ranToEqualErrors">
    /// Chains are weighted by their moves, which unlike their errors are free of noise. Chains that ran to a common
    /// target are weighted by their errors, so that R errors of E√R make one of E.
    /// </param>
    public static MergedEstimate Of(IReadOnlyList<ChainEstimate> chains, int n, bool ranToEqualErrors)
    {
        MergedEstimate merged = Merge(chains, n, ranToEqualErrors);
        if (chains.All(chain => chain.Correction == 0))
            return merged;

        // The variance is taken about the plain mean, so the heat capacity goes with that.
        MergedEstimate plain =
            Merge([.. chains.Select(chain => chain with { Correction = 0, Error = chain.PlainError })], n, false);
        return merged with { Plain = plain.Plain, Cv = plain.Cv, CvError = plain.CvError };
    }

    private static MergedEstimate Merge(IReadOnlyList<ChainEstimate> chains, int n, bool ranToEqualErrors)
    {
        var total = Bins.Merge([.. chains.Select(chain => chain.Total)]);
        double mean = total.U + (chains.Sum(chain => chain.Correction * chain.Total.Moves) / total.Moves);

        // A chain that has only just begun to measure may have no error yet. It has next to no weight either.
        ChainEstimate[] known = [.. chains.Where(chain => chain.Error > 0)];
        if (known.Sum(chain => chain.Total.Moves) < total.Moves / 2.0)
            return new(total, mean, null, null, null, default);

        var byErrors = WeightedMean.Of([.. known.Select(chain => (chain.U, chain.Error!.Value))]);
        var (u, error) = ranToEqualErrors
            ? (byErrors.Value, byErrors.Error)
            : (mean, Propagated(chain => chain.Error!.Value));
        double cvError = Propagated(chain => chain.CvError!.Value);
        if (!byErrors.Fit.Passes)
        {
            // Their scatter then adds to the variance too, without being heat capacity.
            error *= byErrors.Fit.Widening;
            cvError = Math.Max(cvError, n * error * error * known.Length);
        }

        // Deviations from the run's own mean miss the variance of that mean. Over ten sweeps that is a tenth of cv.
        double cv = n * (total.Variance + (error * error));
        return new(total, u, error, cv, cvError, byErrors.Fit);

        double Propagated(Func<ChainEstimate, double> errorOf) =>
            Math.Sqrt(known.Sum(chain => Math.Pow(errorOf(chain) * chain.Total.Moves, 2)))
            / known.Sum(chain => chain.Total.Moves);
    }
}

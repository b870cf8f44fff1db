using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Statistics;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Results;
using static AkkaOcp.Sweeps.Results.Notation;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>
/// The mean of u − δ(N), with δ the finite-size shift that theory gives. Each size is weighted by its statistical error
/// and its <see cref="Matter.Allowance"/> together, and the limit's error counts both.
/// </summary>
internal static class CorrectedLimit
{
    /// <summary>A size with less of the weight cannot check the others.</summary>
    private const double LeastShare = 0.02;

    /// <summary>Fills in the limit from rows of rising N. It is sound unless the sizes are small or disagree.</summary>
    public static (LimitResult Limit, bool IsSound) Of(LimitResult limit, LimitRow[] rows)
    {
        if (rows.Length == 0)
            return (limit with { Warnings = ["No size is left to take the limit from."] }, false);

        List<string> warnings = [];
        Size[] sizes = [.. rows.GroupBy(row => row.N).Select(runs => Merged(limit.Series, runs, warnings))];
        var dropped = new List<int>();
        Size[] fitted = Weighty(sizes);
        while (!Mean(fitted).Fit.Passes)
        {
            dropped.Add(fitted[0].N);
            fitted = Weighty([.. sizes.Where(size => size.N > dropped[^1])]);
        }

        // The systematic errors may all have one sign.
        WeightedMean mean = Mean(fitted);
        double total = fitted.Sum(size => size.Weight);
        double statistical = Math.Sqrt(fitted.Sum(size => Math.Pow(size.Weight * size.Error, 2))) / total;
        double systematic = fitted.Sum(size => size.Weight * size.Systematic) / total;
        bool isSound = false;
        if (fitted is [var alone] && dropped.Count > 0)
        {
            // Either size could be the one that is off, so the error spans half their difference.
            systematic += Math.Abs(alone.U - sizes.Last(size => size.N == dropped[^1]).U) / 2;
            warnings.Add(
                $"After the finite-size correction N = {Count(dropped[^1])} disagrees with N = {Count(alone.N)}, "
                + "which is left alone. The error spans the difference. Add a larger N.");
        }
        else if (systematic > 2 * statistical)
        {
            warnings.Add(
                $"N = {Count(fitted[^1].N)} is too small for so precise a chain: most of the error is an allowance "
                + "for the finite size. Add a larger N.");
        }
        else
        {
            isSound = true;
            if (fitted is [var only])
            {
                warnings.Add(
                    $"The limit rests on N = {Count(only.N)} alone, so it cannot check itself. Add a larger N.");
            }
        }

        if (limit.State is null && limit.Gamma > MeltingPoint.Near(limit.Kappa))
            warnings.Add("Above melting this is a supercooled fluid, whose u may depend on the start.");
        limit = limit with
        {
            U = mean.Value,
            UErr = double.Hypot(statistical, systematic),
            UErrScaled = statistical * mean.Fit.Scale,
            USystematicErr = systematic,
            Chi2 = mean.Fit.Chi2,
            Dof = mean.Fit.Dof,
            FittedN = [.. fitted.Select(size => size.N)],
            Warnings = warnings,
        };
        return (limit, isSound);
    }

    // Runs of one size share its allowance, so they are taken together first.
    private static Size Merged(SeriesKey series, IGrouping<int, LimitRow> runs, List<string> warnings)
    {
        var mean = WeightedMean.Of([.. runs.Select(run => (run.U, run.UErr))]);
        if (!mean.Fit.Passes)
            warnings.Add($"The rows of N = {Count(runs.Key)} disagree ({ChiSquared(mean.Fit)}), so its error grows.");
        return new(
            runs.Key,
            mean.Value - series.Matter.Shift(series.Gamma, runs.Key),
            mean.Error * mean.Fit.Widening,
            Math.Max(series.Matter.Allowance(series.Gamma, runs.Key), runs.Max(run => run.Bias)));
    }

    private static Size[] Weighty(Size[] sizes) =>
        [.. sizes.Where(size => size.Weight >= LeastShare * sizes.Max(other => other.Weight))];

    private static WeightedMean Mean(Size[] sizes) =>
        WeightedMean.Of([.. sizes.Select(size => (size.U, double.Hypot(size.Error, size.Systematic)))]);

    private sealed record Size(int N, double U, double Error, double Systematic)
    {
        public double Weight => 1 / (Error * Error + Systematic * Systematic);
    }
}

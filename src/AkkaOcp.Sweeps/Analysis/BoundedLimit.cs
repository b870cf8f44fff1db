using AkkaOcp.Physics.Theory;
using AkkaOcp.Statistics;
using AkkaOcp.Sweeps.Results;
using static AkkaOcp.Sweeps.Results.Notation;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>
/// The limit of u − δ(N) for points so precise that what δ(N) misses can matter. Each size is weighted by its
/// statistical error and its <see cref="FiniteSize.Allowance"/> together, and the limit's error counts both.
/// </summary>
internal static class BoundedLimit
{
    /// <summary>A size with less of the weight cannot check the others.</summary>
    private const double LeastShare = 0.02;

    /// <inheritdoc cref="ScreenedLimit.Of"/>
    public static (LimitResult Limit, bool IsSound) Of(LimitResult limit, LimitRow[] rows)
    {
        if (rows.Length == 0)
            return ScreenedLimit.Of(limit, rows);

        Size[] sizes = [.. rows.Select(row => new Size(
            row.N,
            row.U - FiniteSize.Shift(row.Gamma, row.N, row.Plasma, row.State),
            row.UErr,
            FiniteSize.Allowance(row.Gamma, row.N, row.Plasma, row.State)))];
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
        List<string> warnings = [];
        if (fitted is [var alone] && dropped.Count > 0)
        {
            // Either size could be the one that is off, so the error spans half their difference.
            systematic += Math.Abs(alone.U - sizes.Last(size => size.N == dropped[^1]).U) / 2;
            warnings.Add(
                $"After the finite-size correction N = {Count(dropped[^1])} disagrees with N = {Count(alone.N)}, "
                + "which is left alone. The error spans the difference. Add a larger N.");
        }
        else if (fitted.Length == 1)
        {
            warnings.Add(
                $"The limit rests on N = {Count(fitted[0].N)} alone, so it cannot check itself. Add a larger N.");
        }
        else if (systematic > 2 * statistical)
        {
            warnings.Add("Most of the error is an allowance for the finite size. Add a larger N.");
        }

        limit = limit with
        {
            U = mean.Value,
            UErr = double.Hypot(statistical, systematic),
            UErrScaled = statistical * mean.Fit.Scale,
            USystematicErr = systematic,
            Chi2 = mean.Fit.Chi2,
            Dof = mean.Fit.Dof,
            FittedN = [.. fitted.Select(size => size.N)],
            Warnings = [.. warnings, .. limit.State is null ? ScreenedLimit.AboveMelting(limit) : []],
        };
        return (limit, IsSound: true);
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

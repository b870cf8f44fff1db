using AkkaOcp.Physics.Theory;
using AkkaOcp.Statistics;
using AkkaOcp.Sweeps.Results;
using static AkkaOcp.Sweeps.Results.Notation;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>The weighted mean of u − δ(N) over the sizes at which linear screening theory gives δ.</summary>
internal static class ScreenedLimit
{
    /// <summary>Fills in the limit from rows of rising N. It is sound unless the sizes are small or disagree.</summary>
    public static (LimitResult Limit, bool IsSound) Of(LimitResult limit, LimitRow[] rows)
    {
        if (rows.Length == 0)
            return (limit with { Warnings = ["No size is left to take the limit from."] }, false);

        int least = SmallestN(limit.Gamma), largest = rows[^1].N;
        LimitRow[] candidates = [.. rows.Where(row => row.N >= Math.Min(least, largest))];
        (double, double)[] corrected =
            [.. candidates.Select(row => (row.U - ScreenedShift.Of(row.Gamma, row.N, row.Potential), row.UErr))];
        int first = 0;
        var mean = WeightedMean.Of(corrected);
        while (!mean.Fit.Passes && candidates[first].N < largest)
        {
            first = Array.FindLastIndex(candidates, row => row.N == candidates[first].N) + 1;
            mean = WeightedMean.Of(corrected[first..]);
        }

        int[] sizes = [.. candidates[first..].Select(row => row.N).Distinct()];
        double error = mean.Error * mean.Fit.Widening;
        bool isSound = true;
        List<string> warnings = [];
        if (largest < least)
        {
            (error, isSound) = (double.Hypot(error, Residual(limit.Gamma, largest)), false);
            warnings.Add($"N = {Count(largest)} is too small for screening theory at this Γ, and no other size checks "
                + $"it. The error includes a rough allowance for that. Add N ≥ {Count(least)}.");
        }
        else if (sizes.Length == 1 && first > 0)
        {
            isSound = false;
            warnings.Add($"After the screening correction the smaller sizes disagree with N = {Count(largest)}, "
                + "which is left alone and unchecked. Add a larger N.");
        }
        else if (sizes.Length == 1)
        {
            warnings.Add($"The limit rests on N = {Count(largest)} alone, so it cannot check itself. "
                + $"Add another N ≥ {Count(least)}.");
        }

        limit = limit with
        {
            U = mean.Value,
            UErr = error,
            UErrScaled = mean.Error * mean.Fit.Scale,
            Chi2 = mean.Fit.Chi2,
            Dof = mean.Fit.Dof,
            FittedN = sizes,
            Warnings = [.. warnings, .. AboveMelting(limit)],
        };
        return (limit, isSound);
    }

    public static string[] AboveMelting(LimitResult limit) => limit.Gamma > MeltingPoint.Near(limit.Kappa)
        ? ["Above melting the plasma is a crystal or a supercooled fluid, and u depends on the start."]
        : [];

    /// <summary>In smaller cells the short-range order meets its own images, which the theory does not know.</summary>
    internal static int SmallestN(double gamma) => gamma <= 0.1 ? 50 : gamma <= 10 ? 500 : 5000;

    /// <summary>
    /// The rough size of what δ misses. Chains show 1e-4 at Γ = 1 and 8e-4 at Γ = 10 for N = 100, and at Γ = 100 they
    /// show 0.12 for N = 150 and 5e-3 for N = 1000.
    /// </summary>
    internal static double Residual(double gamma, int n) => 0.01 * gamma * (1 + Math.Min(gamma / 10, 15)) / n;
}

using AkkaOcp.Physics.Theory;
using AkkaOcp.Statistics;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Results;
using static AkkaOcp.Sweeps.Results.Notation;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>The paper's limit: u(N) = u∞ + b N^(−γ).</summary>
internal static class PowerLimit
{
    /// <summary>Fills in the limit from rows of rising N. It is sound if it needs no warning.</summary>
    public static (LimitResult Limit, bool IsSound) Of(LimitResult limit, LimitRow[] rows, bool followsTheory)
    {
        int[] sizes = [.. rows.Select(row => row.N).Distinct()];
        limit = limit with { FittedN = sizes };
        if (PowerLaw.Of([.. rows.Select(row => Smoothed(row.Key, row.U, row.UErr))]) is not { } law)
        {
            string reason = sizes.Length < 3
                ? $"The power law needs three sizes or more, and has {Count(sizes.Length)}."
                : "The energies show no sign of converging as a power of N. Add larger N.";
            return (limit with { Warnings = [reason] }, false);
        }

        List<string> warnings = [];
        double error = law.Error * law.Fit.Widening;
        if (!law.IsExponentKnown)
        {
            warnings.Add("The data are too flat or noisy to determine the exponent. "
                + "The error spans every exponent from 1/3 to 3 that fits.");
        }

        if (sizes.Length == 3)
        {
            error = double.Hypot(error, law.Limit - rows[^1].U);
            warnings.Add("Three sizes cannot test a law of three parameters, "
                + "so the error includes the whole step from the largest N to the limit.");
        }
        else if (!law.Fit.Passes)
        {
            warnings.Add($"The power law fits poorly ({ChiSquared(law.Fit)}), and the error is widened to match. "
                + "Leave out the smallest N with --fit-min-n.");
        }

        if (followsTheory && ModelBias(rows) is { } bias && Math.Abs(bias) > 1.5 * error)
        {
            error = double.Hypot(error, bias);
            warnings.Add("These cells span too few Debye lengths for a power law: on the shift that theory gives "
                + $"it misses by {Rounded(bias, 2)}. The error includes that. Add larger N.");
        }

        limit = limit with
        {
            U = law.Limit,
            UErr = error,
            UErrScaled = law.IsExponentKnown ? law.Error * law.Fit.Scale : null,
            B = law.IsExponentKnown ? law.Amplitude : null,
            Exponent = law.IsExponentKnown ? law.Exponent : null,
            Chi2 = law.Fit.Chi2,
            Dof = law.Fit.Dof,
            Warnings = warnings,
        };
        return (limit, warnings.Count == 0);
    }

    /// <summary>Less the jitter of a mixture's whole numbers of ions, which follows no power of N.</summary>
    public static SizedValue Smoothed(PointKey point, double u, double error) =>
        new(point.N, u - FluidShift.OfRounding(point.Gamma, point.N, point.Plasma).Shift, error);

    // The same fit on δ(N), whose limit is 0. χ² cannot see this bias: three parameters bend to the curve.
    private static double? ModelBias(LimitRow[] rows) => PowerLaw.Of(
        [.. rows.Select(x => new SizedValue(x.N, FluidShift.Of(x.Key.Gamma, x.N, x.Key.Plasma), x.UErr))])?.Limit;
}

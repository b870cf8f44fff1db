using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace AkkaOcp.Statistics;

/// <summary>A value measured at one size.</summary>
/// <param name="Size">The positive size N.</param>
/// <param name="Value">The value.</param>
/// <param name="Error">Its positive standard error.</param>
public readonly record struct SizedValue(double Size, double Value, double Error);

/// <summary>The weighted least-squares fit of y(N) = limit + b N^(−γ).</summary>
/// <param name="Limit">y(∞).</param>
/// <param name="Error">Its propagated error, before any scaling by χ².</param>
/// <param name="Amplitude">b.</param>
/// <param name="Exponent">γ.</param>
/// <param name="Fit">χ² and its degrees of freedom.</param>
/// <param name="IsExponentKnown">
/// False where the data leave γ open. γ is then the best from 1/3 to 3, and the error spans all of those that fit.
/// </param>
public sealed record PowerLaw(
    double Limit, double Error, double Amplitude, double Exponent, GoodnessOfFit Fit, bool IsExponentKnown)
{
    // 1/3 is a correction in 1/L. Toward γ = 0 the limit runs off to infinity, and beyond 3 only one size matters.
    private static readonly double[] Plausible = Grid(1.0 / 3, 3);
    private static readonly double[] Searched = Grid(0.05, 6);

    /// <summary>Fits the values. Returns null with under three sizes, or if they show no sign of converging.</summary>
    public static PowerLaw? Of(IReadOnlyList<SizedValue> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        if (!values.All(x => x.Size > 0 && x.Error > 0 && double.IsFinite(x.Size + x.Value + x.Error)))
            throw new ArgumentException("Values must be finite, and sizes and errors positive.", nameof(values));
        if (values.DistinctBy(x => x.Size).Count() < 3)
            return null;

        var (free, isInside) = Best(values, Searched);
        if (!double.IsFinite(free.Fit.Chi2))
            return null;

        // The usual error treats the model as linear in γ. It stands only where the χ² profile bears it out.
        double linear = LinearisedError(values, free.Exponent);
        bool isBorneOut = double.IsFinite(linear) && ProfileError(values, Searched, free) <= 2 * linear;
        if (isInside && isBorneOut && IsRuledOut(At(values, Searched[0]), free, 2))
            return free with { Error = linear, IsExponentKnown = true };

        var bounded = Best(values, Plausible).Law;
        if (free.Exponent < Plausible[0] && IsRuledOut(bounded, free, 3))
            return null;
        return bounded with { Error = ProfileError(values, Plausible, bounded) };
    }

    private static bool IsRuledOut(PowerLaw law, PowerLaw best, double sigmas) =>
        law.Fit.Chi2 - best.Fit.Chi2 > Math.Pow(sigmas * best.Fit.Widening, 2);

    // At a fixed γ the fit is linear, so one scan over γ finds the global minimum with no starting guess.
    private static (PowerLaw Law, bool IsInside) Best(IReadOnlyList<SizedValue> values, double[] exponents)
    {
        var best = exponents.Select(exponent => At(values, exponent)).MinBy(law => law.Fit.Chi2)!;
        if (best.Exponent == exponents[0] || best.Exponent == exponents[^1])
            return (best, false);

        // The bracket is halved by comparing values alone, which cannot fail where χ² is flat to rounding.
        for (double ratio = Math.Sqrt(exponents[1] / exponents[0]); ratio > 1 + 1e-10; ratio = Math.Sqrt(ratio))
        {
            PowerLaw[] nearby = [best, At(values, best.Exponent / ratio), At(values, best.Exponent * ratio)];
            best = nearby.MinBy(law => law.Fit.Chi2)!;
        }

        return (best, true);
    }

    private static PowerLaw At(IReadOnlyList<SizedValue> values, double exponent)
    {
        double smallest = values.Min(v => v.Size);
        double[] x = [.. values.Select(v => Math.Pow(v.Size / smallest, -exponent))];
        var meanX = WeightedMean.Of([.. values.Select((v, i) => (x[i], v.Error))]);
        var meanY = WeightedMean.Of([.. values.Select(v => (v.Value, v.Error))]);
        double spread = meanX.Fit.Chi2;
        double slope = values.Select((v, i) => (x[i] - meanX.Value) / v.Error * (v.Value - meanY.Value) / v.Error).Sum()
            / spread;
        double limit = meanY.Value - (slope * meanX.Value);
        double chi2 = values.Select((v, i) => Math.Pow((v.Value - limit - (slope * x[i])) / v.Error, 2)).Sum();
        double error = double.Hypot(meanY.Error, meanX.Value / Math.Sqrt(spread));
        return new(limit, error, slope * Math.Pow(smallest, exponent), exponent, new(chi2, values.Count - 3), false);
    }

    /// <summary>√[(JᵀJ)⁻¹] for the limit: the inverse length of its column of J, less the others' span.</summary>
    private static double LinearisedError(IReadOnlyList<SizedValue> values, double exponent)
    {
        double smallest = values.Min(v => v.Size);
        var jacobian = Matrix<double>.Build.DenseOfRowArrays(values.Select(v =>
        {
            double x = Math.Pow(v.Size / smallest, -exponent);
            return new[] { x / v.Error, x * Math.Log(v.Size / smallest) / v.Error, 1 / v.Error };
        }));
        return 1 / Math.Abs(jacobian.QR().R[2, 2]);
    }

    /// <summary>How far the limit can move, with any of the exponents, before χ² has risen by one.</summary>
    private static double ProfileError(IReadOnlyList<SizedValue> values, double[] exponents, PowerLaw best)
    {
        double widening = best.Fit.Widening, farthest = best.Error;
        foreach (var law in exponents.Select(exponent => At(values, exponent)))
        {
            double room = 1 - ((law.Fit.Chi2 - best.Fit.Chi2) / (widening * widening));
            double offset = Math.Abs(law.Limit - best.Limit) / widening;
            if (room >= 0)
                farthest = Math.Max(farthest, offset + (law.Error * Math.Sqrt(room)));
        }

        return farthest;
    }

    private static double[] Grid(double from, double to) => Generate.LogSpaced(160, Math.Log10(from), Math.Log10(to));
}

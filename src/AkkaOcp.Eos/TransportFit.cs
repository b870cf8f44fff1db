using AkkaOcp.Statistics;
using MathNet.Numerics.LinearAlgebra;

namespace AkkaOcp.Physics.Theory;

/// <summary>A measured limit of D or η.</summary>
internal readonly record struct TransportDatum(double Gamma, double Kappa, double Value, double Error);

/// <summary>
/// ln D or ln η of the fluid, as a double Chebyshev series in ln Γ, up to beyond melting, and in κ. It has more terms
/// than the limits fix, and each has a prior, so its errors include what they leave open between them.
/// </summary>
/// <param name="Coefficients">Of the <see cref="Terms"/>.</param>
/// <param name="Deviations">Independent changes of them, each by one error.</param>
/// <param name="Fit">Of the limits.</param>
internal sealed record TransportFit(double[] Coefficients, double[][] Deviations, GoodnessOfFit Fit)
{
    public const double MostKappa = 3;

    /// <summary>The share that step, window and size may leave in all limits alike, and no fit averages out.</summary>
    private const double Shared = 0.005;

    private static readonly (int OfGamma, int OfKappa)[] Orders =
        [.. from i in Enumerable.Range(0, 9) from j in Enumerable.Range(0, 5) where i + j < 10 select (i, j)];

    /// <summary>The supercooled fluid lasts so far.</summary>
    public static double MostGamma(double kappa) => 200 / Screening.Stiffness(kappa);

    public static bool Covers(double gamma, double kappa) =>
        kappa <= MostKappa && gamma >= 1 && gamma <= MostGamma(kappa);

    /// <summary>Of the rates at which the priors may fall with the order, it takes those that the limits favour.</summary>
    public static TransportFit Of(IReadOnlyList<TransportDatum> limits) => (
        from byGamma in Enumerable.Range(3, 10)
        from byKappa in Enumerable.Range(2, 10)
        select Of(limits, 0.05 * byGamma, 0.05 * byKappa)).MaxBy(x => x.LogEvidence).Fit;

    /// <summary>NaN outside the fitted range.</summary>
    public (double Value, double Error) At(double gamma, double kappa)
    {
        if (!Covers(gamma, kappa))
            return (double.NaN, double.NaN);

        double[] terms = Terms(gamma, kappa);
        double Sum(double[] coefficients) => terms.Select((term, k) => term * coefficients[k]).Sum();
        double value = Math.Exp(Sum(Coefficients));
        return (value, value * Math.Sqrt(Shared * Shared + Deviations.Sum(one => Math.Pow(Sum(one), 2))));
    }

    // Weak screening acts as κ².
    private static double[] Terms(double gamma, double kappa)
    {
        static double Even(double x) => Math.Sqrt(x * x + 0.5) - Math.Sqrt(0.5);
        double t = Math.Acos(Math.Clamp(2 * Math.Log(gamma) / Math.Log(MostGamma(kappa)) - 1, -1, 1));
        double s = Math.Acos(Math.Clamp(2 * Even(kappa) / Even(MostKappa) - 1, -1, 1));
        return Array.ConvertAll(Orders, order => Math.Cos(order.OfGamma * t) * Math.Cos(order.OfKappa * s));
    }

    private static (TransportFit Fit, double LogEvidence) Of(IReadOnlyList<TransportDatum> limits, double byGamma, double byKappa)
    {
        double[] priors = Array.ConvertAll(Orders, x => 3 * Math.Pow(byGamma, x.OfGamma) * Math.Pow(byKappa, x.OfKappa));
        double[] TimesPriors(IEnumerable<double> values) => [.. values.Zip(priors, (value, prior) => value * prior)];
        double Noise(TransportDatum x) => Math.Sqrt(Math.Max(1e-6, Math.Pow(x.Error / x.Value, 2) - Shared * Shared));

        var design = Matrix<double>.Build.DenseOfRowArrays(
            limits.Select(x => TimesPriors(Terms(x.Gamma, x.Kappa).Select(term => term / Noise(x)))));
        var values = Vector<double>.Build.Dense([.. limits.Select(x => Math.Log(x.Value) / Noise(x)), .. new double[priors.Length]]);
        Matrix<double> whole = design.Stack(Matrix<double>.Build.DenseIdentity(priors.Length));
        var qr = whole.QR();
        Vector<double> scaled = qr.Solve(values), all = whole * scaled - values, left = all.SubVector(0, limits.Count);
        Matrix<double> root = qr.R.Inverse();
        var fit = new GoodnessOfFit(left * left, (int)Math.Round(limits.Count - Math.Pow((design * root).FrobeniusNorm(), 2)));
        return (
            new(TimesPriors(scaled), [.. (root * fit.Widening).EnumerateColumns().Select(TimesPriors)], fit),
            -(all * all) / 2 - qr.R.Diagonal().Sum(pivot => Math.Log(Math.Abs(pivot))));
    }
}

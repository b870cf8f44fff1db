namespace AkkaOcp.Physics.Theory;

/// <summary>A measured limit of D or η.</summary>
internal readonly record struct TransportDatum(double Gamma, double Kappa, double Value, double Error);

/// <summary>ln D or ln η of the fluid, as a double Chebyshev series in ln Γ, up to beyond melting, and in κ.</summary>
internal sealed record TransportFit(LinearFit Linear)
{
    public const double MostKappa = 3;

    /// <summary>The share that step, window and size may leave in all limits alike, and no fit averages out.</summary>
    private const double Shared = 0.005;

    /// <summary>
    /// A mixture of nuclei moves as the plain plasma of its Γ does, up to this m₂ and to twice its m₂.
    /// </summary>
    public const double MostSpread = 0.04;

    public static (int OfGamma, int OfKappa)[] Orders { get; } =
        [.. from i in Enumerable.Range(0, 9) from j in Enumerable.Range(0, 5) where i + j < 10 select (i, j)];

    /// <summary>The supercooled fluid lasts so far.</summary>
    public static double MostGamma(double kappa) => 200 / Screening.Stiffness(Jet.Kappa(kappa)).Value;

    public static bool Covers(double gamma, double kappa) =>
        kappa <= MostKappa && gamma >= 1 && gamma <= MostGamma(kappa);

    /// <summary>
    /// Of the rates at which the priors may fall with the order, it takes those that the limits favour.
    /// </summary>
    public static TransportFit Of(IReadOnlyList<TransportDatum> limits)
    {
        double Noise(TransportDatum x) => Math.Sqrt(Math.Max(1e-6, Math.Pow(x.Error / x.Value, 2) - Shared * Shared));
        FitRow[] rows = [.. limits.Select(x => new FitRow(Terms(x.Gamma, x.Kappa), Math.Log(x.Value), Noise(x)))];
        return new((
            from byGamma in (double[])[0.2, 0.3, 0.4, 0.5, 0.6]
            from byKappa in (double[])[0.1, 0.2, 0.3, 0.4, 0.5]
            select LinearFit.Of(
                rows, Array.ConvertAll(Orders, x => 3 * Math.Pow(byGamma, x.OfGamma) * Math.Pow(byKappa, x.OfKappa))))
            .MaxBy(fit => fit.LogEvidence)!);
    }

    /// <summary>NaN outside the fitted range.</summary>
    public (double Value, double Error) At(double gamma, double kappa, double spread = 0)
    {
        if (!Covers(gamma, kappa) || spread > MostSpread)
            return (double.NaN, double.NaN);
        var (logarithm, error) = Linear.At(Terms(gamma, kappa));
        return (Math.Exp(logarithm),
            Math.Exp(logarithm) * Math.Sqrt(error * error + Shared * Shared + 4 * spread * spread));
    }

    // Weak screening acts as κ².
    private static double[] Terms(double gamma, double kappa)
    {
        static double Even(double x) => Math.Sqrt(x * x + 0.5) - Math.Sqrt(0.5);
        double t = Math.Acos(Math.Clamp(2 * Math.Log(gamma) / Math.Log(MostGamma(kappa)) - 1, -1, 1));
        double s = Math.Acos(Math.Clamp(2 * Even(kappa) / Even(MostKappa) - 1, -1, 1));
        return Array.ConvertAll(Orders, order => Math.Cos(order.OfGamma * t) * Math.Cos(order.OfKappa * s));
    }
}

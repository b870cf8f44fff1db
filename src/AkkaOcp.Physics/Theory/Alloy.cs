using AkkaOcp.Physics.Model;
using MathNet.Numerics;

namespace AkkaOcp.Physics.Theory;

/// <summary>
/// What the arrangement of a mixed crystal's species does to u: noise that only swaps average out, and a finite size.
/// All go as Γ m₂. The benchmarks "alloy-errors" and "alloy-size" set them against chains.
/// </summary>
internal sealed class Alloy(double gamma, int n, Plasma plasma)
{
    /// <summary>The arrangement is forgotten once each ion has changed its place about so often.</summary>
    public const double ExchangesPerSample = 2;

    private readonly Charges _charges = plasma.Charges(n);

    /// <summary>The rms scatter of U/√N over the arrangements, in kT.</summary>
    public double Scatter => 0.032 * Contrast;

    /// <summary>u of n ions less that of the exact fractions, in a large cell.</summary>
    public double Rounding => 0.03 * gamma * (_charges.Spread - AskedSpread) + OfClouds;

    /// <summary>How far u may lie from the limit, beyond what a plain crystal's would.</summary>
    public double Allowance => 0.05 * Contrast / n;

    /// <summary>The same of <see cref="Rounding"/>.</summary>
    public double RoundingAllowance => 0.4 * Math.Abs(Rounding - OfClouds) + Math.Abs(OfClouds);

    private double Contrast => plasma.Strength(gamma) * _charges.Spread * (1 + plasma.Kappa * plasma.Kappa / 2);

    private double AskedSpread => plasma.Mixture!.Mean(2) / Math.Pow(plasma.Mixture.Mean(1), 2) - 1;

    private double OfClouds => -gamma * plasma.Kappa / 2 * (_charges.MeanSquare - plasma.Mixture!.MeanSquare)
        * Math.Min(1, plasma.Kappa / 3);

    /// <summary>The error that the arrangement leaves in u.</summary>
    /// <param name="exchanges">How often each ion has changed its place while the chain measured.</param>
    /// <param name="before">The same in the warm-up. A random start lacks the energy of the short-range order.</param>
    public double Error(double exchanges, double before)
    {
        double samples = 1 + exchanges / ExchangesPerSample;
        double unsettled = Scatter * Scatter * Math.Exp(-2 * before / ExchangesPerSample) / samples;
        return double.Hypot(Scatter / Math.Sqrt(n * samples), unsettled);
    }

    /// <summary>How much more a change of the arrangement does to ∂f/∂ln Z of a species than to u.</summary>
    public double Leverage(int species)
    {
        double z = _charges[species] / _charges.Mean, x = _charges.Fraction(species), spread = _charges.Spread;
        return 2 * z * Math.Max(x * Math.Abs(z - 1 - spread) / spread, Math.Sqrt(x * (1 - x) / spread) / 2);
    }

    /// <summary>The share of swaps between two species that is accepted while the ions stand still.</summary>
    /// <remarks>The neighbours have given way to the old charges, which costs the new ones about ⅔ Γ δ².</remarks>
    public double Acceptance(int one, int other) => SpecialFunctions.Erfc(Math.Sqrt(Mismatch(one, other) / 6));

    /// <summary>Γ δ².</summary>
    public double Mismatch(int one, int other) =>
        Contrast / _charges.Spread * Math.Pow((_charges[one] - _charges[other]) / _charges.Mean, 2);
}

namespace AkkaOcp.Physics.Theory;

/// <summary>
/// The fluid far beyond freezing, where no chain lasts but linear mixing needs it. Its thermal energy u − MΓ goes on as
/// the power of Γ that it has reached, so it stays above the ground state and never crosses the crystal again.
/// </summary>
internal static class SupercooledFluid
{
    /// <summary>How far the power may drift per e-fold of Γ. From Γ = 50 to 200 it does by 0.08.</summary>
    public const double Drift = 0.1;

    /// <param name="gamma">Γ.</param>
    /// <param name="last">The fluid at the end of its fit.</param>
    /// <param name="madelung">M.</param>
    public static Estimate? At(double gamma, Thermodynamics last, double madelung)
    {
        double first = last.U - madelung * last.Gamma, power = 1 - last.Cv / first;

        // Limits that end far below freezing do not tell the power.
        if (!(first > 1.5 && power is > 0.1 and < 0.7))
            return null;

        double folds = Math.Log(gamma / last.Gamma), growth = Math.Exp(power * folds), thermal = first * growth;
        double error = growth * (last.UErr + (last.UErr + last.CvErr) * folds) + thermal * Drift * folds * folds / 2;
        double integrated = error * Math.Min(folds, 1 / power);
        double cvError = last.CvErr + error - last.UErr + thermal * Drift * folds;
        Jet ratio = Jet.Gamma(gamma) / last.Gamma;
        return new(
            last.F + madelung * last.Gamma * (ratio - 1) + first / power * (ratio.Pow(power) - 1),
            () => [default(Jet) with { Value = -last.FErr - integrated, L = error, LL = (error - cvError) / 2 }],
            Extrapolated: true);
    }
}

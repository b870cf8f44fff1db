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
    public static Thermodynamics At(double gamma, Thermodynamics last, double madelung)
    {
        double first = last.U - madelung * last.Gamma, power = 1 - last.Cv / first;

        // Limits that end far below freezing do not tell the power.
        if (!(first > 1.5 && power is > 0.1 and < 0.7))
            return Thermodynamics.Unknown(gamma, MatterState.Fluid);

        double folds = Math.Log(gamma / last.Gamma), growth = Math.Exp(power * folds), thermal = first * growth;
        double error = growth * (last.UErr + (last.UErr + last.CvErr) * folds) + thermal * Drift * folds * folds / 2;
        double integrated = error * Math.Min(folds, 1 / power);
        return new()
        {
            Gamma = gamma,
            State = MatterState.Fluid,
            U = madelung * gamma + thermal,
            UErr = error,
            F = last.F + madelung * (gamma - last.Gamma) + (thermal - first) / power,
            FErr = last.FErr + integrated,
            Cv = thermal * (1 - power),
            CvErr = last.CvErr + error - last.UErr + thermal * Drift * folds,
            EntropyErr = last.EntropyErr + error - last.UErr + integrated,
            Extrapolated = true,
            IsScreened = last.IsScreened,
        };
    }
}

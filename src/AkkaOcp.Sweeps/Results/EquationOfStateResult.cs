using AkkaOcp.Physics;

namespace AkkaOcp.Sweeps.Results;

/// <summary>What follows from the limits of one potential, taken together.</summary>
/// <param name="Potential">The potential.</param>
/// <param name="FreeEnergy">At each Γ of the fluid, rising.</param>
/// <param name="Fit">The Potekhin-Chabrier form, refitted for codes that have it. f does not rest on it.</param>
/// <param name="Warnings">What a reader should know before quoting it.</param>
public sealed record EquationOfStateResult(
    Potential Potential,
    IReadOnlyList<FreeEnergyResult> FreeEnergy,
    EquationOfStateFit Fit,
    IReadOnlyList<string> Warnings);

/// <summary>The excess free energy per ion, f = ∫ u dΓ/Γ, in kT.</summary>
/// <param name="Gamma">Γ.</param>
/// <param name="F">f.</param>
/// <param name="FErr">Its standard error.</param>
public sealed record FreeEnergyResult(double Gamma, double F, double FErr);

/// <summary>A weighted fit of the Potekhin-Chabrier form.</summary>
/// <param name="Parameters">a1, a2, b1, b2, b3 and b4.</param>
/// <param name="Covariance">In that order. A parameter that was held has zeros.</param>
/// <param name="Chi2">The weighted sum of squared residuals.</param>
/// <param name="Dof">Limits less free parameters.</param>
/// <param name="Held">The parameters that the sweep cannot determine, which keep their published values.</param>
public sealed record EquationOfStateFit(
    IReadOnlyDictionary<string, double> Parameters,
    IReadOnlyList<IReadOnlyList<double>> Covariance,
    double Chi2,
    int Dof,
    IReadOnlyList<string> Held);

using AkkaOcp.Physics;
using AkkaOcp.Physics.Theory;

namespace AkkaOcp.Sweeps.Results;

/// <summary>The fit of one state's free energy.</summary>
/// <param name="State">The state.</param>
/// <param name="FreeEnergy">At each Γ that has a limit, rising.</param>
/// <param name="Coefficients">Of the state's closed formula.</param>
/// <param name="Chi2">The limits' weighted sum of squared residuals.</param>
/// <param name="Dof">The limits less the parameters that they fix.</param>
/// <param name="Warnings">What a reader should know before quoting it.</param>
internal sealed record StateFitResult(
    MatterState State,
    IReadOnlyList<FreeEnergyResult> FreeEnergy,
    IReadOnlyList<double> Coefficients,
    double Chi2,
    int Dof,
    IReadOnlyList<string> Warnings)
{
    public double Kappa { get; init; }
}

/// <summary>A <see cref="MeltingPoint"/> as the results give it.</summary>
internal sealed record MeltingResult(
    double Kappa, MatterState Lattice, double Gamma, double GammaErr, double LatentHeat, double LatentHeatErr)
{
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public static MeltingResult Of(MeltingPoint point, double kappa) =>
        new(kappa, point.Lattice, point.Gamma, point.GammaErr, point.LatentHeat, point.LatentHeatErr);

    public override string ToString() => (Kappa > 0 ? $"At κ = {Notation.Number(Kappa)} the" : "The")
        + $" {Notation.Name(Lattice)} crystal melts at Γ = "
        + $"{Notation.WithError(Gamma, GammaErr)}, with a latent heat of "
        + $"{Notation.WithError(LatentHeat, LatentHeatErr)} kT.";
}

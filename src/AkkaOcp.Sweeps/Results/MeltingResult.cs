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
public sealed record StateFitResult(
    MatterState State,
    IReadOnlyList<FreeEnergyResult> FreeEnergy,
    IReadOnlyList<double> Coefficients,
    double Chi2,
    int Dof,
    IReadOnlyList<string> Warnings)
{
    /// <summary>The screening.</summary>
    public double Kappa { get; init; }
}

/// <summary>A <see cref="MeltingPoint"/> as the results give it.</summary>
/// <param name="Kappa">The screening.</param>
/// <param name="Lattice">The crystal.</param>
/// <param name="Gamma">Γ at melting.</param>
/// <param name="GammaErr">Its standard error.</param>
/// <param name="LatentHeat">In kT per ion.</param>
/// <param name="LatentHeatErr">Its standard error.</param>
public sealed record MeltingResult(
    double Kappa, MatterState Lattice, double Gamma, double GammaErr, double LatentHeat, double LatentHeatErr)
{
    /// <summary>What a reader should know before quoting it.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    internal static MeltingResult Of(MeltingPoint point, double kappa) =>
        new(kappa, point.Lattice, point.Gamma, point.GammaErr, point.LatentHeat, point.LatentHeatErr);

    /// <summary>As a sentence.</summary>
    public override string ToString() => (Kappa > 0 ? $"At κ = {Notation.Number(Kappa)} the" : "The")
        + $" {Notation.Name(Lattice)} crystal melts at Γ = "
        + $"{Notation.WithError(Gamma, GammaErr)}, with a latent heat of "
        + $"{Notation.WithError(LatentHeat, LatentHeatErr)} kT.";
}

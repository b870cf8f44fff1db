using AkkaOcp.Physics;

namespace AkkaOcp.Sweeps.Results;

/// <summary>The fit of one state's free energy of mixing.</summary>
/// <param name="State">The state.</param>
/// <param name="Points">The cells that it rests on.</param>
/// <param name="Coefficients">Of its series in the moments of the charges.</param>
/// <param name="Chi2">The weighted sum of squared residuals, of u and of the derivatives by the charges.</param>
/// <param name="Dof">Those less the parameters that they fix.</param>
/// <param name="Warnings">What a reader should know before quoting it.</param>
public sealed record MixingFitResult(
    MatterState State, int Points, IReadOnlyList<double> Coefficients, double Chi2, int Dof,
    IReadOnlyList<string> Warnings);

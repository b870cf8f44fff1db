using MathNet.Numerics;

namespace AkkaOcp.Statistics;

/// <summary>A least-squares fit's χ² and degrees of freedom.</summary>
/// <param name="Chi2">The weighted sum of squared residuals.</param>
/// <param name="Dof">Values less parameters.</param>
public readonly record struct GoodnessOfFit(double Chi2, int Dof)
{
    /// <summary>√(χ²/dof), or null with no degree of freedom.</summary>
    public double? Scale => Dof > 0 ? Math.Sqrt(Chi2 / Dof) : null;

    /// <summary>max(1, √(χ²/dof)): a poor fit widens an error, and a lucky one never narrows it.</summary>
    public double Widening => Math.Max(1, Math.Sqrt(Chi2 / Math.Max(1, Dof)));

    /// <summary>Whether a right model with right errors would give so large a χ² at least once in a hundred.</summary>
    public bool Passes =>
        Chi2 <= Dof || SpecialFunctions.GammaUpperRegularized(Math.Max(1, Dof) / 2.0, Chi2 / 2) >= 0.01;
}

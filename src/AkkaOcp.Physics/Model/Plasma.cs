using AkkaOcp.Physics.Theory;

namespace AkkaOcp.Physics.Model;

/// <summary>
/// What is simulated, apart from Γ and N. Code passes it on, and asks <c>Interaction.Of</c> for what follows from it.
/// </summary>
/// <param name="Potential">How the periodic images are summed.</param>
/// <param name="Kappa">κ of the pair potential e^(−κr)/r, in 1/a.</param>
/// <param name="Mixture">The charges, if any are named.</param>
internal readonly record struct Plasma(Potential Potential, double Kappa = 0, Mixture? Mixture = null)
    : IComparable<Plasma>
{
    public const double MaxKappa = 10;

    /// <summary>Whether it is the one-component plasma, to which the published results apply.</summary>
    /// <remarks>A mixture of one species is.</remarks>
    public bool IsPlain => Kappa == 0 && !IsMixed;

    public bool IsMixed => Mixture?.Species.Count > 1;

    /// <inheritdoc cref="Screening.Stiffness(double)"/>
    public double Stiffness => Screening.Stiffness(Kappa);

    /// <summary>Equal, unscreened charges.</summary>
    public static implicit operator Plasma(Potential potential) => new(potential);

    public Charges Charges(int n) => Mixture is { } mixture && IsMixed ? new(mixture, n) : new(n);

    /// <summary>
    /// The Γ at which the plain plasma moves about as this one does: for first guesses and cost models.
    /// </summary>
    public double Strength(double gamma)
    {
        gamma *= Mixture?.MeanSquare ?? 1;
        if (Kappa == 0)
            return gamma;

        // Ions come as close as where their energy is kT.
        double low = 0, high = Screening.Spacing;
        for (int halving = 0; halving < 20; halving++)
        {
            double r = (low + high) / 2;
            (low, high) = gamma * Math.Exp(-Kappa * r) > r ? (r, high) : (low, r);
        }

        return gamma * Screening.Curvature(Kappa * high);
    }

    /// <summary>
    /// The pairs' part of a screened u, without the background and the ions' clouds. Null without screening.
    /// </summary>
    /// <param name="u">The whole.</param>
    /// <param name="gamma">Γ.</param>
    /// <param name="n">The ions of the cell, or null for the limit, which has the exact fractions.</param>
    public double? PairEnergy(double? u, double gamma, int? n = null) => Kappa > 0 && Moments(n) is var (mean, square)
        ? u + gamma * (1.5 * mean * mean / (Kappa * Kappa) + Kappa * square / 2)
        : null;

    /// <summary>The same of the pressure. The clouds exert none: their energy is the same at any density.</summary>
    public double? PairPressure(double? pressure, double gamma, int? n = null) =>
        Kappa > 0 && Moments(n) is var (mean, _) ? pressure + gamma * 1.5 * mean * mean / (Kappa * Kappa) : null;

    public int CompareTo(Plasma other) =>
        (Potential, Kappa).CompareTo((other.Potential, other.Kappa)) is not 0 and var order
            ? order
            : string.CompareOrdinal(Mixture?.Spec, other.Mixture?.Spec);

    // ⟨z⟩ and ⟨z²⟩.
    private (double Mean, double Square) Moments(int? n) =>
        n is { } ions && Charges(ions) is var z ? (z.Mean, z.MeanSquare)
        : Mixture is { } all ? (all.Mean(1) * Math.Sqrt(all.MeanSquare / all.Mean(2)), all.MeanSquare)
        : (1, 1);
}

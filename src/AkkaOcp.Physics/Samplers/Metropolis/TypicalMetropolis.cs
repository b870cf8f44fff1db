namespace AkkaOcp.Physics.Samplers.Metropolis;

/// <summary>
/// Rough fits to how the Metropolis chain behaves in the fluid, for first guesses and schedules.
/// Stored runs depend on these values, and only basic arithmetic is used so that every machine gets the same bits.
/// </summary>
internal static class TypicalMetropolis
{
    /// <summary>2τ in sweeps, on the long side: measured 1.5 at Γ = 1, 5 at Γ = 10 and 60 at Γ = 100.</summary>
    public static double SweepsPerSample(double gamma) => 1.2 + 0.6 * Math.Min(gamma, 200);

    /// <summary>
    /// The half-width, in a, at which half the moves are accepted: 7, 0.48 and 0.143 at Γ = 1, 10 and 100.
    /// </summary>
    public static double Step(double gamma, Box box) =>
        gamma > 0.8 ? Math.Min(box.Side / 2, 1.43 / Math.Sqrt(gamma) / (1 - 0.8 / gamma)) : box.Side / 2;

    /// <summary>The share of moves accepted at that step.</summary>
    public static double Acceptance(double gamma) => Math.Max(0.5, 1 / (1 + gamma));
}

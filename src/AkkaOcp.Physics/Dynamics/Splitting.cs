namespace AkkaOcp.Physics.Dynamics;

/// <summary>
/// The shares of a time step that its six kicks and five drifts take. The rest follow from symmetry and the sums of 1.
/// </summary>
internal sealed record Splitting(double Kick0, double Kick1, double Drift0, double Drift1)
{
    /// <summary>
    /// Of the family of Omelyan, Mryglod and Folk's fourth-order scheme (2003), tuned for the least scatter of H in the
    /// fluid at Γ = 100 and ω_p dt = 2.6. The benchmark "integrator" sets it beside theirs and its own neighbours.
    /// </summary>
    public static Splitting Tuned { get; } = new(0.09114, 0.69947, 0.26228, -0.02703);

    public double[] Kicks() => [Kick0, Kick1, 0.5 - Kick0 - Kick1, 0.5 - Kick0 - Kick1, Kick1, Kick0];

    public double[] Drifts() => [Drift0, Drift1, 1 - 2 * (Drift0 + Drift1), Drift1, Drift0];
}

namespace AkkaOcp.Physics.Samplers.Hybrid;

/// <summary>Averages over the states of a trajectory, each weighted by e^(−H). Energies are in kT.</summary>
/// <param name="U">The potential energy.</param>
/// <param name="Variance">Its variance about that mean.</param>
/// <param name="K">The kinetic energy.</param>
/// <param name="Acceptance">The plain mean of min(1, e^(−ΔH)) over the new states: how well H is kept.</param>
internal readonly record struct TrajectoryMeans(double U, double Variance, double K, double Acceptance)
{
    /// <param name="states">The starting state first. One whose energy is NaN, from a collision, has no weight.</param>
    /// <param name="leverage"><see cref="HybridMemory.Leverage"/>.</param>
    public static TrajectoryMeans Of(List<(double U, double K)> states, double leverage = 1)
    {
        var (u0, k0) = states[0];
        if (!double.IsFinite(u0 + k0))
            throw new InvalidOperationException("The energy is not finite: ions stand on one spot.");
        double least = u0 + k0, weights = 0, u = 0, squares = 0, k = 0, accepted = -1;
        foreach (var state in states)
            least = state.U + state.K < least ? state.U + state.K : least;
        foreach (var state in states)
        {
            double h = state.U + state.K, weight = Math.Exp(leverage * (least - h));
            if (!(weight > 0))
                continue;
            weights += weight;
            u += weight * (state.U - u0);
            squares += weight * (state.U - u0) * (state.U - u0);
            k += weight * state.K;
            accepted += Math.Min(1, Math.Exp(u0 + k0 - h));
        }

        u /= weights;
        return new(
            u0 + u, Math.Max(0, squares / weights - u * u), k / weights, Math.Max(0, accepted) / (states.Count - 1));
    }

    /// <summary>
    /// The <see cref="Acceptance"/> averaged over all states that the trajectory could have started from. In
    /// equilibrium it has the same mean, and a third of the scatter: Σ min(w_i, w_j) over i ≠ j, over (n − 1) Σ w.
    /// </summary>
    public static double AcceptanceFromAll(List<(double U, double K)> states)
    {
        double least = states.Select(state => state.U + state.K).Where(double.IsFinite).Min();
        double[] weights =
            [.. states.Select(state => Math.Exp(least - state.U - state.K)).Where(w => w > 0).OrderDescending()];
        return 2 * weights.Index().Sum(w => w.Index * w.Item) / weights.Sum() / (states.Count - 1);
    }
}

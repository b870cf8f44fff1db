using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Physics.Samplers.Hybrid;
using AkkaOcp.Physics.Theory;
using MathNet.Numerics;

namespace AkkaOcp.Physics.Recipes;

/// <summary>
/// Chooses the swaps of a mixed crystal, and allows for the time that its arrangement takes to change.
/// </summary>
internal static class SwapPlanner
{
    /// <summary>Each swap that is made costs a sum over all ions, and so many cost a tenth of a trajectory.</summary>
    private const int MostMade = 100;

    private const int TrajectorySteps = 15;

    public static Recipe Add(ChainSettings settings, Recipe recipe)
    {
        if (ShortRangeOrder.LatticeOf(settings) is null || settings.Motion is not null)
            return recipe;
        var (n, charges) = (settings.N, settings.Plasma.Charges(settings.N));
        var alloy = new Alloy(settings.Gamma, n, settings.Plasma);
        IEnumerable<int> species = Enumerable.Range(0, charges.Species);
        double accepted = (
            from one in species
            from other in species
            where one != other
            select charges.Fraction(one) * charges.Fraction(other) / (1 - charges.Fraction(one))
                * alloy.Acceptance(one, other)).Sum();

        // An eighth of the Metropolis moves are swaps.
        double made = accepted * HybridRule.Moves(n, TrajectorySteps) / 8;
        if (recipe.Sampler == SamplerKind.Hybrid)
        {
            int sudden = (int)Math.Min(SwapPlan.MostSuddenPerIon * n, 1 + Math.Min(MostMade, n / 4.0) / accepted);
            made = accepted * sudden;

            // The hardest step from one charge to the next decides. ΔH of a gradual swap scatters as the energy does.
            double mismatch = species.Skip(1).Max(s => alloy.Mismatch(s - 1, s)), variance = Math.Pow(mismatch / 32, 2);
            int pairs = (int)Math.Clamp(2.5 / variance, 1, Math.Max(1, n / 16));
            double gradually = 2 * pairs * SpecialFunctions.Erfc(Math.Sqrt((pairs * variance + 1) / 8));
            bool isCold = recipe.Forces is not null && gradually > 0.01
                && sudden * species.Skip(1).Min(s => alloy.Acceptance(s - 1, s)) < gradually / 2;
            (made, sudden) = (made + (isCold ? gradually : 0), made < 0.05 && isCold ? 0 : sudden);
            double legs = made < 0.01 ? 0 : Math.Min(1500, 0.75 * Alloy.ExchangesPerSample * n / made);
            long warmup = (long)Math.Min(5e7, legs * HybridRule.Moves(n, TrajectorySteps));
            recipe = recipe with { Swaps = new(sudden, isCold ? 2 : 0, pairs, warmup) };
        }

        // A chain that makes hardly any is ended at last, and says so.
        double movesPerSample =
            Alloy.ExchangesPerSample * HybridRule.Moves(n, TrajectorySteps) * n / Math.Max(0.1, 2 * made);
        double noise = alloy.Scatter * alloy.Scatter / n * movesPerSample;
        return recipe with
        {
            VarianceTimesMoves = recipe.VarianceTimesMoves + noise,
            ControlGain = (recipe.VarianceTimesMoves + noise) / (recipe.VarianceTimesMoves / 1.3 + noise),
        };
    }

    /// <summary>The time of a trajectory with its swaps, over that without.</summary>
    public static double Slowdown(SwapPlan? plan) =>
        plan is null
            ? 1
            : 1 + (plan.Sudden > 0 ? 0.15 : 0) + plan.Gradual * (double)SwapPlan.GradualSteps / TrajectorySteps;
}

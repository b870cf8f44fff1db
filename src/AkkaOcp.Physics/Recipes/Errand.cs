using AkkaOcp.Physics.Chains;
using AkkaOcp.Statistics;

namespace AkkaOcp.Physics.Recipes;

/// <summary>What is asked of one chain.</summary>
/// <param name="Moves">The most that it will measure.</param>
/// <param name="Error">The error of u at which it ends, if any.</param>
/// <param name="TransportError">The relative error that is asked of D and η in the end, if any.</param>
internal sealed record Errand(long Moves = long.MaxValue, double? Error = null, double? TransportError = null)
{
    /// <summary>A chain that is as long as anyone likes.</summary>
    public static Errand Endless { get; } = new();

    /// <summary>The moves that a typical chain measures: enough for the error, and enough to know it.</summary>
    public double Length(ChainSettings settings, Recipe recipe, ChainSummary? summary = null)
    {
        if (Error is not { } error)
            return Moves;

        double perSample = Fluctuations.Typical(settings, recipe, summary).MovesPerSample;
        double plainly = recipe.VarianceTimesMoves / (error * error), reduced = plainly / recipe.Gain;
        double length = recipe is { IsReduced: true, Pilot: not null }
            ? Math.Max(reduced, PilotPlan.FewestOwnSamples * new ChainCost(settings, recipe).SampleMoves)
            : Math.Max(
                Math.Max(reduced, MeanError.SamplesToTrust * perSample),
                Math.Min(Fluctuations.Caution * Fluctuations.Caution * plainly,
                    (recipe.IsReduced ? recipe.SamplesToReduce : Fluctuations.SamplesBeyondLuck) * perSample));
        return Math.Min(Moves, length);
    }
}

using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Recipes;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>Tells where the other sampler would have reached the same error several times sooner.</summary>
internal static class SamplerAdvice
{
    private const double Several = 3;

    /// <summary>The cost models were not fitted to larger gains.</summary>
    private const int Most = 1000;

    /// <summary>One line for the whole sweep, or null if no point has so much to gain.</summary>
    public static string? Of(SweepPlan plan)
    {
        var gains = (
            from point in plan.Points
            where point.Settings.Motion is null
            let open = point with { Settings = point.Settings with { Sampler = SamplerKind.Auto } }
            let other = point.HasTarget ? open.Resolved(CostModel.Current) : open
            let best = other.Recipe.Sampler
            let gain = point.Cost.PerError / other.Cost.PerError
            where gain >= Several && best != point.Recipe.Sampler
            orderby gain descending
            select (point.Key, Best: best, Gain: gain)).ToList();
        if (gains is not [var (key, sampler, largest), ..])
            return null;

        string times = largest > Most ? $"over {Most}" : $"about {Notation.Rounded(largest, 1)}";
        return $"{key} would reach a given error {times} times sooner with --sampler {Notation.Name(sampler)}"
            + (gains.Count > 1 ? $", and {gains.Count - 1} more would gain too" : "")
            + ". --sampler auto picks for each point.";
    }
}

using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>
/// Where a chain ends. The answer depends on the plan and the chain's bins alone, so a run that is interrupted, moved
/// or given a smaller target ends on the same block as a fresh one.
/// </summary>
internal static class StoppingRule
{
    /// <summary>How many times its typical length a chain may run without settling.</summary>
    private const int Patience = 10;

    /// <summary>The measured length to run toward: the next check of the error, or the end.</summary>
    public static long Goal(PointPlan plan, ChainRecord? chain)
    {
        if (!plan.HasTarget)
            return plan.Moves;

        long blockMoves = chain?.Summary.Whole(plan.Settings.BlockMoves) ?? plan.Settings.BlockMoves;
        long moves = chain?.Summary.Moves ?? 0, blocks = moves / blockMoves;
        if (chain is not null && moves % blockMoves == 0 && blocks % Stride(blocks) == 0 && MayEnd(plan, chain))
            return Math.Min(moves, plan.Moves);

        long next = ((blocks / Stride(blocks)) + 1) * Stride(blocks);
        return (long)Int128.Min((Int128)next * blockMoves, plan.Moves);
    }

    public static bool IsFinished(PointPlan plan, [NotNullWhen(true)] ChainRecord? chain) =>
        chain?.Summary.Checksum is not null && chain.Summary.Moves >= Goal(plan, chain);

    /// <summary>The length at which the chain will probably end.</summary>
    public static long ExpectedMoves(PointPlan plan, ChainRecord? chain)
    {
        if (IsFinished(plan, chain))
            return chain.Summary.Moves;
        if (!plan.HasTarget)
        {
            return chain?.Summary.Phase == ChainPhase.Measuring
                ? chain.Summary.Whole(plan.Moves)
                : plan.Cost.Whole(plan.Moves);
        }

        long block = chain?.Summary.Phase == ChainPhase.Measuring
            ? chain.Summary.Whole(plan.Settings.BlockMoves)
            : plan.Cost.Whole(plan.Settings.BlockMoves);
        double needed = Math.Max(
            plan.TargetError is { } target ? NeededForEnergy(plan, chain, target) : 0,
            plan.TransportError is null ? 0 : TransportRule.Segments(plan) * plan.Cost.TrajectoryMoves);
        return Math.Clamp((long)(Math.Ceiling(needed / block) * block), Goal(plan, chain), plan.Moves);
    }

    private static double NeededForEnergy(PointPlan plan, ChainRecord? chain, double target)
    {
        double needed = (plan.Errand with { Moves = long.MaxValue }).Length(plan.Settings, plan.Recipe, chain?.Summary);
        if (chain is not null && ChainEstimate.Of(plan, chain) is { IsLongEnough: true, Error: { } error } estimate
            && (estimate.Terms > 0 || estimate.GainsNothing || !plan.IsReduced))
        {
            double measured = Math.Pow(error / target, 2) / plan.Replicas * estimate.Total.Moves;
            needed = Math.Max(measured, Cautious(plan, chain, estimate) > plan.Errand.Error ? needed : 0);
        }

        return needed;
    }

    private static bool MayEnd(PointPlan plan, ChainRecord chain) =>
        (plan.TargetError is null || HasEnergy(plan, chain))
        && (plan.TransportError is null || TransportRule.MayEnd(plan, chain));

    private static bool HasEnergy(PointPlan plan, ChainRecord chain)
    {
        ChainEstimate? estimate = ChainEstimate.Of(plan, chain);

        // The error of a cell that melts, freezes or keeps forming defects does not shrink, so it would run for ever.
        // Nor does that of a mixed crystal whose species do not move.
        if (plan is { IsCapped: false } and ({ LimitError: not null } or { Settings.State: not null })
            && (estimate is not { IsLongEnough: true, Change: null }
                || plan.Settings is { IsCrystal: true, Plasma.IsMixed: true })
            && chain.Summary.Moves / Patience >= ExpectedMoves(plan, null))
        {
            return true;
        }

        if (estimate is not { IsLongEnough: true })
            return false;

        // An energy that never changes has no error to wait for.
        return Math.Max(estimate.Error ?? 0, Cautious(plan, chain, estimate)) <= plan.Errand.Error;
    }

    // The error of a typical chain of this length, while the estimate is too noisy to be taken at its word. A pilot's
    // error owes nothing to the luck of these samples.
    private static double Cautious(PointPlan plan, ChainRecord chain, ChainEstimate estimate)
    {
        var typical = Fluctuations.Typical(plan.Settings, plan.Recipe, chain.Summary);
        double samples = estimate.Total.Moves / typical.MovesPerSample;
        return estimate.Piloted is not null
            || samples >= (estimate.Terms > 0 ? plan.Recipe.SamplesToReduce : Fluctuations.SamplesBeyondLuck)
            ? 0
            : Fluctuations.Caution * typical.Error(estimate.Total.Moves);
    }

    // Every block up to the 64th, then every 2 or 3% of the length: the checks cost O(moves) in all.
    private static long Stride(long blocks) => 1L << Math.Max(0, BitOperations.Log2((ulong)blocks) - 5);
}

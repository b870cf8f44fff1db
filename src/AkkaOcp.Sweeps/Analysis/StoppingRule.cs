using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Statistics;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>
/// Where a chain ends. The answer depends on the plan and the chain's bins alone, so a run that is interrupted, moved
/// or given a smaller target ends on the same block as a fresh one.
/// </summary>
internal static class StoppingRule
{
    private const int SamplesBeyondLuck = 500;

    /// <summary>How many times its typical length a chain may run without settling.</summary>
    private const int Patience = 10;

    /// <summary>The measured length to run toward: the next check of the error, or the end.</summary>
    public static long Goal(PointPlan plan, ChainRecord? chain)
    {
        if (plan.TargetError is null)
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
        if (plan.TargetError is not { } target)
        {
            return chain?.Summary.Phase == ChainPhase.Measuring
                ? chain.Summary.Whole(plan.Moves)
                : plan.Cost.Whole(plan.Moves);
        }

        var typical = Fluctuations.Typical(plan.Settings, plan.Recipe, chain?.Summary);
        double wanted = target * target * plan.Replicas, plainly = typical.Cv * typical.SweepsPerSample / wanted;
        double needed =
            chain is not null && ChainEstimate.Of(plan, chain) is { IsLongEnough: true, Error: { } error } estimate
                && (estimate.Terms > 0 || estimate.GainsNothing || !plan.IsReduced)
            ? error * error * estimate.Total.Moves / wanted
            : Math.Max(MeanError.SamplesToTrust * typical.MovesPerSample, plainly / plan.Recipe.Gain);
        if (plan.IsReduced)
            needed = Math.Max(needed, Math.Min(plainly, SamplesBeyondLuck * typical.MovesPerSample));
        double whole = Math.Ceiling(needed / plan.Settings.BlockMoves) * plan.Settings.BlockMoves;
        return Math.Clamp((long)whole, Goal(plan, chain), plan.Moves);
    }

    private static bool MayEnd(PointPlan plan, ChainRecord chain)
    {
        ChainEstimate? estimate = ChainEstimate.Of(plan, chain);

        // The error of a cell that melts, freezes or keeps forming defects does not shrink, so it would run for ever.
        if (plan is { IsCapped: false } and ({ LimitError: not null } or { Settings.State: not null })
            && estimate is not { IsLongEnough: true, Change: null }
            && chain.Summary.Moves / Patience >= ExpectedMoves(plan, null))
        {
            return true;
        }

        if (estimate is not { IsLongEnough: true })
            return false;

        // An energy that never changes has no error to wait for.
        double error = estimate.Error ?? 0;

        // Stopping at the first low estimate would pick out the lucky ones, and their errors would be too small.
        // So while the estimate is still noisy, a typical chain of this length must meet the target too.
        var typical = Fluctuations.Typical(plan.Settings, plan.Recipe, chain.Summary);
        if (estimate.Total.Moves < SamplesBeyondLuck * typical.MovesPerSample)
            error = Math.Max(error, 1.1 * typical.Error(estimate.Total.Moves));
        return error <= plan.TargetError * Math.Sqrt(plan.Replicas);
    }

    // Every block up to the 64th, then every 2 or 3% of the length: the checks cost O(moves) in all.
    private static long Stride(long blocks) => 1L << Math.Max(0, BitOperations.Log2((ulong)blocks) - 5);
}

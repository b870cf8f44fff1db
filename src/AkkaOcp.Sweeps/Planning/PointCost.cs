using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Sweeps.Analysis;

namespace AkkaOcp.Sweeps.Planning;

/// <summary>What a point's sampler and estimator cost together, by models that do not look at a clock.</summary>
internal static class PointCost
{
    /// <summary>With fewer independent samples, too few control variates can be fitted to pay for measuring.</summary>
    private const int FewestSamplesToReduce = 100;

    public static double SecondsPerMove(this PointPlan point) => ChainCost.SecondsPerMove(point.Settings)
        + (point.IsReduced ? TypicalControls.SecondsPerMove(point.Settings) : 0);

    /// <summary>The factor by which the estimator lowers u_err² in a long chain.</summary>
    public static double Gain(this PointPlan point) => point.IsReduced ? TypicalControls.Gain(point.Settings) : 1;

    public static double VarianceTimesMoves(this PointPlan point) =>
        ChainCost.VarianceTimesMoves(point.Settings) / point.Gain();

    /// <summary>u_err² × CPU seconds.</summary>
    public static double PerError(this PointPlan point) => point.VarianceTimesMoves() * point.SecondsPerMove();

    /// <summary>The point with the cheapest sampler and estimator in the place of each that is left open.</summary>
    public static PointPlan Resolved(this PointPlan point)
    {
        if (point.Estimator == EstimatorKind.Plain)
            return point;

        SamplerKind[] samplers =
            point.Settings.Sampler is not SamplerKind.Auto and var asked
                ? [asked]
                : [SamplerKind.Metropolis, SamplerKind.Hybrid];
        return (
            from sampler in samplers
            let settings = point.Settings with { Sampler = sampler }
            let isLong = point.Moves >= FewestSamplesToReduce * Fluctuations.Typical(settings, null).MovesPerSample
            from estimator in new[] { EstimatorKind.Plain, EstimatorKind.Reduced }
            where estimator == point.Estimator
                || (point.Estimator == EstimatorKind.Auto && (isLong || estimator == EstimatorKind.Plain))
            select point with { Settings = settings, Estimator = estimator })

            // The models are rough, and where they see a tie, the plain mean is the simpler.
            .MinBy(choice => choice.PerError() * (choice.IsReduced ? 1.15 : 1))!;
    }
}

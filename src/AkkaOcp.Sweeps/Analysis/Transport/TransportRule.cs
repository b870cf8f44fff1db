using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>Where a chain ends that is to give D and η to a relative error.</summary>
internal static class TransportRule
{
    /// <summary>How many times its typical length a chain may run for an error that will not come.</summary>
    private const int Patience = 6;

    /// <summary>The segments that a typical chain needs. It runs no fewer, so that no lucky one ends early.</summary>
    public static double Segments(PointPlan plan) =>
        Math.Max(TransportPlanner.FewestSegments, plan.Recipe.Segments!.ShearVariance() / Math.Pow(Wanted(plan), 2));

    public static bool MayEnd(PointPlan plan, ChainRecord chain)
    {
        double done = (double)chain.Summary.Moves / chain.Summary.TrajectoryMoves, typical = Segments(plan);
        return done >= typical
            && (done >= Patience * typical || (TransportEstimate.Of(plan, [chain]) is { } found
                && new[] { found.Viscosity, found.Diffusion }.All(x => x.Error <= Wanted(plan) * x.Value)));
    }

    // The statistical error of each chain. A limit's own error has room for the bias already.
    private static double Wanted(PointPlan plan)
    {
        double error = plan.TransportError!.Value, bias = plan.TransportLimitError is null
            ? plan.Recipe.Segments!.Bias
            : 0;
        return Math.Sqrt(plan.Replicas * Math.Max(error * error - bias * bias, error * error / 4));
    }
}

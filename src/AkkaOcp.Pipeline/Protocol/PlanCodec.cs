using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Dynamics;
using AkkaOcp.Physics.Recipes;
using AkkaOcp.Sweeps.Planning;

namespace AkkaOcp.Pipeline.Protocol;

/// <summary>Maps a point's plan to and from sweep.proto. A given start is large, and travels apart.</summary>
internal static class PlanCodec
{
    public static Proto.PointPlan Encode(PointPlan point)
    {
        ChainSettings settings = point.Settings;
        var message = new Proto.PointPlan
        {
            Gamma = settings.Gamma,
            N = settings.N,
            Potential = (int)settings.Potential,
            Kappa = settings.Kappa,
            Mixture = settings.Mixture?.Spec ?? "",
            Seed = settings.Seed,
            BlockMoves = settings.BlockMoves,
            Acceptance = settings.Acceptance,
            Start = (int)settings.Start,
            Engine = (int)settings.Engine,
            Sampler = (int)point.Recipe.Sampler,
            Moves = point.Moves,
            Replicas = point.Replicas,
            Structure = point.Structure,
            Reduced = point.Recipe.IsReduced,
            Recipe = RecipeCodec.Encode(point.Recipe),
            Conditions = point.Conditions is not var ((charge, coupling, mass, areNuclei), density, temperature)
                ? null
                : new()
                {
                    MeanCharge = charge,
                    MeanCoupling = coupling,
                    MeanMass = mass,
                    AreNuclei = areNuclei,
                    NumberDensity = density,
                    Temperature = temperature,
                },
        };
        if (settings.WarmupMoves is { } warmup)
            message.WarmupMoves = warmup;
        if (point.FitMinN is { } least)
            message.FitMinN = least;
        if (point.TargetError is { } error)
            message.TargetError = error;
        if (point.LimitError is { } limitError)
            message.LimitError = limitError;
        if (settings.State is { } state)
            message.State = (int)state;
        if (settings.Motion is { } motion)
            message.Motion = Encode(motion);
        if (point.TransportError is { } transportError)
            message.TransportError = transportError;
        if (point.TransportLimitError is { } ofLimit)
            message.TransportLimitError = ofLimit;
        return message;
    }

    /// <param name="point">The message.</param>
    /// <param name="given">Its start, if it names one.</param>
    /// <param name="started">Gives the summary of a chain that has begun, for a point without a recipe.</param>
    public static PointPlan Decode(
        Proto.PointPlan point, Configuration? given, Func<PointPlan, ChainSummary?>? started = null)
    {
        var plan = new PointPlan
        {
            Settings = new ChainSettings
            {
                Gamma = point.Gamma,
                N = point.N,
                Plasma = new((Potential)point.Potential, point.Kappa, Mixture.FromSpec(point.Mixture)),
                Seed = point.Seed,
                WarmupMoves = point.HasWarmupMoves ? point.WarmupMoves : null,
                BlockMoves = point.BlockMoves,
                Acceptance = point.Acceptance,
                Start = (StartKind)point.Start,
                Engine = (EngineKind)point.Engine,
                Sampler = (SamplerKind)point.Sampler,
                Estimator = point.Reduced ? EstimatorKind.Reduced : EstimatorKind.Plain,
                State = point.HasState ? (MatterState)point.State : null,
                Motion = point.Motion is { } motion ? Decode(motion) : null,
            },
            Moves = point.Moves,
            Replicas = point.Replicas,
            Structure = point.Structure,
            FitMinN = point.HasFitMinN ? point.FitMinN : null,
            TargetError = point.HasTargetError ? point.TargetError : null,
            LimitError = point.HasLimitError ? point.LimitError : null,
            TransportError = point.HasTransportError ? point.TransportError : null,
            TransportLimitError = point.HasTransportLimitError ? point.TransportLimitError : null,
            Conditions = point.Conditions is { } x
                ? new(new(x.MeanCharge, x.MeanCoupling, x.MeanMass, x.AreNuclei), x.NumberDensity, x.Temperature)
                : null,
            Given = given,
        };
        if (point.Recipe is { } recipe)
            return plan.With(RecipeCodec.Decode(recipe, plan.Settings));

        // Format 1 had an older model still, so a chain's own sampler and engine go first.
        return plan.With(CostModel.BeforeRecipes.RecipeFor(started?.Invoke(plan) is { } chain
            ? plan.Settings with { Sampler = chain.Sampler, Engine = chain.Engine }
            : plan.Settings));
    }

    private static Proto.Motion Encode(Motion motion)
    {
        var message = new Proto.Motion
        {
            Nuclei = { motion.Nuclei.SelectMany(nucleus => new[] { nucleus.Z, nucleus.Mass, nucleus.Fraction }) },
            Spectra = motion.HasSpectra,
        };
        if (motion.Step is { } step)
            message.Step = step;
        return message;
    }

    private static Motion Decode(Proto.Motion motion) => new(
        [.. motion.Nuclei.Chunk(3).Select(x => new Nucleus(x[0], x[1], x[2]))],
        motion.Spectra,
        motion.HasStep ? motion.Step : null);
}

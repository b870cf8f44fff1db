using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Recipes;
using AkkaOcp.Pipeline.Protocol;
using AkkaOcp.Sweeps.Planning;

namespace AkkaOcp.Pipeline.Tests;

public class RecipeCodecTests
{
    private static readonly CostModel Other = new(new KernelTimes { MeshPoint = (0.2, 0.2), NearForce = 3 });

    [Theory]
    [InlineData(100, 200_000, 0, SamplerKind.Metropolis)]
    [InlineData(30, 50_000, 5, SamplerKind.Hybrid)]
    [InlineData(300, 4000, 0.5, SamplerKind.Hybrid)]
    public void A_stored_recipe_comes_back_and_is_not_made_anew(double gamma, int n, double kappa, SamplerKind sampler)
    {
        var settings =
            new ChainSettings { Gamma = gamma, N = n, Plasma = new(Potential.Ewald, kappa), Sampler = sampler };
        PointPlan plan = new PointPlan { Settings = settings, Moves = 1 }.Resolved(Other);

        Assert.NotEqual(CostModel.Current.RecipeFor(settings), plan.Recipe);
        Assert.Equal(plan, PlanCodec.Decode(PlanCodec.Encode(plan), null));
    }

    [Fact]
    public void So_do_a_pilot_and_its_lesson()
    {
        var settings = new ChainSettings { Gamma = 1, N = 1_000_000, Sampler = SamplerKind.Auto };
        PointPlan plan = new PointPlan { Settings = settings, Estimator = EstimatorKind.Auto, Moves = 5_000_000 }
            .Resolved(CostModel.Current);
        var summary = new ChainSummary { Phase = default, Engine = default, Lesson = new([1, 0, -2.5], 3e-4, 2e-4) };

        Assert.True(plan.Recipe is { Pilot: not null, WarmupMoves: > 0 });
        Assert.Equal(plan, PlanCodec.Decode(PlanCodec.Encode(plan), null));
        Assert.Equal(summary, RecordCodec.Decode(RecordCodec.Encode(summary)));
    }

    [Fact]
    public void Without_one_a_started_chain_keeps_its_own_sampler_and_engine()
    {
        var old = PlanCodec.Encode(new() { Settings = new() { Gamma = 100, N = 100 }, Moves = 1 });
        (old.Recipe, old.Sampler) = (null, (int)SamplerKind.Auto);

        Recipe waiting = PlanCodec.Decode(old, null).Recipe;
        Recipe started =
            PlanCodec.Decode(old, null, _ => new() { Phase = ChainPhase.Warmup, Engine = EngineKind.Mesh }).Recipe;

        Assert.Equal((SamplerKind.Hybrid, EngineKind.Direct), (waiting.Sampler, waiting.Engine));
        Assert.Equal((SamplerKind.Metropolis, EngineKind.Mesh), (started.Sampler, started.Engine));
    }
}

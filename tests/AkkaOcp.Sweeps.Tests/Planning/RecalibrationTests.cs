using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Recipes;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;

namespace AkkaOcp.Sweeps.Tests.Planning;

/// <summary>The same request must find its stored choices again, whatever the cost model has become.</summary>
public class RecalibrationTests
{
    private static readonly CostModel Recalibrated = new(new KernelTimes
    {
        MeshPoint = (0.1, 0.1),
        MeshMove = (10, 10),
        NearForce = 40,
        DirectForce = (1e5, 1),
        Controls = (1e6, 1, 1, 1),
    });

    [Theory]
    [InlineData("gamma=10 n=1000,4000 sampler=auto estimator=auto")]
    [InlineData("gamma=10 target_error=2e-5")]
    public void A_started_point_keeps_its_recipe_its_replicas_and_its_blocks(string flags)
    {
        SweepPlan first = PlanMerger.Merge("", Typed.Request(flags), null).Plan;

        SweepPlan again = PlanMerger.Merge("", Typed.Request(flags), Started(first), Recalibrated).Plan;

        Assert.Equal(first.Points, again.Points);
        SweepPlan fresh = PlanMerger.Merge("", Typed.Request(flags), null, Recalibrated).Plan;
        Assert.All(first.Points.Zip(fresh.Points), pair => Assert.NotEqual(pair.First.Recipe, pair.Second.Recipe));
    }

    [Fact]
    public void An_added_size_that_has_not_begun_keeps_what_was_chosen_for_it()
    {
        const string Flags = "gamma=20 target_error=3e-4";
        SweepPlan two = PlanMerger.Merge("", Typed.Request(Flags), null).Plan;
        PointPlan last = two.Points[^1];
        SweepPlan three =
            two.With((last with { Settings = last.Settings with { N = 36_000 } }).Resolved(CostModel.Current));

        Assert.Equal(
            three.Points, PlanMerger.Merge("", Typed.Request(Flags), Started(two) with { Plan = three }).Plan.Points);
    }

    private static SweepRecord Started(SweepPlan plan) => new(
        plan,
        plan.Points.ToDictionary(
            point => point.Chains.First(),
            point => new ChainRecord(new() { Phase = ChainPhase.Warmup, Engine = point.Recipe.Engine }, [], 0, [])),
        new Dictionary<ChainKey, string>());
}

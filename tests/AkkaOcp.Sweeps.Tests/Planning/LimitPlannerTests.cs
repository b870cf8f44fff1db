using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;
using AkkaOcp.Sweeps.Tests.Analysis;
using static AkkaOcp.Sweeps.Tests.Planning.Typed;

namespace AkkaOcp.Sweeps.Tests.Planning;

public class LimitPlannerTests
{
    [Theory]
    [InlineData(1, SamplerKind.Metropolis, true)]
    [InlineData(10, SamplerKind.Hybrid, true)]
    [InlineData(150, SamplerKind.Hybrid, false)]
    public void Two_sizes_that_are_large_enough_get_the_cheapest_method(
        double gamma, SamplerKind sampler, bool isReduced)
    {
        IReadOnlyList<PointPlan> points = Plan($"gamma={gamma} target_error=1e-4").Points;

        Assert.Equal(2, points.Count);
        Assert.All(points, point => Assert.Equal(
            (Potential.Ewald, sampler, isReduced), (point.Key.Potential, point.Settings.Sampler, point.IsReduced)));
        Assert.InRange(SystematicError.Of(gamma, points[0].Key.N, Potential.Ewald), 0, 3e-5);
        Assert.InRange(1 / Math.Sqrt(points.Sum(point => Math.Pow(point.TargetError!.Value, -2))), 9e-5, 9.5e-5);
    }

    [Fact]
    public void What_is_given_is_kept() => Assert.All(
        Plan("gamma=10 target_error=1e-4 potential=aaep sampler=metropolis estimator=plain replicas=3").Points,
        point => Assert.Equal(
            (Potential.Aaep, SamplerKind.Metropolis, false, 3),
            (point.Key.Potential, point.Settings.Sampler, point.IsReduced, point.Replicas)));

    [Fact]
    public void The_sizes_start_from_the_least_that_may_be_fitted() =>
        Assert.Equal([12_000, 36_000], Plan("gamma=1 target_error=0.1 fit_min_n=5000").Points.Select(x => x.Key.N));

    [Theory]
    [InlineData("gamma=1,200 state=bcc target_error=1e-2", "At Γ = 1 it will melt")]
    [InlineData("gamma=250,500 kappa=2 state=fcc n=256", "At Γ = 250 it will melt")]
    public void A_crystal_that_cannot_last_is_named_at_the_start(string flags, string named) =>
        Assert.Contains(named, Assert.Single(PlanWarnings.Of(Plan(flags))), StringComparison.Ordinal);

    [Theory]
    [InlineData("gamma=1 n=500", "--n 500")]
    [InlineData("gamma=3 n=100", "--gamma 3")]
    [InlineData("gamma=1,2 n=100", "--gamma 2")]
    public void The_flag_that_selects_nothing_is_blamed(string flags, string named) =>
        AssertRefused(() => Request(flags, "", "gamma=1 n=100", "gamma=2 n=200"), named);

    [Fact]
    public void A_long_sweep_is_cut_into_many_replicas() =>
        Assert.All(Plan("gamma=10 target_error=4e-6").Points, point => Assert.InRange(point.Replicas, 16, 512));

    [Fact]
    public void A_smaller_error_keeps_the_stored_sizes_and_adds_larger_ones_where_it_must()
    {
        SweepRecord stored = Sweep(Plan("gamma=100 target_error=2e-3"), []);
        Assert.Equal([1500, 4500], stored.Plan.Points.Select(point => point.Key.N));

        IReadOnlyList<PointPlan> points = Plan("gamma=100 target_error=1e-4", stored).Points;

        Assert.Equal([1500, 4500, 12_000], points.Select(point => point.Key.N));
        Assert.Equal([false, true, true], points.Select(point => point.TargetError < 2e-4));
        Assert.Equal(points, Plan("gamma=100 target_error=1e-4", Sweep(new("", points), [])).Points);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(4e-3, true)]
    public void Sizes_that_disagree_widen_the_error_and_get_a_larger_one(double offset, bool isAdded)
    {
        SweepPlan plan = Plan("gamma=1 target_error=3e-4 estimator=plain block_moves=1280000");
        ChainRecord Chain(PointPlan point, int index)
        {
            ChainRecord noise = Synthetic.Noise(point with { Moves = 8 * 1_280_000 }, index + 1, 10_000);
            double shift = FluidShift.Of(1, point.Key.N, Potential.Ewald) + (index == 0 ? offset : 0);
            return Synthetic.Chain(point, Bins.Of(noise.Blocks).Select(bin => bin.U + shift), 10_000);
        }

        SweepRecord sweep = Sweep(plan, [.. plan.Points.Select(Chain)]);
        LimitResult limit = SweepAnalysis.Analyse(sweep).Limits.Single(limit => limit.Quote);

        Assert.Equal(isAdded ? [4500] : [], LimitPlanner.NextSizes(sweep).Select(x => x.Key.N));
        Assert.Equal(isAdded, limit.UErr > 1e-3);
    }

    [Fact]
    public void The_limit_of_precise_small_cells_has_the_finite_size_in_its_error()
    {
        // Chains put N = 280 about 2e-3 below the limit at this Γ.
        LimitResult limit = LimitAnalysis.Fit([new(new(100, 280, Potential.Ewald), -87.52787, 1e-5)])[1];

        Assert.InRange(limit.UErr!.Value, 2e-3, 6e-3);
        Assert.Equal(limit.UErr.Value, limit.USystematicErr!.Value, 1e-7);
    }

    [Theory]
    [InlineData("gamma=300 target_error=1e-3", "freezes")]
    [InlineData("gamma=1 target_error=1e-9", "Ask for 3.6e-7")]
    [InlineData("gamma=1 target_error=1e-3 start=bcc", "Give --n")]
    [InlineData("gamma=1 target_error=0.1 fit_min_n=1e7", "Lower --fit-min-n")]
    [InlineData("gamma=1", "--target-error")]
    public void What_cannot_be_done_is_refused(string flags, string named) => AssertRefused(() => Plan(flags), named);

    [Theory]
    [InlineData("gamma=1 n=1000", true)]
    [InlineData("gamma=1 n=1e6", true)]
    [InlineData("gamma=1 n=1e6 moves=1e6", false)]
    [InlineData("gamma=150 n=1000 sampler=hybrid moves=1e9", false)]
    public void The_automatic_estimator_reduces_where_that_pays(string flags, bool isReduced) =>
        Assert.Equal(isReduced, Plan($"{flags} estimator=auto").Points.Single().IsReduced);

    private static SweepPlan Plan(string flags, SweepRecord? stored = null) =>
        PlanMerger.Merge("", Request(flags), stored).Plan;

    private static SweepRecord Sweep(SweepPlan plan, ChainRecord[] chains) => new(
        plan, plan.Points.Select(point => point.Chains.First()).Zip(chains)
            .ToDictionary(), new Dictionary<ChainKey, string>());
}

using AkkaOcp.Physics;
using AkkaOcp.Sweeps.Planning;
using static AkkaOcp.Sweeps.Tests.Planning.Typed;

namespace AkkaOcp.Sweeps.Tests.Planning;

public class PlanRequestTests
{
    private const string Top = "gamma=0.1,1 n=100,1000 moves=1e7";
    private const string Strong = "gamma=100 n=100,150 moves=1e8 fit_min_n=150";

    [Fact]
    public void Every_combination_is_a_point() => Assert.Equal(
        [new(1, 64, Potential.Aaep), new(2, 64, Potential.Aaep),
            new(1, 64, Potential.Ewald), new(2, 64, Potential.Ewald)],
        Request("gamma=1,2 n=64 potential=aaep,ewald").Select(point => point.Plan.Key));

    [Fact]
    public void Gamma_typed_three_ways_is_one_point()
    {
        Assert.Single(Request("gamma=0.3,0.30,3e-1 n=100,1e2"));
        Assert.Single(Request("", "n=100", "gamma=0.3", "gamma=0.30", "gamma=3e-1"));
    }

    [Theory]
    [InlineData("", 10_000_000, 2_000_000)]
    [InlineData("moves=1e6", 1_000_000, 200_000)]
    [InlineData("moves=1e9", 1_000_000_000, 2_000_000)]
    [InlineData("moves=3", 3, 1)]
    [InlineData("block_moves=7", 10_000_000, 7)]
    [InlineData("target_error=1e-4", long.MaxValue, 2_000_000)]
    [InlineData("target_error=1e-4 moves=1e6", 1_000_000, 200_000)]
    public void Moves_and_blocks_have_their_defaults(string flags, long moves, long block)
    {
        PointPlan plan = Request("gamma=1 n=100 " + flags).Single().Plan;
        Assert.Equal((moves, block), (plan.Moves, plan.Settings.BlockMoves));
    }

    [Fact]
    public void Top_level_keys_hold_for_each_series_and_form_one_too()
    {
        PointPlan[] plans = [.. Request("", Top + " seed=7", Strong, "gamma=5").Select(point => point.Plan)];

        Assert.Equal([0.1, 0.1, 1, 1, 100, 100, 5, 5], plans.Select(plan => plan.Key.Gamma));
        Assert.All(plans, plan => Assert.Equal(7, plan.Settings.Seed));
        Assert.All(plans, plan => Assert.Equal(plan.Key.Gamma == 100 ? 100_000_000 : 10_000_000, plan.Moves));
        Assert.All(plans, plan => Assert.Equal(plan.Key.Gamma == 100 ? 150 : null, plan.FitMinN));
    }

    [Fact]
    public void A_flag_overrides_its_key_in_every_series() => Assert.All(
        Request("moves=500 warmup=auto", Top + " warmup=9", Strong),
        point => Assert.Equal((500L, null), (point.Plan.Moves, point.Plan.Settings.WarmupMoves)));

    [Fact]
    public void Gamma_and_n_select_from_the_series()
    {
        Assert.Equal([(100.0, 100), (100.0, 150)], Points("gamma=100"));
        Assert.Equal([(0.1, 100), (1.0, 100), (100.0, 100)], Points("n=100"));
        Assert.Equal([(1.0, 1000), (100.0, 150)], Points("gamma=1,100 n=150,1e3"));
        AssertRefused(() => Points("gamma=1,7"), "--gamma 7 selects no point", "gamma = 0.1, 1; n = 100, 1000");
        AssertRefused(() => Points("gamma=1 n=150"), "selects no point");

        static (double, int)[] Points(string flags) =>
            [.. Request(flags, Top, Strong).Select(point => (point.Plan.Key.Gamma, point.Plan.Key.N))];
    }

    [Fact]
    public void A_flag_supplies_the_list_that_a_file_lacks()
    {
        Assert.Equal([64, 128], Request("n=64,128", "gamma=1").Select(point => point.Plan.Key.N));
        AssertRefused(() => Request("", "", "gamma=1"), "no n in series 1");
    }

    [Fact]
    public void A_point_named_twice_with_different_settings_is_refused() =>
        AssertRefused(() => Request("", Top, "gamma=1 n=100 moves=5"), "Γ = 1, N = 100", "the top", "series 1");

    [Fact]
    public void A_start_file_gives_n_and_a_start_that_does_not_fit_is_refused()
    {
        Assert.Equal(8, Request("gamma=1 start=a.xyz").Single().Plan.Key.N);
        AssertRefused(() => Request("gamma=1 n=100 start=a.xyz"), "a.xyz holds 8 ions", "N = 100");
        AssertRefused(() => Request("gamma=1 n=100 box=5"), "box in", "start file");
        AssertRefused(() => Request("gamma=1 n=100 atom_style=full"), "atom_style in", "start file");
        Assert.Single(Request("start=random", "gamma=1 n=100 start=a.xyz box=5"));
        AssertRefused(() => Request("gamma=1 n=100 start=bcc"), "54", "128");
    }

    [Fact]
    public void Too_many_points_are_refused()
    {
        string values = string.Join(',', Enumerable.Range(2, 5000));
        AssertRefused(() => Request($"gamma={values} n={values}"), "10000 points");
    }
}

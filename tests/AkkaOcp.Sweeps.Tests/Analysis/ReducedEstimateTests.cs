using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;
using AkkaOcp.Sweeps.Tests.Coverage;

namespace AkkaOcp.Sweeps.Tests.Analysis;

public class ReducedEstimateTests
{
    // The references are from long runs of two independent programs.
    [Theory]
    [InlineData(Potential.Ewald, 0.1, 512, SamplerKind.Metropolis, 1e6, -0.0266453, 1.7e-6, 40)]
    [InlineData(Potential.Ewald, 1, 512, SamplerKind.Metropolis, 1e6, -0.572402, 1.8e-5, 12)]
    [InlineData(Potential.Aaep, 0.1, 100, SamplerKind.Metropolis, 2e6, -0.02991552, 6.5e-6, 6)]
    [InlineData(Potential.Aaep, 10, 100, SamplerKind.Hybrid, 2e7, -8.00402, 1.1e-4, 3)]
    public void The_mean_is_the_plain_chain_s_and_the_error_far_smaller(
        Potential potential, double gamma, int n, SamplerKind sampler, double moves, double u, double error,
        double gain)
    {
        PointPlan plan = Plan(gamma, n, (long)moves, potential, sampler);

        PointResult point = Synthetic.Result(plan, Trials.Run(plan, 1));

        Assert.Equal(u, point.U!.Value, 3.5 * double.Hypot(error, point.UErr!.Value));
        Assert.InRange(point.UPlainErr!.Value / point.UErr.Value, gain, 10 * gain);
        Assert.Empty(point.Warnings);
    }

    [Fact]
    public void The_limit_at_weak_coupling_is_that_of_the_series()
    {
        LimitResult limit = Trials.Limit("gamma=0.04 target_error=1.5e-6");

        Assert.InRange(limit.UErr!.Value, 1.5e-7, 1.5e-6);
        Assert.Equal(WeakCoupling.Series(0.04), limit.U!.Value, 3.5 * limit.UErr.Value);
    }

    [Fact]
    public void A_force_that_is_wrong_by_two_percent_is_caught_and_u_stays_plain()
    {
        PointPlan plan = Plan(1, 100, 1_000_000);
        var chain = Chain.Start(plan.Settings);
        chain.Measure(Observable.Controls with
        {
            Begin = (settings, recipe) => new ControlMeasurement(settings with { Gamma = 1.02 }, recipe),
        });

        PointResult point = Synthetic.Result(plan, Record(chain, chain.Advance(plan.Moves)));

        Assert.Contains(
            "its forces are not those of its energy", Assert.Single(point.Warnings), StringComparison.Ordinal);
        Assert.Equal((point.UPlain, point.UPlainErr), (point.U, point.UErr));
    }

    [Theory]
    [InlineData(5000, 0, 0)]
    [InlineData(12_000, 8, 12)]
    [InlineData(100_000, 20, 25)]
    public void A_shorter_run_fits_fewer_terms_and_at_last_none(long moves, int fewest, int most)
    {
        PointPlan plan = Plan(1, 100, moves);

        PointResult point = Synthetic.Result(plan, Trials.Run(plan, 1));

        Assert.InRange(point.ControlVariates, fewest, most);
        Assert.Equal(most == 0, point.U == point.UPlain);
    }

    [Fact]
    public void Moves_from_before_the_estimator_was_turned_on_still_count()
    {
        PointPlan plan = Plan(30, 100, 3_000_000);
        var chain = Chain.Start(plan.Settings);
        IReadOnlyList<Block> earlier = chain.Advance(2_400_000);
        chain.Measure(Observable.Controls);
        IReadOnlyList<Block> later = chain.Advance(plan.Moves);

        PointResult all = Synthetic.Result(plan, Record(chain, [.. earlier, .. later]));
        PointResult[] parts =
            [Synthetic.Result(plan, Record(chain, earlier)), Synthetic.Result(plan, Record(chain, later))];

        Assert.True(all.ControlVariates > 0);
        Assert.Equal(1, all.UErr!.Value * Math.Sqrt(parts.Sum(part => Math.Pow(part.UErr!.Value, -2))), 0.1);
        Assert.InRange(all.U!.Value, parts.Min(part => part.U!.Value), parts.Max(part => part.U!.Value));
    }

    private static ChainRecord Record(Chain chain, IReadOnlyList<Block> blocks) => new(chain.Summary, blocks, 0, []);

    private static PointPlan Plan(
        double gamma, int n, long moves, Potential potential = default, SamplerKind sampler = default) => new()
        {
            Settings = new() { Gamma = gamma, N = n, Potential = potential, Sampler = sampler, BlockMoves = moves / 5 },
            Moves = moves,
            Estimator = EstimatorKind.Reduced,
        };
}

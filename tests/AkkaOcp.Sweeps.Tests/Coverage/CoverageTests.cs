using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Results;
using AkkaOcp.Sweeps.Tests.Analysis;

namespace AkkaOcp.Sweeps.Tests.Coverage;

public class CoverageTests
{
    [Theory]
    [InlineData(100, 1)]
    [InlineData(500, 1)]
    [InlineData(100, 5)]
    public void Errors_cover_series_of_known_correlation_time(int samples, double slower) =>
        Assert.InRange(new Tally("", Trials.Series(1000, samples, slower)).Covered, 0.64, 0.74);

    [Fact]
    public void Errors_cover_merged_replicas() =>
        Assert.InRange(new Tally("", Trials.Series(500, 200, replicas: 4)).Covered, 0.62, 0.76);

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    [InlineData(17)]
    public void A_short_run_warns_and_errs_a_little_on_the_wide_side(int samples)
    {
        var tally = new Tally("", Trials.Series(1000, samples));

        Assert.InRange(tally.Covered, 0.65, 0.80);
        Assert.InRange(tally.Width, 0.95, 1.3);
        Assert.Equal(1, tally.Warned);
        Assert.InRange(tally.SawChange, 0, 0.005);
    }

    [Theory]
    [InlineData(1, 50_000)]
    [InlineData(100, 500_000)]
    public void Errors_cover_real_chains(double gamma, long moves)
    {
        var plan = Synthetic.Plan(moves, moves / 5, gamma);
        var points = Enumerable.Range(1, 200).Select(seed => Synthetic.Result(plan, Trials.Run(plan, seed))).ToList();
        var (u, cv) = Trials.Truth(gamma);

        Assert.InRange(new Tally("", points.Select(point => Trials.Energy(u, point))).Covered, 0.60, 0.76);
        Assert.InRange(new Tally("", points.Select(point => Trials.HeatCapacity(cv, point))).Width, 0.8, 1.25);
    }

    // With 100 seeds, the ratio of the error to the scatter is itself uncertain by 7%.
    [Theory]
    [InlineData(1, SamplerKind.Metropolis, true, 12_000, -0.576586, 2.9e-5)]
    [InlineData(100, SamplerKind.Hybrid, false, 400_000, -87.48688, 7e-4)]
    public void Errors_cover_the_other_methods_in_short_and_longer_runs(
        double gamma, SamplerKind sampler, bool isReduced, long blockMoves, double u, double error)
    {
        var plan =
            Trials.Method(gamma, sampler, isReduced ? EstimatorKind.Reduced : EstimatorKind.Plain, blockMoves, 6);
        var scatter =
            Trials.Scatter(plan with { Settings = plan.Settings with { WarmupMoves = blockMoves } }, 100, 1, 6);

        Assert.Equal(u, scatter.Mean, 3.5 * double.Hypot(error, scatter.Error));
        Assert.All(scatter.ByLength, trials => Assert.InRange(new Tally("", trials).RmsPull, 0.75, 1.25));
    }

    // Two sizes as a sweep chooses them, each off by its whole allowance, and in the same direction.
    [Theory]
    [InlineData(100, 1500, 4500, null, 1e-3)]
    [InlineData(100, 4500, 12_000, null, 6e-5)]
    [InlineData(0.1, 4500, 12_000, null, 2e-7)]
    [InlineData(200, 2000, 4394, MatterState.Bcc, 2e-4)]
    public void Limits_are_covered_even_if_the_allowance_is_used_up(
        double gamma, int small, int large, MatterState? state, double error)
    {
        var series = new SeriesKey(gamma, Potential.Ewald, state);
        var shifts = new[] { small, large }.ToDictionary(
            n => n, n => series.Matter.Shift(gamma, n) + series.Matter.Allowance(gamma, n));
        LimitModel model = state is null ? LimitModel.Corrected : LimitModel.Phonon;

        var tally = new Tally("", Trials.Tables(1000, model, [small, large], n => shifts[n], error, series));

        Assert.InRange(tally.Covered, 0.62, 0.75);
        Assert.InRange(tally.RmsPull, 0.85, 1.1);
    }

    [Fact]
    public void Limits_are_covered_and_seldom_far_off() => Assert.All(Trials.Limits(200), table =>
    {
        var tally = new Tally(table.Name, table.Trials);
        Assert.True(tally is { Covered: >= 0.60, FarOff: <= 0.02, Width: < 2 }, tally.ToString());
    });
}

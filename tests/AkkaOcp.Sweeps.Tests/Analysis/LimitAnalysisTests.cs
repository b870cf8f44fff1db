using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Sweeps.Tests.Analysis;

public class LimitAnalysisTests
{
    // The paper's fitted points, and a weighted refit of them by SciPy.
    [Theory]
    [InlineData(0.01, new[] { 10_000, 50_000, 100_000, 1_000_000 }, -0.00086152, 2.8e-6, 7.3e-6, 0.919)]
    [InlineData(0.05, new[] { 100, 1000, 10_000, 100_000, 1_000_000 }, -0.00939457, 1.3e-5, 1.3e-5, 0.858)]
    [InlineData(0.1, new[] { 100, 1000, 10_000, 100_000, 1_000_000 }, -0.02569773, 3.5e-6, 8.1e-6, 0.979)]
    [InlineData(1, new[] { 100, 1000, 10_000, 100_000, 1_000_000 }, -0.57141596, 2.3e-5, 5.3e-5, 0.962)]
    [InlineData(10, new[] { 100, 1000, 10_000, 100_000 }, -7.99819224, 7.8e-6, 1.5e-4, 1.299)]
    [InlineData(100, new[] { 150, 1000, 10_000, 100_000 }, -87.52383641, 5.5e-4, 5.5e-4, 1.608)]
    public void The_papers_points_give_both_errors(
        double gamma, int[] sizes, double u, double scaled, double error, double exponent)
    {
        var (power, _) = Fit(gamma, [.. sizes.Select(n =>
            Published.At(new(gamma, n, Potential.Aaep)) is { } x ? (n, x.U, x.UErr!.Value) : default)]);

        Assert.Equal(u, power.U!.Value, 1e-3 * error);
        Assert.Equal(1, power.UErrScaled!.Value / scaled, 0.04);
        Assert.Equal(1, power.UErr!.Value / error, 0.04);
        Assert.Equal(exponent, power.Exponent!.Value, 6e-4);
        Assert.Empty(power.Warnings);
    }

    [Fact]
    public void Two_small_cells_give_the_series_value_at_weak_coupling()
    {
        var (power, corrected) = Fit(0.01, (100, -0.00207543, 7.42e-7), (1000, -0.00118175, 2.02e-6));

        Assert.Equal(WeakCoupling.Series(0.01), corrected.U!.Value, 3 * corrected.UErr!.Value);
        Assert.True(corrected is { Quote: true, ExcludedN: [], Warnings: [] });

        // The smaller cell's chain is the more precise, but its allowance leaves the error at that of the larger.
        Assert.Equal(2.02e-6, corrected.UErr.Value, 2e-7);
        Assert.True(power is { U: null, UErr: null, Quote: false, Warnings: [_] });
    }

    [Theory]
    [InlineData(1, 100, -0.57658573, 2.88e-5, -0.571403)]
    [InlineData(10, 100, -8.00401856, 1.14e-4, -7.9981)]
    [InlineData(100, 150, -87.64382132, 7.09e-4, -87.5238)]
    [InlineData(100, 1000, -87.52914913, 1.24e-3, -87.5238)]
    public void One_small_cell_warns_and_allows_for_what_the_theory_misses(
        double gamma, int n, double u, double error, double truth)
    {
        var (_, corrected) = Fit(gamma, (n, u, error));

        Assert.InRange(Math.Abs(corrected.U!.Value - truth) / corrected.UErr!.Value, 0.25, 1);
        Assert.Contains("too small", Assert.Single(corrected.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Sizes_that_are_too_small_or_disagree_are_left_out_and_named()
    {
        var (_, corrected) = Fit(1, Exact(1, 100), Exact(1, 1000, off: 1e-3), Exact(1, 4000), Exact(1, 16_000));

        Assert.Equal([100, 1000], corrected.ExcludedN);
        Assert.Equal((0, 1), (Math.Round(corrected.U!.Value, 12), corrected.Dof));
    }

    [Fact]
    public void A_power_law_on_cells_of_a_few_Debye_lengths_owns_up_to_its_bias()
    {
        var (power, corrected) = Fit(0.01, Exact(0.01, 100), Exact(0.01, 300), Exact(0.01, 1000), Exact(0.01, 2000));

        Assert.InRange(Math.Abs(power.U!.Value) / power.UErr!.Value, 0.8, 1);
        Assert.True(power.Warnings.Count > 0 && corrected.Quote);
    }

    [Fact]
    public void A_sound_power_law_is_quoted_where_screening_theory_fails()
    {
        var (power, corrected) = Fit(1, [.. new[] { 500, 1000, 2000, 4000 }.Select(n => (n, -3.0 / n, 1e-5))]);

        Assert.Equal((true, false), (power.Quote, corrected.Quote));
    }

    [Fact]
    public void The_same_numbers_give_the_same_limit_whichever_method_made_them()
    {
        var point = new PointResult { Gamma = 100, Complete = true, U = -87.53, UErr = 1e-4, UErrReliable = true };
        (double?, double?) Limit(PointResult of) => SweepAnalysis.Limits([of with { N = 900 }, of with { N = 4000 }])
            .Where(limit => limit.Quote).Select(limit => (limit.U, limit.UErr)).Single();

        Assert.Equal(Limit(point), Limit(point with { Sampler = SamplerKind.Hybrid }));
        Assert.Equal(Limit(point), Limit(point with { Estimator = EstimatorKind.Reduced, State = MatterState.Fluid }));
    }

    [Fact]
    public void Runs_of_one_size_that_disagree_widen_the_error_and_warn()
    {
        var (_, corrected) = Fit(1, Exact(1, 4000), Exact(1, 4000, off: 2e-3));

        Assert.Equal(1e-3, corrected.U!.Value, 1e-9);
        Assert.Equal(1e-3, corrected.UErr!.Value, 1e-5);
        Assert.Contains(corrected.Warnings, warning => warning.Contains("disagree", StringComparison.Ordinal));
    }

    [Fact]
    public void Unfinished_points_and_those_below_the_least_size_stay_out()
    {
        var point =
            new PointResult { Gamma = 0.1, N = 100, Potential = Potential.Ewald, U = -1, UErr = 1, FitMinN = 200 };
        var done = point with { Complete = true, UErrReliable = true };
        var limits = SweepAnalysis.Limits([done, done with { N = 200 }, point with { N = 300 }]);

        Assert.All(limits, limit => Assert.True(limit is { Complete: false, ExcludedN: [100, 300] }));
    }

    private static (int, double, double) Exact(double gamma, int n, double off = 0) =>
        (n, FluidShift.Of(gamma, n, Potential.Aaep) + off, 1e-5);

    private static (LimitResult Power, LimitResult Corrected) Fit(
        double gamma, params (int N, double U, double Error)[] rows)
    {
        var limits = LimitAnalysis.Fit(
            rows.Select(row => new LimitRow(new(gamma, row.N, Potential.Aaep), row.U, row.Error)));
        return (limits[0], limits[1]);
    }
}

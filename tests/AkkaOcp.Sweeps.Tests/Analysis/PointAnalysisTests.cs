using AkkaOcp.Physics.Chains;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Results;
using AkkaOcp.Sweeps.Tests.Coverage;
using static AkkaOcp.Sweeps.Tests.Analysis.Synthetic;

namespace AkkaOcp.Sweeps.Tests.Analysis;

public class PointAnalysisTests
{
    [Fact]
    public void A_short_last_block_counts_in_u_but_not_in_the_block_deviation()
    {
        var plan = Plan(700, 200);
        var point = Result(plan, Chain(plan, [0, 2, 2, 4, 4, 6, 10], 100));

        Assert.Equal((true, 700, 3), (point.Complete, point.Moves, point.Blocks));
        Assert.Equal(4, point.U!.Value, 1e-12);
        Assert.Equal(2, point.BlockSd!.Value, 1e-12);
        Assert.Equal((0.25, 101), (point.Acceptance, point.MeanNs));
    }

    [Fact]
    public void Heat_capacity_and_correlation_time_are_those_of_the_series()
    {
        var plan = Plan(20_000_000, 4_000_000, gamma: 10, n: 1000);
        var typical = Fluctuations.Typical(10, 1000);
        var point = Result(plan, Noise(plan, 1, 500));

        Assert.Equal(typical.Cv, point.Cv!.Value, 3 * point.CvErr!.Value);
        Assert.InRange(point.CvErr.Value / typical.Cv / Math.Sqrt(typical.MovesPerSample / plan.Moves), 0.75, 1.25);
        Assert.InRange(2 * point.TauSweeps!.Value / typical.SweepsPerSample, 0.75, 1.35);
        Assert.Equal(point.UErr!.Value, Math.Sqrt(2 * point.TauSweeps.Value * point.Cv.Value / point.Moves), 1e-15);
        Assert.Equal((point.U / 3, point.UErr / 3), (point.Pressure, point.PressureErr));
        Assert.True(point is { UErrReliable: true, Warnings: [] });
    }

    [Fact]
    public void Ten_sweeps_get_the_usual_error_of_their_moves_and_a_length_that_would_do()
    {
        var plan = Plan(10_000_000, 2_000_000, gamma: 1, n: 1_000_000);
        var point = Result(plan, Noise(plan, 1, 15_625));

        Assert.False(point.UErrReliable);
        Assert.InRange(point.UErr!.Value, 1.3e-4, 3e-4);
        Assert.Matches(@"\(10 sweeps\).*About (9\.\de7|\d(\.\d)?e8) moves", Assert.Single(point.Warnings));
    }

    [Fact]
    public void A_constant_energy_has_a_warning_and_no_error()
    {
        var plan = Plan(64_000, 64_000);
        var point = Result(plan, Chain(plan, Enumerable.Repeat(-0.1, 640), 100));

        Assert.True(point is { U: -0.1, UErr: null, BlockSd: null, Cv: null, TauSweeps: null, Warnings: [_] });
        Assert.All(SweepAnalysis.Limits([point]), limit => Assert.True(limit is { U: null, Warnings: [_, ..] }));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(50)]
    public void A_real_chain_of_a_few_moves_warns_and_gives_no_NaN(long moves)
    {
        var plan = Plan(moves, moves);
        var point = Result(plan, Trials.Run(plan, 1));

        Assert.True(point is { Complete: true, BlockSd: null, UErrReliable: false, Warnings: [_, ..] });
        Assert.All(
            [point.U, point.UErr, point.Cv, point.CvErr, point.TauSweeps], x => Assert.True(double.IsFinite(x ?? 0)));
    }

    [Theory]
    [InlineData(-0.3, "freezing")]
    [InlineData(0.3, "melting")]
    public void A_jump_is_flagged_and_spanned_by_the_error(double jump, string word)
    {
        var plan = Plan(6_400_000, 1_280_000, gamma: 100);
        var noise = Bins.Of(Noise(plan, 1, 10_000).Blocks);
        var point = Result(plan, Chain(plan, noise.Select((bin, i) => bin.U + (i > 500 ? jump : 0)), 10_000));

        Assert.False(point.UErrReliable);
        Assert.InRange(point.UErr!.Value, 0.13, 0.17);
        Assert.Equal(1.5, point.Cv!.Value, 1.5 * point.CvErr!.Value);
        Assert.Contains(point.Warnings, warning => warning.Contains(word, StringComparison.Ordinal));
    }

    [Fact]
    public void A_real_lattice_that_melts_while_it_is_measured_is_flagged()
    {
        var plan = Plan(100_000, 20_000, gamma: 100, n: 432);
        plan = plan with { Settings = plan.Settings with { Start = StartKind.Bcc, WarmupMoves = 0 } };
        var point = Result(plan, Trials.Run(plan, 1));

        Assert.Contains(point.Warnings, warning => warning.Contains("warm", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(3e-3, 0)]
    [InlineData(2e-2, 1)]
    public void Drift_is_judged_against_the_fluctuation_of_u(double drift, int warnings)
    {
        var plan = Plan(640_000, 128_000);
        var chain = Noise(plan, 1, 100);

        Assert.Equal(
            warnings, Result(plan, chain with { Summary = chain.Summary with { Drift = drift } }).Warnings.Count);
    }

    [Fact]
    public void Replicas_are_merged_by_their_moves()
    {
        var one = Plan(640_000, 128_000);
        var (a, b) = (Noise(one, 1, 100), Noise(one, 2, 100).After(2));
        var (first, second) = (Result(one, a), Result(one, b));
        var both = Result(one with { Replicas = 3 }, a, b);

        Assert.Equal((896_000, 7, 1_920_000), (both.Moves, both.Blocks, both.PlannedMoves));
        Assert.Equal(((5 * first.U!.Value) + (2 * second.U!.Value)) / 7, both.U!.Value, 1e-15);
        Assert.Equal(double.Hypot(5 * first.UErr!.Value, 2 * second.UErr!.Value) / 7, both.UErr!.Value, 1e-15);
        Assert.True(both is { Complete: false, Checksum: null, Phase: PointPhase.Measuring });
    }

    [Fact]
    public void Replicas_that_disagree_widen_the_error_to_their_scatter()
    {
        var plan = Plan(640_000, 128_000) with { Replicas = 2 };
        var shifted = Chain(plan, Bins.Of(Noise(plan, 2, 100).Blocks).Select(bin => bin.U + 0.1), 100);
        var point = Result(plan, Noise(plan, 1, 100), shifted);

        Assert.Equal(0.05, point.UErr!.Value, 0.002);
        Assert.Equal(0.136, point.Cv!.Value, 1.5 * point.CvErr!.Value);
        Assert.Contains("disagree", Assert.Single(point.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void The_checksum_depends_on_the_order_of_the_replicas()
    {
        var plan = Plan(64_000, 64_000) with { Replicas = 2 };
        var a = Noise(plan, 1, 100);
        var b = a with { Summary = a.Summary with { Checksum = "ffffffffffffffff" } };

        Assert.Equal(a.Summary.Checksum, Result(plan with { Replicas = 1 }, a).Checksum);
        Assert.NotEqual(Result(plan, a, b).Checksum, Result(plan, b, a).Checksum);
    }

    [Fact]
    public void A_point_that_has_not_started_or_has_failed_has_no_figures()
    {
        var plan = Plan(1000, 200);
        var failed = SweepAnalysis.Analyse(
            Sweep(plan) with { Failures = plan.Chains.ToDictionary(x => x, _ => "why") });

        Assert.True(Result(plan) is { Phase: PointPhase.Waiting, U: null, Engine: null, Warnings: [] });
        Assert.True(failed is { Complete: false, Limits: [], Points: [{ Phase: PointPhase.Failed, Failure: "why" }] });
    }

    [Theory]
    [InlineData(1, 400_000)]
    [InlineData(10, 400_000)]
    [InlineData(100, 1_000_000)]
    public void All_starts_agree_after_the_automatic_warm_up(double gamma, long moves)
    {
        var plan = Plan(moves, moves / 5, gamma, 1024);
        PointResult[] points =
        [
            .. new[] { StartKind.Random, StartKind.Tiled, StartKind.Bcc }.Select(start =>
                Result(plan, Trials.Run(plan with { Settings = plan.Settings with { Start = start } }, (int)start))),
        ];

        Assert.True(Statistics.WeightedMean.Of([.. points.Select(x => (x.U!.Value, x.UErr!.Value))]).Fit.Passes);
        Assert.All(points, x => Assert.InRange(x.UErr!.Value / Fluctuations.Typical(gamma, 1024).Error(moves), 0.6, 2));
    }
}

using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;
using static AkkaOcp.Sweeps.Tests.Analysis.Synthetic;

namespace AkkaOcp.Sweeps.Tests.Analysis;

public class StoppingRuleTests
{
    private static readonly PointPlan Capped = Plan(800_000, 2000);
    private static readonly ChainRecord Long = Noise(Capped, 1, 50);

    [Fact]
    public void Without_a_target_a_chain_ends_at_its_moves_and_goes_on_when_they_are_raised()
    {
        Assert.True(StoppingRule.IsFinished(Capped, Long));
        Assert.False(StoppingRule.IsFinished(Capped with { Moves = 1L << 33 }, Long));
        Assert.False(StoppingRule.IsFinished(Capped, null));
    }

    [Fact]
    public void A_chain_ends_on_a_block_soon_after_its_error_is_met()
    {
        var plan = Capped with { TargetError = 1e-3 };
        var point = Result(plan, Long.Stopped(plan));

        Assert.True(point is { Complete: true, UErrReliable: true, Warnings: [] });
        Assert.InRange(point.UErr!.Value, 0.85e-3, 1e-3);
        Assert.Equal(0, point.Moves % 2000);
        Assert.InRange((double)StoppingRule.ExpectedMoves(plan, null) / point.Moves, 0.7, 1.4);
    }

    [Fact]
    public void A_loose_target_still_waits_until_the_error_can_be_trusted()
    {
        var plan = Capped with { TargetError = 1 };

        Assert.InRange(Long.Stopped(plan).Summary.Moves, 8000, 16_000);
    }

    [Fact]
    public void A_tightened_target_ends_where_a_fresh_run_would()
    {
        var (loose, tight) = (Capped with { TargetError = 2e-3 }, Capped with { TargetError = 8e-4 });

        Assert.Equal(Long.Stopped(tight).Summary.Moves, Long.Stopped(tight, from: Long.Stopped(loose)).Summary.Moves);
    }

    [Fact]
    public void The_cap_ends_a_chain_with_a_warning()
    {
        var plan = Capped with { TargetError = 1e-6 };
        var point = Result(plan, Long.Stopped(plan));

        Assert.Equal((true, 800_000), (point.Complete, point.Moves));
        Assert.Contains("above the target", Assert.Single(point.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Replicas_share_the_target()
    {
        var plan = Capped with { TargetError = 6e-4, Replicas = 4 };
        var point = Result(plan, [.. Enumerable.Range(1, 4).Select(seed => Noise(plan, seed, 50).Stopped(plan))]);

        Assert.InRange(point.UErr!.Value, 5.3e-4, 6e-4);
    }

    [Fact]
    public void An_unreachable_target_with_no_cap_does_not_overflow()
    {
        var plan = Capped with { TargetError = 1e-30, Moves = long.MaxValue, Replicas = 3 };

        Assert.Equal(long.MaxValue, Result(plan, Long).PlannedMoves);
        Assert.Equal(816_000, StoppingRule.Goal(plan, Long));
    }

    [Fact]
    public void A_chain_that_the_sweep_chose_is_ended_with_a_warning_if_it_never_settles()
    {
        var plan = Capped with { Moves = long.MaxValue, TargetError = 3e-3, LimitError = 3e-3 };
        IEnumerable<double> energies = Long.MeasuredBlocks().SelectMany(block => block.Bins).Select(bin => bin.U);
        ChainRecord drifting = Chain(plan, energies.Select((u, bin) => u + 1e-3 * bin), 50);

        var point = Result(plan, drifting.Stopped(plan));

        Assert.InRange((double)point.Moves / StoppingRule.ExpectedMoves(plan, null), 10, 11);
        Assert.Contains(point.Warnings, warning => warning.Contains("did not settle", StringComparison.Ordinal));
    }
}

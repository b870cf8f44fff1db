using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;

namespace AkkaOcp.Pipeline.Tests;

public sealed class SweepTests : IDisposable
{
    private readonly TestSweep _sweep = new();

    public void Dispose() => _sweep.Dispose();

    [Theory]
    [InlineData(1, "")]
    [InlineData(3, TestSweep.Restless)]
    public async Task Chains_are_the_plain_ones_whatever_the_workers_and_checkpoints(int workers, string config)
    {
        PointPlan[] points = [Plans.Point(1, 40, 54_321), Plans.Point(1, 90) with { Replicas = 2 }, Plans.Point(10, 7)];
        _sweep.Options = new() { Workers = workers, AkkaConfig = config };

        SweepOutcome outcome = await _sweep.RunAsync(points);

        Assert.Equal(SweepEnding.Complete, outcome.Ending);
        Assert.All(points, point => outcome.Record.AssertUndisturbed(point));
        Assert.All(points, point => _sweep.Stored.AssertUndisturbed(point));
        Assert.Equal(points, _sweep.Stored.Plan.Points);
        Assert.Equal([1, 10], _sweep.Limits.Select(limits => limits[0].Gamma).Order());
        Assert.Equal([_sweep.Journal], Directory.GetFiles(_sweep.Folder));
        Assert.InRange(
            (long)_sweep.Sql("SELECT max(c) FROM (SELECT count(*) c FROM snapshot GROUP BY persistence_id)")!, 1, 2);
    }

    [Fact]
    public async Task A_limit_that_rests_on_one_size_gets_a_larger_one_in_the_same_run()
    {
        PointPlan alone = Plans.Point(moves: long.MaxValue) with { TargetError = 0.01, LimitError = 0.01 };

        SweepOutcome outcome = await _sweep.RunAsync(alone);

        Assert.Equal(SweepEnding.Complete, outcome.Ending);
        Assert.Contains("N = 580 is added", Assert.Single(_sweep.Notices), StringComparison.Ordinal);
        Assert.Equal([40, 580], _sweep.Stored.Plan.Points.Select(point => point.Key.N));
        Assert.Equal([40, 580], _sweep.Limits[^1].Single(limit => limit.Quote).FittedN);
    }

    [Fact]
    public async Task A_stopped_sweep_is_saved_where_it_stood_and_goes_on_to_the_same_end()
    {
        PointPlan point = Plans.Point(moves: 2_000_000);
        _sweep.Options = new() { Workers = 1, AkkaConfig = "ocp { stretch = 0.1ms, hand-back-timeout = 1m }" };
        long reached = 0;
        _sweep.AfterStretch = (_, stretch, _) =>
        {
            reached = stretch.Summary.Moves;
            if (reached > 15_000)
                _sweep.Stop.Cancel();
        };

        Assert.Equal(SweepEnding.Stopped, (await _sweep.RunAsync(point)).Ending);
        Assert.Equal(reached, _sweep.Stored.Chains[point.Chain()].Summary.Moves);

        _sweep.AfterStretch = null;
        Assert.Equal(SweepEnding.Complete, (await _sweep.RunAsync(point)).Ending);
        _sweep.Stored.AssertUndisturbed(point);
    }

    [Fact]
    public async Task A_chain_that_ended_in_mid_block_is_extended_to_the_same_bits()
    {
        await _sweep.RunAsync(Plans.Point(moves: 23_457));
        await _sweep.RunAsync(Plans.Point(moves: 60_000));

        _sweep.Stored.AssertUndisturbed(Plans.Point(moves: 60_000));
    }

    [Fact]
    public async Task Thousands_of_blocks_fit_between_two_checkpoints()
    {
        PointPlan point = Plans.Point(moves: 12_000);
        point = point with { Settings = point.Settings with { BlockMoves = 2 } };

        await _sweep.RunAsync(point);

        _sweep.Stored.AssertUndisturbed(point);
    }

    [Fact]
    public async Task A_held_point_gets_no_moves_and_stays_in_the_plan()
    {
        PointPlan held = Plans.Point(1), asked = Plans.Point(2);

        SweepOutcome outcome = await _sweep.RunAsync(
            new SweepPlan("test", [held, asked]) { Held = new HashSet<PointKey> { held.Key } });

        Assert.Equal(SweepEnding.Complete, outcome.Ending);
        Assert.Equal([asked.Chain()], _sweep.Stored.Chains.Keys);
        Assert.Equal([held, asked], _sweep.Stored.Plan.Points);
    }

    [Fact]
    public async Task A_given_start_is_stored_with_the_plan()
    {
        var random = new Random(5);
        var given = new Configuration(40);
        for (int ion = 0; ion < given.Count; ion++)
            given[ion] = Position.FromFractions(random.NextDouble(), random.NextDouble(), random.NextDouble());
        PointPlan point = Plans.Point();
        point = point with { Settings = point.Settings with { Start = StartKind.Given }, Given = given };
        await _sweep.RunAsync(new SweepPlan("test", [point]) { Held = new HashSet<PointKey> { point.Key } });

        await _sweep.RunAsync(_sweep.Stored.Plan);

        _sweep.Stored.AssertUndisturbed(point);
    }

    [Fact]
    public async Task An_error_target_ends_on_one_block_however_it_is_reached()
    {
        PointPlan point = Plans.Point(moves: long.MaxValue) with { TargetError = 6e-4 };
        using var direct = new TestSweep();
        long moves = (await direct.RunAsync(point)).Record.Chains[point.Chain()].Summary.Moves;
        _sweep.Options = new() { Workers = 1, AkkaConfig = TestSweep.Restless };

        await _sweep.RunAsync(point with { Moves = 34_567 });
        await _sweep.RunAsync(point with { TargetError = 1e-3 });
        Assert.InRange(_sweep.Stored.Chains[point.Chain()].Summary.Moves, 40_000, moves - 1);
        await _sweep.RunAsync(point);

        _sweep.Stored.AssertUndisturbed(point, moves);
        Assert.Equal(0, moves % point.Settings.BlockMoves);
        Assert.InRange(SweepAnalysis.Point(point, _sweep.Stored).UErr!.Value, 3e-4, 6e-4);
    }

    [Fact]
    public async Task The_latest_configuration_is_the_one_that_the_checksum_names()
    {
        PointPlan point = Plans.Point(moves: 12_345);
        await _sweep.RunAsync(point);
        string[] before = _sweep.Files();

        StoredConfiguration latest = StoredSweep.LatestConfiguration(_sweep.Folder, point.Chain());

        Assert.Equal(latest.Summary.Checksum, latest.Ions.Checksum());
        Assert.True(latest.IsNewest);
        Assert.Equal(before, _sweep.Files());
        Assert.Throws<InputException>(() => StoredSweep.LatestConfiguration(_sweep.Folder, point.Chain(replica: 1)));
    }

    [Theory]
    [InlineData("ocp.checkpoint-interval = soon", "ocp.checkpoint-interval")]
    [InlineData("ocp.stretch = 0s", "ocp.stretch")]
    [InlineData("ocp.memory = plenty", "ocp.memory")]
    [InlineData("ocp.attempts { a = 1 }", "ocp.attempts")]
    [InlineData("ocp { a = ${b} }", "HOCON")]
    public void Bad_settings_are_refused_before_the_folder_is_made(string config, string named)
    {
        var refusal =
            Assert.Throws<InputException>(() => Sweep.Open(_sweep.Folder, options: new() { AkkaConfig = config }));

        Assert.Contains(named, refusal.Message, StringComparison.Ordinal);
        Assert.False(Directory.Exists(_sweep.Folder));
    }
}

using AkkaOcp.Sweeps.Planning;

namespace AkkaOcp.Pipeline.Tests.Coordination;

/// <summary>A limit with one size cannot check itself, so it gets another.</summary>
public sealed class AddedSizeTests : IDisposable
{
    private static readonly PointPlan Alone =
        Plans.Point(moves: long.MaxValue) with { TargetError = 0.01, LimitError = 0.1 };

    private readonly TestSweep _sweep = new();

    public void Dispose() => _sweep.Dispose();

    [Fact]
    public async Task The_size_is_stored_and_run_while_another_series_never_ends()
    {
        _sweep.Progressed = progress =>
        {
            if (progress.Results.Points.Any(point => point is { N: 580, Complete: true }))
                _sweep.Stop.Cancel();
        };

        SweepOutcome outcome = await _sweep.RunAsync(Alone, Plans.Point(gamma: 2, moves: 1_000_000_000));

        Assert.Equal(SweepEnding.Stopped, outcome.Ending);
        Assert.Contains("N = 580 is added", Assert.Single(_sweep.Notices), StringComparison.Ordinal);
        Assert.Equal(outcome.Record.Plan.Points[^1], _sweep.Stored.Plan.Points[^1]);
        Assert.True(outcome.Results.Limits.Single(limit => limit.Quote) is { Complete: true, FittedN: [40, 580] });
    }

    [Fact]
    public async Task A_run_that_ended_before_the_size_was_stored_adds_it_when_it_goes_on()
    {
        await _sweep.RunAsync(Alone with { LimitError = null });

        SweepOutcome outcome = await _sweep.RunAsync(Alone);

        Assert.Equal([40, 580], outcome.Results.Points.Where(point => point.Complete).Select(point => point.N));
        Assert.Equal(2, _sweep.Stored.Plan.Points.Count);
    }

    [Fact]
    public async Task A_stop_just_after_the_size_is_added_changes_no_checksum()
    {
        using var calm = new TestSweep();
        _sweep.Options = _sweep.Options with { Workers = 1 };
        _sweep.AfterStretch = (_, _, _) =>
        {
            if (_sweep.Notices.Count > 0)
                _sweep.Stop.Cancel();
        };
        PointPlan precise = Alone with { TargetError = 3e-4 };
        Assert.Equal(SweepEnding.Stopped, (await _sweep.RunAsync(precise)).Ending);
        _sweep.AfterStretch = null;

        SweepOutcome resumed = await _sweep.RunAsync(_sweep.Stored.Plan), whole = await calm.RunAsync(precise);

        Assert.Equal([40, 580], resumed.Results.Points.Select(point => point.N));
        Assert.Equal(
            whole.Results.Points.Select(point => (point.Checksum, point.Blocks, point.U)),
            resumed.Results.Points.Select(point => (point.Checksum, point.Blocks, point.U)));
    }
}

using System.Globalization;
using AkkaOcp.Physics;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Pipeline.Tests;

/// <summary>A sweep through the public types alone.</summary>
public sealed class LibraryTests : IDisposable
{
    private static readonly SweepRequest Request = new(new SeriesRequest
    {
        Gamma = [0.5],
        N = [40, 60],
        Kappa = 1.5,
        Mixture = new Mixture((6, 1), (8, 1)),
        Moves = 200_000,
    });

    private readonly TestSweep _whole = new(), _stopped = new();

    private static CancellationToken Ending => TestContext.Current.CancellationToken;

    public void Dispose()
    {
        _whole.Dispose();
        _stopped.Dispose();
    }

    [Fact]
    public async Task A_sweep_is_followed_cancelled_and_resumed_to_the_same_limits_in_any_culture()
    {
        SweepOutcome whole, stopped, resumed;
        using (var sweep = Sweep.Open(_whole.Folder, Request))
            whole = await sweep.RunAsync(stop: Ending);

        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture = commas;
        _stopped.Progressed = progress =>
        {
            if (progress.Results.Points.Any(point => point.Moves > 0))
                _stopped.Stop.Cancel();
        };
        using (var sweep = Sweep.Open(_stopped.Folder, Request, new() { Workers = 1, AkkaConfig = TestSweep.Restless }))
            stopped = await sweep.RunAsync(_stopped, _stopped.Stop.Token);
        using (var sweep = Sweep.Open(_stopped.Folder))
            resumed = await sweep.RunAsync(stop: Ending);

        Assert.Equal((SweepEnding.Stopped, false), (stopped.Ending, stopped.Results.Complete));
        Assert.Equal(SweepEnding.Complete, resumed.Ending);
        Assert.Equal(whole.Results.Points.Select(x => x.Checksum), resumed.Results.Points.Select(x => x.Checksum));
        LimitResult limit = resumed.Results.Limits.Single(x => x.Quote);
        Assert.Equal((whole.Results.Limits.Single(x => x.Quote).U, "6:0.5,8:0.5"), (limit.U, limit.Mixture));
    }

    [Fact]
    public async Task The_results_hold_the_very_limits_that_the_aggregator_announced()
    {
        using var sweep = Sweep.Open(_whole.Folder, Request);

        SweepOutcome outcome = await sweep.RunAsync(_whole, Ending);

        Assert.Equal<object>(Assert.Single(_whole.Limits), outcome.Results.Limits, ReferenceEqualityComparer.Instance);
        await Assert.ThrowsAsync<InvalidOperationException>(() => sweep.RunAsync(stop: Ending));
    }

    [Fact]
    public void Bad_requests_and_empty_folders_are_refused_with_nothing_left_behind()
    {
        Assert.Contains(
            "gamma in series 1",
            Assert.Throws<InputException>(() => new SweepRequest(new SeriesRequest { Gamma = [-1], N = [9] })).Message,
            StringComparison.Ordinal);
        _whole.AssertRefused("holds no sweep");
        Assert.False(Directory.Exists(_whole.Folder));
    }
}

using AkkaOcp.Pipeline.Nodes;
using AkkaOcp.Sweeps.Planning;

namespace AkkaOcp.Pipeline.Tests.Coordination;

public sealed class SupervisionTests : IDisposable
{
    private readonly TestSweep _sweep = new() { Options = new() { Workers = 2, AkkaConfig = TestSweep.Restless } };

    public void Dispose() => _sweep.Dispose();

    [Fact]
    public async Task A_worker_that_throws_goes_on_from_the_last_checkpoint()
    {
        PointPlan point = Plans.Point();
        RunChain? last = null;
        _sweep.AfterStretch = (order, stretch, _) =>
        {
            last = order;
            if (order.Lease == 1 && stretch.Summary.Moves > 30_000)
                throw new InvalidOperationException("A cosmic ray.");
        };

        SweepOutcome outcome = await _sweep.RunAsync(point);

        Assert.Equal(SweepEnding.Complete, outcome.Ending);
        Assert.NotNull(last!.Checkpoint);
        Assert.Contains("A cosmic ray.", Assert.Single(_sweep.Notices), StringComparison.Ordinal);
        _sweep.Stored.AssertUndisturbed(point);
    }

    [Fact]
    public async Task A_point_that_keeps_failing_is_reported_and_the_others_finish()
    {
        PointPlan bad = Plans.Point(1, 50), good = Plans.Point(1, 40), other = Plans.Point(2, 40);
        _sweep.Options = _sweep.Options with { Workers = 1 };
        _sweep.AfterStretch = (order, _, _) => ArgumentOutOfRangeException.ThrowIfEqual(order.Plan.Key.N, 50);

        SweepOutcome outcome = await _sweep.RunAsync(bad, good, other);

        Assert.Equal(SweepEnding.Failed, outcome.Ending);
        Assert.Equal([bad.Chain()], outcome.Record.Failures.Keys);
        Assert.Equal(3, _sweep.Notices.Count);
        _sweep.Stored.AssertUndisturbed(good);
        _sweep.Stored.AssertUndisturbed(other);

        _sweep.AfterStretch = null;
        Assert.Equal(SweepEnding.Complete, (await _sweep.RunAsync(bad, good, other)).Ending);
    }

    [Fact]
    public async Task A_chain_that_cannot_even_be_built_is_given_up()
    {
        PointPlan impossible = Plans.Point(n: 10_001);
        impossible = impossible with { Settings = impossible.Settings with { Start = Physics.Chains.StartKind.Bcc } };

        SweepOutcome outcome = await _sweep.RunAsync(impossible, Plans.Point());

        Assert.Contains("bcc", outcome.Record.Failures[impossible.Chain()], StringComparison.Ordinal);
        _sweep.Stored.AssertUndisturbed(Plans.Point());
    }

    [Fact]
    public async Task A_listener_that_throws_stops_the_sweep_with_its_progress_saved()
    {
        PointPlan endless = Plans.Point(moves: long.MaxValue);
        _sweep.Options = new() { Workers = 1, AkkaConfig = "ocp.hand-back-timeout = 1m" };
        _sweep.Progressed = progress =>
        {
            if (progress.Record.Chains.Values.Any(chain => chain.Summary.Moves > 0))
                throw new IOException("No space left on device");
        };

        await Assert.ThrowsAsync<IOException>(() => _sweep.RunAsync(endless));

        Assert.True(_sweep.Stored.Chains[endless.Chain()].Summary.Moves > 0);
    }

    [Fact]
    public async Task A_chain_that_does_not_answer_cannot_hold_up_a_stop()
    {
        using var release = new ManualResetEventSlim();
        _sweep.Options = new() { Workers = 1, AkkaConfig = "ocp.hand-back-timeout = 100ms" };
        _sweep.AfterStretch = (_, _, _) =>
        {
            _sweep.Stop.Cancel();
            release.Wait();
        };

        SweepOutcome outcome = await _sweep.RunAsync(Plans.Point());
        release.Set();

        Assert.Equal(SweepEnding.Stopped, outcome.Ending);
        Assert.Empty(outcome.Record.Chains);
    }

    [Fact]
    public async Task Chains_that_do_not_fit_in_memory_together_wait_their_turn_costliest_first()
    {
        var order = new List<int>();
        _sweep.Options = new() { Workers = 3, AkkaConfig = TestSweep.Restless + "ocp.memory = 1KiB" };
        _sweep.AfterStretch = (run, _, _) =>
        {
            lock (order)
            {
                if (order.LastOrDefault() != run.Plan.Key.N)
                    order.Add(run.Plan.Key.N);
            }
        };

        await _sweep.RunAsync(Plans.Point(n: 20), Plans.Point(n: 300), Plans.Point(n: 100));

        Assert.Equal([300, 100, 20], order);
    }

    [Fact]
    public async Task An_idle_worker_joins_a_large_chain_and_changes_nothing()
    {
        PointPlan large = Plans.Point(n: 50_000, moves: 5000), small = Plans.Point(moves: 1000);
        bool largeHadCrew = false, smallHadCrew = false;
        _sweep.Options = _sweep.Options with { Workers = 3 };
        _sweep.AfterStretch = (run, _, crew) =>
        {
            if (crew is not null)
                (run.Plan == large ? ref largeHadCrew : ref smallHadCrew) = true;
        };

        await _sweep.RunAsync(large, small);

        Assert.Equal((true, false), (largeHadCrew, smallHadCrew));
        _sweep.Stored.AssertUndisturbed(large);
    }
}

using AkkaOcp.Pipeline.Clustering.Security;

namespace AkkaOcp.Cli.Tests.Cluster;

/// <summary>How workers and coordinator end when the other is late or gone.</summary>
public sealed class EndingTests : IDisposable
{
    private const string Plan = "--gamma 1 --n 30 --warmup 1e3 --block-moves 1e4";

    private readonly TestCluster _cluster = new(Plan);

    private Ocp Ocp => _cluster.Ocp;

    public void Dispose() => _cluster.Dispose();

    [Fact]
    public async Task The_ticket_of_a_complete_sweep_admits_to_its_extension()
    {
        _cluster.StartCoordinator(moves: 10_000);
        (await _cluster.StartWorker().ExitAsync()).Expect(0);
        (await _cluster.Coordinator.ExitAsync()).Expect(0);
        File.Copy(Ocp.PathOf("a/cluster.ticket"), Ocp.PathOf("copy"));
        Assert.True(Ticket.Read(Ocp.PathOf("copy"))!.SweepIsOver);

        OcpProcess early = _cluster.StartWorker("--join copy");
        await early.WaitForAsync("more work");
        (await _cluster.StartWorker("--join a --wait 1s").ExitAsync()).Expect(0);
        _cluster.StartCoordinator(moves: 20_000);

        Assert.Contains("Running", (await early.ExitAsync()).Expect(0).Errors, StringComparison.Ordinal);
        (await _cluster.Coordinator.ExitAsync()).Expect(0);
    }

    [Fact]
    public async Task A_worker_that_misses_the_end_fails_only_if_it_had_a_chain()
    {
        _cluster.StartCoordinator();
        await _cluster.Coordinator.WaitForAsync("Listening on");
        File.Copy(Ocp.PathOf("a/cluster.ticket"), Ocp.PathOf("copy"));
        OcpProcess busy = _cluster.StartWorker("--join copy --wait 1s");
        await busy.WaitForAsync("Running");
        OcpProcess idle = _cluster.StartWorker("--join copy --wait 1s");
        await idle.WaitForAsync("Joined");

        _cluster.Coordinator.Kill();

        Assert.Contains("no more work", (await idle.ExitAsync()).Expect(0).Errors, StringComparison.Ordinal);
        Assert.Contains("ocp status", (await busy.ExitAsync()).Expect(1).Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_coordinator_without_workers_stops_after_its_wait()
    {
        OcpResult run = await Ocp.Start($"run {Plan} --workers 0 --listen 127.0.0.1:0 --wait 1s").ExitAsync();

        Assert.Contains("No worker has run a chain", run.Expect(75).Errors, StringComparison.Ordinal);
    }
}

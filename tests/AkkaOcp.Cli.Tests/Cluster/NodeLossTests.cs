using System.Text.Json;
using AkkaOcp.Cli.Tests.Faults;

namespace AkkaOcp.Cli.Tests.Cluster;

public sealed class NodeLossTests
{
    private const string TwoChains = "--gamma 1 --n 60 --replicas 2 --warmup 2e4 --block-moves 1e5 --structure";

    private const string HybridChains =
        "--gamma 10 --n 60 --replicas 2 --warmup 2e4 --block-moves 1e5 --sampler hybrid --estimator reduced "
        + "--kappa 1 --mixture C:1,O:1";

    [Theory]
    [InlineData(TwoChains)]
    [InlineData(HybridChains)]
    public async Task Workers_may_be_killed_one_by_one_until_none_is_left(string plan)
    {
        using var cluster = new TestCluster(plan);
        OcpProcess first = cluster.StartWorker(), second = cluster.StartWorker();
        await first.WaitForAsync("for the ticket");
        cluster.StartCoordinator();
        await cluster.SavedFromAsync(first);
        await cluster.SavedFromAsync(second);
        await cluster.Coordinator.WaitUntilAsync(() => cluster.Ocp.Results("a").GetProperty("nodes").EnumerateArray()
            .Count(node => node.GetProperty("running").GetArrayLength() == 1) == 2);

        first.Kill();
        await cluster.LossOfAsync(first);
        second.Kill();
        await cluster.LossOfAsync(second);

        // This one has only a copy of the ticket, which must outlast the coordinator's restart.
        File.Copy(cluster.Ocp.PathOf("a/cluster.ticket"), cluster.Ocp.PathOf("copied.ticket"));
        OcpProcess third = cluster.StartWorker("--join copied.ticket");
        await cluster.SavedFromAsync(third);
        cluster.Coordinator.Terminate();
        (await cluster.Coordinator.ExitAsync()).Expect(75);

        await cluster.FinishAsync(third);
        JsonElement point = cluster.Ocp.Results("a").GetProperty("points")[0];
        Assert.Equal(3, point.GetProperty("nodes").GetArrayLength());
    }

    [Fact]
    public async Task A_frozen_worker_is_replaced_and_rejoins_and_both_outlive_a_killed_coordinator()
    {
        using var cluster = new TestCluster("--gamma 10 --n 60 --warmup 2e4 --block-moves 1e5");
        cluster.StartCoordinator();
        OcpProcess sleeper = cluster.StartWorker();
        await cluster.SavedFromAsync(sleeper);

        sleeper.Freeze();
        OcpProcess deputy = cluster.StartWorker();
        await cluster.SavedFromAsync(deputy);
        sleeper.Thaw();
        await sleeper.WaitUntilAsync(() => sleeper.Errors.Split("Joined the sweep").Length > 2);

        cluster.Coordinator.Kill();
        await cluster.FinishAsync(sleeper, deputy);
    }

    [Fact]
    public async Task A_million_ions_survive_a_kill_in_mid_transfer_and_move_between_nodes()
    {
        using var cluster = new TestCluster("--gamma 1 --n 1e6 --start random --warmup 1e4 --block-moves 5e4");
        int port = TestCluster.FreePort();
        using var proxy = new StallingProxy(port, stallAfter: 5_000_000);
        cluster.StartCoordinator($"--listen 127.0.0.1:{port} --advertise 127.0.0.1:{proxy.Port}");
        OcpProcess doomed = cluster.StartWorker();
        await cluster.Coordinator.WaitUntilAsync(() => proxy.HasStalled);
        doomed.Kill();
        Assert.Empty(cluster.Ocp.Saved("a"));

        OcpProcess leaver = cluster.StartWorker();
        await leaver.WaitUntilAsync(() => cluster.Ocp.Saved("a").Any(chain => chain.Summary.Moves > 0));
        leaver.Terminate();
        (await leaver.ExitAsync()).Expect(75);
        await cluster.Coordinator.WaitForAsync($":{leaver.Id} has handed its chains back");

        OcpProcess heir = cluster.StartWorker();
        await cluster.SavedFromAsync(heir);
        Assert.Contains("from its checkpoint", heir.Errors, StringComparison.Ordinal);
        cluster.Coordinator.Terminate();
        await cluster.FinishAsync(heir);
    }
}

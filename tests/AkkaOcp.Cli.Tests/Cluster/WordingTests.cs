namespace AkkaOcp.Cli.Tests.Cluster;

public sealed class WordingTests : IDisposable
{
    private readonly TestCluster _cluster = new("--gamma 1 --n 30 --warmup 1e3");

    public void Dispose() => _cluster.Dispose();

    [Fact]
    public async Task Akka_says_nothing_on_either_side()
    {
        _cluster.StartCoordinator(moves: 10_000);

        OcpResult[] ends = await Task.WhenAll(_cluster.StartWorker().ExitAsync(), _cluster.Coordinator.ExitAsync());

        Assert.All(
            ends.SelectMany(end => end.Expect(0).Errors.TrimEnd().Split('\n')),
            line => Assert.StartsWith("ocp: ", line, StringComparison.Ordinal));
        Assert.All(ends, end => Assert.DoesNotContain("serializer", end.Output, StringComparison.OrdinalIgnoreCase));
    }

    [Fact]
    public async Task A_worker_that_finds_no_ticket_names_the_flag_that_makes_one()
    {
        OcpResult worker = (await _cluster.Ocp.RunAsync("worker --join . --wait 1s")).Expect(1);

        Assert.Matches("Waiting .*--listen.*\n.*Gave up .*--listen", worker.Errors);
    }
}

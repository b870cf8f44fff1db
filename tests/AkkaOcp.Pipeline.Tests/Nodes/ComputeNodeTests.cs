using Akka.Actor;
using AkkaOcp.Pipeline.Hosting;
using AkkaOcp.Pipeline.Nodes;

namespace AkkaOcp.Pipeline.Tests.Nodes;

public sealed class ComputeNodeTests() : Akka.TestKit.Xunit.TestKit(Hocon.Load(Settings))
{
    private const string Settings = "akka.test.single-expect-default = 1m\n" + TestSweep.Restless;

    private static CancellationToken Cancelled => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("lease-1")]
    [InlineData("worker-0")]
    public async Task A_supervisor_or_worker_that_throws_ends_its_lease_and_the_node_takes_the_next(string victim)
    {
        Func<RunChain, IChainRun> build = order => new ChainRun(order);
        IActorRef node = ChildActorOf(
            Props.Create<ComputeNode>(PipelineSettings.From(Sys.Settings.Config, workers: 1), build), Cancelled);
        node.Tell(new RunChain(1, Plans.Point(moves: long.MaxValue), 0, null, null));
        await FishForMessageAsync(message => message is ChainAdvanced, cancellationToken: Cancelled);

        Sys.ActorSelection(node.Path / victim).Tell(Kill.Instance);

        await FishForMessageAsync(message => message is ChainFailed { Lease: 1 }, cancellationToken: Cancelled);
        node.Tell(new RunChain(2, Plans.Point(), 0, null, null));
        await FishForMessageAsync(
            message => message is ChainAdvanced { Lease: 2, Status: LeaseStatus.Finished, Summary.Moves: 50_000 },
            cancellationToken: Cancelled);
    }
}

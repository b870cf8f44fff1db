using System.Net;
using System.Net.Sockets;
using AkkaOcp.Cli.Tests.Faults;
using AkkaOcp.Sweeps.Records;

namespace AkkaOcp.Cli.Tests.Cluster;

/// <summary>
/// A coordinator and workers on loopback. The sweep has no end until <see cref="FinishAsync"/> gives it one, so each
/// fault finds it running however fast the machine is.
/// </summary>
/// <param name="plan">What is computed, without the number of moves.</param>
internal sealed class TestCluster(string plan) : IDisposable
{
    // Short stretches keep the chains slow, and with them the undisturbed run short.
    private const string Settings = """
        ocp { stretch = 0.01ms, checkpoint-interval = 200ms, hand-back-timeout = 1m, cluster.leave-timeout = 2m }
        akka.cluster {
          gossip-interval = 200ms, leader-actions-interval = 200ms, unreachable-nodes-reaper-interval = 200ms
          failure-detector { heartbeat-interval = 250ms, acceptable-heartbeat-pause = 3s }
        }
        """;

    public Ocp Ocp { get; } = new();

    public OcpProcess Coordinator { get; private set; } = null!;

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public static bool HasRunOn(ChainRecord chain, OcpProcess worker) =>
        chain.Nodes.Contains($"{Environment.MachineName}:{worker.Id}");

    public void StartCoordinator(string address = "--listen 127.0.0.1:0", long moves = 5_000_000_000) =>
        Coordinator = Ocp.Start($"run {plan} --moves {moves} --out a --workers 0 {address} {Config()}");

    public OcpProcess StartWorker(string options = "--join a/cluster.ticket") =>
        Ocp.Start($"worker --workers 1 {options} {Config()}");

    public Task SavedFromAsync(OcpProcess worker) =>
        Coordinator.WaitUntilAsync(() => Ocp.Saved("a").Any(chain => HasRunOn(chain, worker)));

    public Task LossOfAsync(OcpProcess worker) => Coordinator.WaitForAsync($":{worker.Id} is lost");

    /// <summary>Starts the ended coordinator again with a few more moves, and compares with a local run.</summary>
    public async Task FinishAsync(params OcpProcess[] workers)
    {
        await Coordinator.ExitAsync();
        long moves = Ocp.Saved("a").Max(chain => chain.Summary.Moves) + 1001;
        StartCoordinator(moves: moves);
        (await Coordinator.ExitAsync()).Expect(0);
        foreach (OcpProcess worker in workers)
            (await worker.ExitAsync()).Expect(0);

        (await Ocp.RunAsync($"run {plan} --moves {moves} --out local")).Expect(0);
        Ocp.AssertSameResults("local", "a");
    }

    public void Dispose() => Ocp.Dispose();

    private string Config()
    {
        if (!File.Exists(Ocp.PathOf("quick.conf")))
            Ocp.Write("quick.conf", Settings);
        return "--akka-config quick.conf";
    }
}

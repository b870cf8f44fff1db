using System.Diagnostics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Recipes;

namespace AkkaOcp.Benchmarks.Operation;

/// <summary>What a cluster costs, with real processes on loopback.</summary>
internal static class ClusterBenchmarks
{
    private const string Endless = "--gamma 1 --moves 1e10";

    /// <summary>Long enough for the runtime to have optimised the code that runs.</summary>
    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(10);

    public static void Run(string[] parts)
    {
        if (parts is [] || parts.Contains("throughput"))
            Throughput();
        if (parts is [] || parts.Contains("coordinator"))
            Coordinator();
        if (parts is [] || parts.Contains("load"))
            Load();
    }

    // Chains of about 2 s, so that the hand-over from one to the next counts.
    private static void Throughput()
    {
        const string Plan = "--gamma 1 --n 1000 --moves 4e6 --replicas 200";
        double local = MovesPerSecond(scratch => scratch.Run($"{Plan} --workers 2"));
        double cluster = MovesPerSecond(scratch => scratch.RunOnCluster(Plan, workers: 2));
        Console.WriteLine($"One process on two cores: {local:0.00e0} moves/s");
        Console.WriteLine($"Two one-core workers:     {cluster:0.00e0} moves/s, {cluster / local:P0} of that");
    }

    private static double MovesPerSecond(Action<Scratch> start)
    {
        using var scratch = new Scratch();
        start(scratch);
        Scratch.WaitUntil(() => scratch.Progress.Moves > 0);
        Thread.Sleep(Settling);
        var before = scratch.Progress;
        Thread.Sleep(TimeSpan.FromSeconds(40));
        var after = scratch.Progress;
        return (after.Moves - before.Moves) / (after.Time - before.Time).TotalSeconds;
    }

    private static void Coordinator()
    {
        const string Small = "--n 100 --block-moves 1e10", Large = "--n 1e6 --start random --block-moves 1e10";
        double alone = Watch(Small, "1h", "commit.1", workers: 0).Cores, one = Watch(Small, "1h", "commit.1").Cores;
        double reports = Math.Max(0, one - alone);
        Console.WriteLine($"Coordinator alone: {alone:P1} of a core. Each one-core node adds {reports:P2}.");
        double block = Seconds("A block of 128 bins", Watch("--n 1000 --block-moves 16384", "2s", "block.1"));
        double small = Seconds("A checkpoint of N = 100", Watch(Small, "1ms", "commit.1"));
        double large = Seconds("A checkpoint of N = 1e6", Watch(Large, "1ms", "commit.1"));

        // With the defaults, a block has 2e6 moves and a chain is saved every 20 s.
        foreach (var (n, checkpoint) in new[] { (100, small), (1_000_000, large) })
        {
            var settings = new ChainSettings { Gamma = 1, N = n };
            double blockTime = 2e6 * CostModel.Current.SecondsPerMove(settings, CostModel.Current.RecipeFor(settings));
            double share = reports + block / blockTime + checkpoint / 20;
            Console.WriteLine($"One core of the coordinator serves {(1 - alone) / share:0} running chains of N = {n}.");
        }

        double Seconds(string what, (double Cores, double PerSecond) rate)
        {
            double seconds = (rate.Cores - one) / rate.PerSecond;
            Console.WriteLine($"{what}: {1000 * seconds:0.00} ms of CPU, at {rate.PerSecond:0.0} a second.");
            return seconds;
        }
    }

    private static (double Cores, double PerSecond) Watch(string plan, string saving, string manifest, int workers = 1)
    {
        using var scratch = new Scratch($"ocp {{ checkpoint-interval = {saving}, stretch = 10ms }}");
        Process coordinator = scratch.RunOnCluster($"{Endless} {plan}", workers);
        Scratch.WaitUntil(() => workers == 0 ? scratch.Logged("Listening") > 0 : scratch.Progress.Moves > 0);
        Thread.Sleep(Settling);
        var (clock, used, stored) = (Stopwatch.StartNew(), coordinator.TotalProcessorTime, scratch.Stored(manifest));
        Thread.Sleep(TimeSpan.FromSeconds(16));
        return (
            (coordinator.TotalProcessorTime - used) / clock.Elapsed,
            (scratch.Stored(manifest) - stored) / clock.Elapsed.TotalSeconds);
    }

    // Akka logs a warning whenever any node marks another as unreachable.
    private static void Load()
    {
        int workers = Environment.ProcessorCount + 1;
        using var scratch = new Scratch("akka { loglevel = WARNING, stdout-loglevel = WARNING }");
        Process coordinator = scratch.RunOnCluster($"{Endless} --n 1e6 --replicas {workers}", workers);
        Scratch.WaitUntil(() => scratch.Logged("has joined") == workers);
        Thread.Sleep(TimeSpan.FromMinutes(5));
        Console.WriteLine(coordinator.HasExited
            ? "The coordinator has ended."
            : $"{workers} workers on {Environment.ProcessorCount} cores for 5 min: {scratch.Stored("commit.1")} "
                + $"checkpoints of N = 1e6, {scratch.Logged("UNREACHABLE")} nodes marked unreachable");
    }
}

using System.Diagnostics;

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
        double idle = Watch("--n 100 --block-moves 1e10", "20s", "commit.1").Cores;
        Console.WriteLine($"Coordinator with one node and few saves: {idle:P1} of a core");
        Print("a block of 128 bins", Watch("--n 1000 --block-moves 16384", "2s", "block.1"));
        Print("a checkpoint of N = 100", Watch("--n 100 --block-moves 1e10", "1ms", "commit.1"));
        Print("a checkpoint of N = 1e6", Watch("--n 1e6 --start random --block-moves 1e10", "1ms", "commit.1"));

        void Print(string what, (double Cores, double PerSecond) rate) => Console.WriteLine(
            $"  {what}: {1000 * (rate.Cores - idle) / rate.PerSecond:0.0} ms of CPU, at {rate.PerSecond:0.0} a second");
    }

    private static (double Cores, double PerSecond) Watch(string plan, string checkpointInterval, string manifest)
    {
        using var scratch = new Scratch($"ocp {{ checkpoint-interval = {checkpointInterval}, stretch = 10ms }}");
        Process coordinator = scratch.RunOnCluster($"{Endless} {plan}", workers: 1);
        Scratch.WaitUntil(() => scratch.Progress.Moves > 0);
        Thread.Sleep(Settling);
        var (clock, used, stored) = (Stopwatch.StartNew(), coordinator.TotalProcessorTime, scratch.Stored(manifest));
        Thread.Sleep(TimeSpan.FromSeconds(16));
        return (
            (coordinator.TotalProcessorTime - used) / clock.Elapsed,
            (scratch.Stored(manifest) - stored) / clock.Elapsed.TotalSeconds);
    }

    // The coordinator downs a node as soon as it is marked unreachable, so each such mark shows as a loss.
    private static void Load()
    {
        int workers = Environment.ProcessorCount + 1;
        using var scratch = new Scratch();
        Process coordinator = scratch.RunOnCluster($"{Endless} --n 1e6 --replicas {workers}", workers);
        Scratch.WaitUntil(() => scratch.Logged("has joined") == workers);
        Thread.Sleep(TimeSpan.FromMinutes(5));
        Console.WriteLine(coordinator.HasExited
            ? "The coordinator has ended."
            : $"{workers} workers on {Environment.ProcessorCount} cores for 5 min: {scratch.Stored("commit.1")} "
                + $"checkpoints of N = 1e6, {scratch.Logged("is lost") + scratch.Logged("Lost touch")} losses");
    }
}

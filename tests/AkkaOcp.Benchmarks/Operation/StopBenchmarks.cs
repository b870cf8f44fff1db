using System.Diagnostics;

namespace AkkaOcp.Benchmarks.Operation;

/// <summary>The time from SIGTERM to the end of the process, at several moments of a run.</summary>
internal static class StopBenchmarks
{
    public static void Run(string[] sizes)
    {
        foreach (string n in sizes is [] ? ["1000", "1e6"] : sizes)
        {
            foreach (int seconds in new[] { 1, 3, 6, 12, 24 })
            {
                using var scratch = new Scratch();
                Process run = scratch.Run($"--gamma 1 --n {n} --replicas 2 --moves 1e11");
                Thread.Sleep(TimeSpan.FromSeconds(seconds));
                var clock = Stopwatch.StartNew();
                Scratch.Terminate(run);
                run.WaitForExit();
                Console.WriteLine(
                    $"Two chains of N = {n}, after {seconds,2} s: exit code {run.ExitCode} in "
                    + $"{clock.Elapsed.TotalSeconds:0.0} s, {scratch.Progress.Moves} moves saved");
            }
        }
    }
}

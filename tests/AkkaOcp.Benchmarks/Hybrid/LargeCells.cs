using System.Diagnostics;
using AkkaOcp.Benchmarks.Operation;
using AkkaOcp.Files.Results;
using AkkaOcp.Files.Structures;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Benchmarks.Hybrid;

/// <summary>The hybrid sampler and its forces in large cells, through the real <c>ocp</c>.</summary>
internal static class LargeCells
{
    private const string Hybrid = "--gamma 100 --sampler hybrid --potential ewald --block-moves 2e6";

    public static void Run()
    {
        TimedCommand.InScratchFolder(Million);
        TimedCommand.InScratchFolder(folder => Scale(folder, 4000, 5e7, 4e8));
        TimedCommand.InScratchFolder(folder => Scale(folder, 100_000, 1.5e8, 2.3e9));
    }

    // One worker gives the time of a move, and two the error.
    private static void Scale(string folder, int n, double alone, double moves)
    {
        string line = $"run {Hybrid} --n {n} --out run";
        PointResult warm = TimedCommand.Point(folder, $"{line} --moves 1 --workers 2");
        PointResult one = TimedCommand.Point(folder, $"{line} --moves {alone} --workers 1");
        PointResult two = TimedCommand.Point(folder, $"{line} --moves {moves} --workers 2");
        double perMove = (one.Seconds - warm.Seconds) / (one.Moves - warm.Moves);
        Console.WriteLine(
            $"N = {n}: u = {Notation.WithError(two.U, two.UErr)}, step {two.Step:0.00}, {1e9 * perMove:0} ns a move, "
            + $"cost {two.UErr * two.UErr * two.Moves * perMove:0.0e0}, two workers "
            + $"{perMove * (two.Moves - one.Moves) / (two.Seconds - one.Seconds):0.00} times as fast");
    }

    private static void Million(string folder)
    {
        const int N = 2 * 80 * 80 * 80;
        var start = Chain.Start(new() { Gamma = 1, N = N, Start = StartKind.Random }).Checkpoint().Ions;
        AtomicFile.Write(
            Path.Combine(folder, "ions.data"), writer => StructureWriter.WriteLammpsData(writer, start, ""));
        foreach (string potential in new[] { "aaep", "ewald" })
        {
            var forces = TimedCommand.Ocp(folder, $"energy ions.data --potential {potential} --forces f.csv");
            string options = $"--gamma 100 --sampler hybrid --potential {potential} --n {N} --start bcc --warmup 3e7";
            var run = TimedCommand.Ocp(folder, $"run {options} --moves 1e10 --max-time 14s --out {potential}", 75);

            using var scratch = new Scratch();
            Process stopped = scratch.Run($"{options} --moves 1e10");
            Thread.Sleep(TimeSpan.FromSeconds(5));
            var clock = Stopwatch.StartNew();
            Scratch.Terminate(stopped);
            stopped.WaitForExit();
            Console.WriteLine(
                $"N = {N}, {potential}: energy --forces in {forces.Seconds:0.0} s, a chain in "
                + $"{run.PeakMegabytes:0} MB, exit code {stopped.ExitCode} {clock.Elapsed.TotalSeconds:0.0} s "
                + "after SIGTERM");
        }
    }
}

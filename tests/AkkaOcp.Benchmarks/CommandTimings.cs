using System.Diagnostics;
using AkkaOcp.Files.Results;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Benchmarks;

/// <summary>Whole runs of the real <c>ocp</c>: actors, journal, energy tracking and start-up included.</summary>
internal static class CommandTimings
{
    private const string Cold = "--warmup 0 --start random";

    private static readonly string[] Runs =
    [
        "--gamma 1 --n 100 --moves 5e7 --workers 1",
        "--gamma 1 --n 1e3 --moves 1e7 --workers 1 --engine direct",
        $"--gamma 1 --n 1e4 --moves 1e6 {Cold} --workers 1 --engine direct",
        $"--gamma 1 --n 1e5 --moves 2e5 {Cold} --workers 1 --engine direct",
        $"--gamma 1 --n 1e5 --moves 2e5 {Cold} --workers 2 --engine direct",
        "--gamma 0.1,0.3,1,3,10 --n 100,150,200,300 --moves 1e7 --workers 1",
        "--gamma 0.1,0.3,1,3,10 --n 100,150,200,300 --moves 1e7 --workers 2",
        "--gamma 1 --n 1e3 --moves 1e7 --workers 1",
        "--gamma 1 --n 1e3 --moves 1e7 --workers 1 --potential ewald",
        "--gamma 1 --n 1e4 --moves 1e7 --workers 1",
        "--gamma 1 --n 1e4 --moves 1e7 --workers 1 --potential ewald",
        "--gamma 1 --n 1e4 --moves 1e7 --workers 1 --structure",
        "--gamma 1 --n 1e5 --moves 1e7 --workers 1",
        $"--gamma 1 --n 1e6 --moves 1e7 {Cold} --workers 1",
        $"--gamma 1 --n 1e6 --moves 1e7 {Cold} --workers 2",
        $"--gamma 1 --n 1e6 --moves 1e7 {Cold} --workers 2 --structure",
        "--gamma 0.1 --n 1e6 --moves 1e7 --workers 2",
        $"--gamma 1 --n 1e7 --moves 1e7 {Cold} --workers 2",
    ];

    public static void Run(string folder)
    {
        Directory.CreateDirectory(folder);
        CsvTable.Write(Path.Combine(folder, "commands.csv"), Runs.Select(Time).ToList());
    }

    private static Row Time(string options)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("ocp-benchmark-");
        try
        {
            var start = new ProcessStartInfo(
                Path.Combine(AppContext.BaseDirectory, "ocp"), ["run", .. options.Split(' '), "--out", scratch.FullName])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
            long began = Stopwatch.GetTimestamp(), peak = 0;
            using Process ocp = Process.Start(start)!;
            Task<string> errors = ocp.StandardError.ReadToEndAsync();
            ocp.BeginOutputReadLine();
            while (!ocp.WaitForExit(50))
                peak = Math.Max(peak, PeakBytes(ocp));
            double wall = Stopwatch.GetElapsedTime(began).TotalSeconds;
            if (ocp.ExitCode != 0)
                throw new InvalidOperationException($"ocp run {options} failed: {errors.Result}");

            IReadOnlyList<PointResult> points = ResultsJson.Read(scratch.FullName).Points;
            double perMove = 1e6 * points.Sum(point => point.Seconds) / points.Sum(point => point.Moves + point.WarmupMoves);
            var row = new Row(options, Digits.Three(wall), Digits.Three(perMove), peak / 1_000_000);
            Console.WriteLine(row);
            return row;
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static long PeakBytes(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0; // It has just ended.
        }
    }

    private sealed record Row(string Options, double WallSeconds, double MicrosecondsPerMove, long PeakMegabytes);
}

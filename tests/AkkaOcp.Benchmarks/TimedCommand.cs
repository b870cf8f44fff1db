using System.Diagnostics;
using AkkaOcp.Files.Results;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Benchmarks;

/// <summary>Runs the real <c>ocp</c> to its end, and measures it.</summary>
internal static class TimedCommand
{
    public static void InScratchFolder(Action<string> work)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("ocp-benchmark-");
        try
        {
            work(folder.FullName);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>Runs a sweep of one point into the folder "run".</summary>
    public static PointResult Point(string folder, string line, string? ocp = null)
    {
        Ocp(folder, line, ocp: ocp);
        return ResultsJson.Read(Path.Combine(folder, "run")).Points.Single();
    }

    public static (double Seconds, double PeakMegabytes, string Output) Ocp(
        string folder, string line, int exitCode = 0, string? ocp = null)
    {
        ocp ??= Path.Combine(AppContext.BaseDirectory, "ocp.dll");
        var start = new ProcessStartInfo("dotnet", [ocp, .. line.Split(' ')])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var clock = Stopwatch.StartNew();
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync(), errors = process.StandardError.ReadToEndAsync();
        long peak = 0;
        while (!process.WaitForExit(50))
        {
            process.Refresh();
            try
            {
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // It has just ended.
            }
        }

        return process.ExitCode == exitCode
            ? (clock.Elapsed.TotalSeconds, peak / 1e6, output.Result)
            : throw new InvalidOperationException($"Exit code {process.ExitCode}: {errors.Result}");
    }
}

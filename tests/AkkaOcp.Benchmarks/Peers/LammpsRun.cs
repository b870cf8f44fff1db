using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using AkkaOcp.Files.Results;
using AkkaOcp.Files.Structures;
using AkkaOcp.Physics;

namespace AkkaOcp.Benchmarks.Peers;

/// <summary>Runs plasma.in on one core.</summary>
internal static partial class LammpsRun
{
    public static PeerRun Of(
        string folder, Configuration start, double gamma, params (string Name, double Value)[] set)
    {
        AtomicFile.Write(
            Path.Combine(folder, "ions.data"), writer => StructureWriter.WriteLammpsData(writer, start, ""));
        string log = Execute(folder,
        [
            "-log", "none", "-in", Path.Combine(AppContext.BaseDirectory, "Peers", "plasma.in"),
            .. set.Append((Name: "gamma", Value: gamma))
                .SelectMany(v => new[] { "-var", v.Name, v.Value.ToString(CultureInfo.InvariantCulture) }),
        ]);

        // The log has the discarded run, and then the measured one.
        double[][] runs = [.. log.Split("Step ")[1..].Select(run => Sample().Matches(run).Select(Number).ToArray())];
        double seconds = Number(LoopTime().Matches(log)[^1]) * Number(CpuUse().Matches(log)[^1]) / 100;
        return new(runs[1][1..], seconds, runs[0][0]);
    }

    private static string Execute(string folder, string[] arguments)
    {
        var start = new ProcessStartInfo("lmp", arguments) { WorkingDirectory = folder, RedirectStandardOutput = true };
        start.Environment["OMP_NUM_THREADS"] = "1";
        using Process lmp = Process.Start(start)!;
        string log = lmp.StandardOutput.ReadToEnd();
        lmp.WaitForExit();
        return lmp.ExitCode == 0
            ? log
            : throw new InvalidOperationException($"LAMMPS failed: {log[^Math.Min(log.Length, 500)..]}");
    }

    private static double Number(Match match) => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^ *\d+ +-?\d+\.\d+ +(-?\d+\.\d+)\s*$", RegexOptions.Multiline)]
    private static partial Regex Sample();

    [GeneratedRegex(@"Loop time of (\S+)")]
    private static partial Regex LoopTime();

    [GeneratedRegex(@"([\d.]+)% CPU use")]
    private static partial Regex CpuUse();
}

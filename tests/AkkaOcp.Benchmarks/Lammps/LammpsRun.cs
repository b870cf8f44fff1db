using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using AkkaOcp.Files.Results;
using AkkaOcp.Files.Structures;
using AkkaOcp.Physics;

namespace AkkaOcp.Benchmarks.Lammps;

/// <summary>One run of plasma.in on one core.</summary>
/// <param name="Energies">u at each sample of the measured steps.</param>
/// <param name="Seconds">The CPU time of those steps.</param>
/// <param name="MeshOffset">PPPM's u less the exact one, as the mean over the first and the last configuration.</param>
internal sealed partial record LammpsRun(double[] Energies, double Seconds, double MeshOffset)
{
    public static LammpsRun Of(Configuration start, double gamma, params (string Name, double Value)[] variables)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("ocp-lammps-");
        try
        {
            AtomicFile.Write(
                Path.Combine(scratch.FullName, "ions.data"),
                writer => StructureWriter.WriteLammpsData(writer, start, ""));
            string log = Execute(scratch.FullName, [("gamma", gamma), .. variables]);
            Configuration end = StructureFile.Read(Path.Combine(scratch.FullName, "final.data")).Ions;

            // The log has the discarded run, and then the measured one.
            double[][] runs =
                [.. log.Split("Step ")[1..].Select(run => Sample().Matches(run).Select(Number).ToArray())];
            double exact = gamma * (Energy.Exact(start, Potential.Ewald) + Energy.Exact(end, Potential.Ewald));
            return new LammpsRun(
                runs[1][1..],
                Number(LoopTime().Matches(log)[^1]) * Number(CpuUse().Matches(log)[^1]) / 100,
                (runs[0][0] + runs[1][^1] - exact) / 2);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static string Execute(string folder, (string Name, double Value)[] variables)
    {
        string[] arguments =
        [
            "-log", "none", "-in", Path.Combine(AppContext.BaseDirectory, "Lammps", "plasma.in"),
            .. variables.SelectMany(v => new[] { "-var", v.Name, v.Value.ToString(CultureInfo.InvariantCulture) }),
        ];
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

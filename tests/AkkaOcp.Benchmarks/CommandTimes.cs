using System.Text.Json;
using static AkkaOcp.Benchmarks.TimedCommand;

namespace AkkaOcp.Benchmarks;

/// <summary>What a user waits for: dry runs against real ones, refusals, and sweeps of many points.</summary>
internal static class CommandTimes
{
    private static readonly string[] Plans =
    [
        "--gamma 0.1,1,10 --n 100,250,1000,2000 --moves 4e6",
        "--gamma 100 --n 1e4 --moves 1e7",
        "--gamma 1 --n 100,1000 --potential ewald --structure --moves 4e6",
        "--gamma 10 --n 500 --target-error 4e-4 --replicas 2",
        "--gamma 1 --n 1e6 --moves 4e6",
    ];

    /// <summary>A dry run's time, memory and disk beside those of the run itself.</summary>
    public static void DryRuns(string[] plans) => InScratchFolder(folder =>
    {
        Console.WriteLine("estimated s  real s  ratio  estimated MB  real MB  estimated disk MB  real  plan");
        foreach (string plan in plans.Length > 0 ? plans : Plans)
        {
            string output = Guid.NewGuid().ToString("N"), run = $"run {plan} --out {output} --json";
            using var estimate = JsonDocument.Parse(Ocp(folder, run + " --dry-run").Output);
            var (seconds, megabytes, _) = Ocp(folder, run);
            double Estimated(string field) => estimate.RootElement.GetProperty(field).GetDouble();
            double disk = new DirectoryInfo(Path.Combine(folder, output))
                .EnumerateFiles("*", SearchOption.AllDirectories).Sum(file => file.Length);
            Console.WriteLine(
                $"{Estimated("seconds"),11:F1} {seconds,7:F1} {Estimated("seconds") / seconds,6:F2} " +
                $"{Estimated("memory_bytes") / 1e6,13:F0} {megabytes,8:F0} " +
                $"{Estimated("disk_bytes") / 1e6,18:F1} {disk / 1e6,5:F1}  {plan}");
        }
    });

    /// <summary>Requests beyond the limits, and how the cost grows with the number of points below them.</summary>
    public static void Limits() => InScratchFolder(folder =>
    {
        File.WriteAllText(Path.Combine(folder, "deep.toml"), "gamma = " + new string('[', 900_000));
        File.WriteAllText(Path.Combine(folder, "large.csv"), new string('1', 200_000_000));
        File.WriteAllText(Path.Combine(folder, "junk.csv"), string.Concat(Enumerable.Repeat("1, 2; \"a\n", 1_000_000)));
        Console.WriteLine("     s    MB  command");
        Report("N = 1e12", "run --gamma 1 --n 1e12", exitCode: 2);
        Report("4e6 points", $"run --gamma {List(2000)} --n {List(2000)}", exitCode: 2);
        Report("1e6 chains", $"run --gamma {List(10)} --n {List(10)} --replicas 1e4", exitCode: 2);
        Report("deep nesting", "run deep.toml", exitCode: 2);
        Report("a table of 200 MB", "fit large.csv", exitCode: 2);
        Report("8 MB of junk", "fit junk.csv", exitCode: 2);
        foreach (int points in new[] { 250, 500, 1000, 2000 })
        {
            string run = $"run --gamma {List(points / 10)} --n {List(10)} --warmup 1e3 --out {points}";
            Report($"{points} points: start", run + " --moves 2e3");
            Report($"{points} points: extend", run + " --moves 4e3");
            Report($"{points} points: report", $"report {points}");
        }

        static string List(int count) => string.Join(',', Enumerable.Range(2, count));

        void Report(string what, string line, int exitCode = 0)
        {
            var (seconds, megabytes, _) = Ocp(folder, line, exitCode);
            Console.WriteLine($"{seconds,6:F2} {megabytes,5:F0}  {what}");
        }
    });
}

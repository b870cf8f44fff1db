using AkkaOcp.Files.Results;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Benchmarks;

/// <summary>Whole runs of the real <c>ocp</c>: actors, journal, energy tracking and start-up included.</summary>
internal static class WholeRuns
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
        var rows = new List<Row>();
        foreach (string options in Runs)
            TimedCommand.InScratchFolder(scratch => rows.Add(Time(options, scratch)));
        Directory.CreateDirectory(folder);
        CsvTable.Write(Path.Combine(folder, "commands.csv"), rows);
    }

    private static Row Time(string options, string scratch)
    {
        var (seconds, megabytes, _) = TimedCommand.Ocp(scratch, $"run {options} --out run");
        IReadOnlyList<PointResult> points = ResultsJson.Read(Path.Combine(scratch, "run")).Points;
        double perMove = points.Sum(point => point.Seconds) / points.Sum(point => point.Moves + point.WarmupMoves);
        var row = new Row(
            $"ocp run {options}", Digits.Three(seconds), Digits.Three(1e6 * perMove), Digits.Three(megabytes));
        Console.WriteLine(row);
        return row;
    }

    private sealed record Row(string Command, double WallSeconds, double MicrosecondsPerMove, double PeakMegabytes);
}

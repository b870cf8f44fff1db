using System.Diagnostics;
using System.Globalization;
using AkkaOcp.Files.Tests.Edges;

namespace AkkaOcp.Benchmarks;

/// <summary>Holds random points of the whole accepted space to what physics guarantees.</summary>
internal static class EdgeSurvey
{
    /// <param name="arguments">The first seed, the number of cases, and the most ions.</param>
    public static void Run(string[] arguments)
    {
        int Given(int place, int usual) =>
            place < arguments.Length ? int.Parse(arguments[place], CultureInfo.InvariantCulture) : usual;
        var all = new List<(string Check, string? Fault)>();
        foreach (int seed in Enumerable.Range(Given(0, 1), Given(1, 400)))
        {
            var at = EdgeCase.Draw(seed, Given(2, 600));
            var clock = Stopwatch.StartNew();
            var checks = new Guarantees(at, moves: 100_000 + 300L * at.N).Run().Checks;
            foreach (var (check, fault) in checks.Where(check => check.Fault is not null))
                Console.WriteLine($"{at}\n    {check}: {fault}");
            if (clock.Elapsed.TotalSeconds > 10)
                Console.WriteLine($"{at}\n    took {clock.Elapsed.TotalSeconds:0} s");
            all.AddRange(checks);
        }

        Console.WriteLine("| Check | Applied | Failed |");
        foreach (var check in all.GroupBy(check => check.Check).OrderBy(check => check.Key, StringComparer.Ordinal))
            Console.WriteLine($"| {check.Key} | {check.Count()} | {check.Count(one => one.Fault is not null)} |");
    }
}

using System.Globalization;

namespace AkkaOcp.Benchmarks.Operation;

/// <summary>Suspends a sweep at random points of a save, for a report or a takeover from another host.</summary>
internal static class SuspensionBenchmarks
{
    private static readonly string[] Disks = ["no-locks", "network", "no-locks", "network", "local"];

    private static readonly string[] Ocp =
    [
        Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
        Path.Combine(AppContext.BaseDirectory, "ocp.dll"),
    ];

    /// <param name="arguments">The number of suspensions, and a seed.</param>
    public static void Run(string[] arguments)
    {
        int[] numbers = [.. arguments.Select(text => int.Parse(text, CultureInfo.InvariantCulture))];
        (int count, var random) = (numbers is [] ? 50 : numbers[0], new Random(numbers.ElementAtOrDefault(1)));
        foreach (var trials in Enumerable.Range(0, count).GroupBy(trial => Disks[trial % Disks.Length]))
        {
            using var sweep = new SuspendedSweep(Ocp, trials.Key);
            if (!sweep.CanRun)
                throw new InvalidOperationException("This needs Linux and a C compiler.");
            foreach (int trial in trials)
            {
                string call = random.GetItems(sweep.Calls, 1)[0];
                (var visit, int after) = ((Visit)(trial / Disks.Length % 4), call == "rename" ? 0 : random.Next(40));
                Console.WriteLine($"{trials.Key,-9} ahead of {call,-6} {after + 1,2}: {visit}");
                sweep.Try(visit, call, after, random);
            }

            sweep.Finish();
        }

        Console.WriteLine($"{count} suspensions lost nothing, and the results are those of undisturbed runs.");
    }
}

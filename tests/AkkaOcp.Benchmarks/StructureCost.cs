using System.Globalization;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Observables;

namespace AkkaOcp.Benchmarks;

/// <summary>What g(r) and S(k) add to a chain at Γ = 1: CPU time with and without, in turns.</summary>
internal static class StructureCost
{
    private const int Turns = 4;

    /// <param name="sizes">The N to time. By default from 10 to 10⁶.</param>
    public static void Run(string[] sizes)
    {
        int[] ns = sizes.Length == 0
            ? [10, 100, 300, 1000, 3000, 10_000, 100_000, 1_000_000]
            : [.. sizes.Select(n => (int)double.Parse(n, CultureInfo.InvariantCulture))];
        Console.WriteLine("| N | sweeps between samples | µs a move | with structure | added |\n|---|---|---|---|---|");
        foreach (int n in ns)
        {
            var settings = new ChainSettings { Gamma = 1, N = n, WarmupMoves = 100_000 };
            var plain = Chain.Start(settings);
            plain.Advance(0);
            var measuring = Chain.Resume(settings, plain.Checkpoint());
            measuring.Measure(Observable.Structure);

            // The first turn compiles and allocates, and is not timed.
            long interval = new StructureMeasurement(settings).Interval, turn = interval * (1 + 400_000 / interval);
            double without = 0, with = 0;
            for (int i = 0; i <= Turns; i++)
            {
                without += Math.Sign(i) * Microseconds(plain, (i + 1) * turn) / (Turns * turn);
                with += Math.Sign(i) * Microseconds(measuring, (i + 1) * turn) / (Turns * turn);
            }

            Console.WriteLine(FormattableString.Invariant(
                $"| {n} | {(double)interval / n:F1} | {without:F3} | {with:F3} | {100 * (with / without - 1):F0}% |"));
        }
    }

    private static double Microseconds(Chain chain, long length)
    {
        TimeSpan before = Environment.CpuUsage.TotalTime;
        chain.Advance(length);
        return (Environment.CpuUsage.TotalTime - before).TotalMicroseconds;
    }
}

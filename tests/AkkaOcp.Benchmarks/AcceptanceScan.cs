using System.Diagnostics;
using AkkaOcp.Files.Results;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Samplers.Metropolis;
using AkkaOcp.Statistics;

namespace AkkaOcp.Benchmarks;

/// <summary>
/// Which acceptance gives the smallest error per second. u_err² × moves hardly depends on N, so it is measured in a
/// small cell, where a run spans thousands of correlation times. The time of a move is that of N = 10⁴.
/// </summary>
internal static class AcceptanceScan
{
    private const int SmallN = 300, LargeN = 10_000, Samples = 4000, Pieces = 4;

    public static void Run(string folder)
    {
        var rows = new List<Row>();
        foreach (double gamma in new[] { 1.0, 3, 10, 100 })
        {
            // At Γ = 1 even a step of half the box is accepted half the time.
            foreach (double acceptance in gamma == 1 ? [0.5, 0.6, 0.7] : new[] { 0.15, 0.2, 0.3, 0.4, 0.5, 0.6 })
            {
                var settings = new ChainSettings { Gamma = gamma, N = SmallN, Acceptance = acceptance };
                double variance = ErrorSquaredTimesMoves(settings), time = Microseconds(settings with { N = LargeN });
                rows.Add(new(gamma, acceptance, Digits.Three(variance),
                    Digits.Three(time), Digits.Three(variance * time * 1e-6)));
                Console.WriteLine(rows[^1]);
            }
        }

        Directory.CreateDirectory(folder);
        CsvTable.Write(Path.Combine(folder, "acceptance.csv"), rows);
    }

    // The mean of a few separate estimates, each good to about 12%.
    private static double ErrorSquaredTimesMoves(ChainSettings settings)
    {
        long block =
            (long)(Math.Max(10, TypicalMetropolis.SweepsPerSample(settings.Gamma)) * SmallN * Samples / Pieces / 8);
        return Chain.Start(settings with { BlockMoves = block }).Advance(8 * Pieces * block)
            .Where(closed => !closed.IsWarmup)
            .Chunk(8)
            .Select(piece => MeanError.Of(new BinnedSeries(piece.SelectMany(b => b.Bins).Select(bin => bin.U)))!.Error)
            .Average(error => error * error * 8 * block);
    }

    private static double Microseconds(ChainSettings settings)
    {
        const int Moves = 2_000_000;
        var chain = Chain.Start(settings with { WarmupMoves = 500_000, Start = StartKind.Tiled });
        chain.Advance(0);
        long began = Stopwatch.GetTimestamp();
        chain.Advance(Moves);
        return Stopwatch.GetElapsedTime(began).TotalMicroseconds / Moves;
    }

    private sealed record Row(
        double Gamma, double Acceptance,
        double ErrorSquaredTimesMoves, double Microseconds, double ErrorSquaredTimesSeconds);
}

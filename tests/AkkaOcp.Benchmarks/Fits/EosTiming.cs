using System.Diagnostics;
using AkkaOcp.Physics.Theory;

namespace AkkaOcp.Benchmarks;

/// <summary>Times the shipped equation of state.</summary>
internal static class EosTiming
{
    public static void Run()
    {
        var clock = Stopwatch.StartNew();
        double sum = Eos.Shipped.At(50).F;
        Console.WriteLine($"The first answer, with compiling: {clock.Elapsed.TotalMilliseconds:0} ms");
        foreach (double gamma in new[] { 50, 500 })
        {
            double least = double.MaxValue;
            for (int round = 0; round < 20; round++)
            {
                clock.Restart();
                for (int i = 0; i < 20_000; i++)
                    sum += Eos.Shipped.At(gamma + 1e-3 * i).F;
                least = Math.Min(least, clock.Elapsed.TotalMicroseconds / 20_000);
            }

            Console.WriteLine($"Γ = {gamma}: {least:0.0} µs an answer");
        }

        GC.KeepAlive(sum);
    }
}

using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Observables;

/// <summary>The wave vectors k = 2πn/L with n² from <paramref name="First"/> to <paramref name="Last"/>.</summary>
internal readonly record struct WaveShell(int First, int Last)
{
    private const double LargestK = 10;

    // Beyond this n², a shell's vectors are so dense that an integral gives their mean length to 1e-4.
    private const int LargestCounted = 4096;

    /// <summary>
    /// The shells of S(k), from 2π/L to ka = 10. Each is up to 0.1/a or 9% wide, whichever is less, so the box's six
    /// smallest k stand alone. They follow from N alone, and stored runs depend on that rule.
    /// </summary>
    public static WaveShell[] Of(Box box)
    {
        double unit = 2 * Math.PI / box.Side;
        int largest = (int)(LargestK * LargestK / (unit * unit));
        var shells = new List<WaveShell>();
        for (int first = 1; first <= largest; first++)
        {
            if (!IsSumOfThreeSquares(first))
                continue;
            double end = Math.Min(1.09 * Math.Sqrt(first), Math.Sqrt(first) + 0.1 / unit);
            shells.Add(new(first, Math.Min((int)(end * end), largest)));
            first = shells[^1].Last;
        }

        return [.. shells];
    }

    /// <summary>The mean |k| of the shell's vectors, in 1/a.</summary>
    public double MeanK(Box box) =>
        2 * Math.PI / box.Side * (Last <= LargestCounted ? CountedMean() : IntegratedMean());

    /// <summary>One of the shell's n, each as likely as any other, without its signs.</summary>
    public (uint A, uint B, uint C) Draw(ref SplitMix random)
    {
        int reach = (int)Math.Sqrt(Last);
        while (true)
        {
            ulong bits = random.Next();
            int a = Component(bits), b = Component(bits >> 21), c = Component(bits >> 42);
            if ((uint)(a * a + b * b + c * c - First) <= (uint)(Last - First))
                return ((uint)Math.Abs(a), (uint)Math.Abs(b), (uint)Math.Abs(c));
        }

        int Component(ulong bits) => (int)((bits & 0x1FFFFF) * (ulong)(2 * reach + 1) >> 21) - reach;
    }

    // Legendre: all but 4^a (8b + 7).
    private static bool IsSumOfThreeSquares(int n) => n % 4 == 0 ? IsSumOfThreeSquares(n / 4) : n % 8 != 7;

    private double CountedMean()
    {
        double sum = 0, count = 0;
        for (int a = 0; a * a <= Last; a++)
        {
            for (int b = 0, plane; (plane = a * a + b * b) <= Last; b++)
            {
                for (int c = (int)Math.Ceiling(Math.Sqrt(Math.Max(0, First - plane))); plane + c * c <= Last; c++)
                {
                    int signs = 1 << (Math.Sign(a) + Math.Sign(b) + Math.Sign(c));
                    (sum, count) = (sum + signs * Math.Sqrt(plane + c * c), count + signs);
                }
            }
        }

        return sum / count;
    }

    private double IntegratedMean()
    {
        double low = First - 0.5, high = Last + 0.5;
        return 0.75 * (high * high - low * low) / (high * Math.Sqrt(high) - low * Math.Sqrt(low));
    }
}

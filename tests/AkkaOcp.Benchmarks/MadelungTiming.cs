using System.Runtime.CompilerServices;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Potentials;
using MathNet.Numerics;

namespace AkkaOcp.Benchmarks;

/// <summary>
/// The paper's timing of the bcc Madelung constant: one ion against the N − 1 others in a scalar loop, with the AAEP
/// and with its Ewald sum over n = −6 … 6. It found a ratio of 230.
/// </summary>
internal static class MadelungTiming
{
    private const int Terms = 6;

    public static void Run()
    {
        Console.WriteLine("| N | M, AAEP | M, Ewald | AAEP, ns an ion | Ewald | ratio | `ocp madelung` |");
        Console.WriteLine("|---|---|---|---|---|---|---|");
        foreach (int cells in new[] { 4, 8, 17 })
        {
            Configuration ions = Lattice.Bcc.Fill(cells);
            var box = new Box(ions.Count);
            var aaep = Time(box.N, () => default(Aaep).Background(box) + HalfSum(ions, default(Aaep).Plain));
            var ewald = Time(box.N, () => -1.760118884 / 2 / box.Reach + HalfSum(ions, PapersEwald));
            var ours = Time(box.N, () => Madelung.Aaep(Lattice.Bcc, cells));
            Console.WriteLine(
                $"| {box.N} | {aaep.M:F7} | {ewald.M:F7} | {aaep.Ns:F1} | {ewald.Ns:F0} | {ewald.Ns / aaep.Ns:F0} "
                + $"| {ours.Ns:F2} |");
        }

        long n = Lattice.Fcc.Ions(369);
        var largest = Time(n, () => Madelung.Aaep(Lattice.Fcc, 369));
        Console.WriteLine($"fcc, N = {n}: M = {largest.M:F10} in {largest.Ns * n / 1e6:F0} ms");
    }

    // CPU time per ion, in the second of two rounds: the first lets the runtime optimise.
    private static (double M, double Ns) Time(long n, Func<double> constant)
    {
        double m = 0, nanoseconds = 0;
        for (int round = 0; round < 2; round++)
        {
            TimeSpan start = Environment.CpuUsage.TotalTime, spent = default;
            long calls = 0;
            for (; spent.TotalSeconds < 0.3; spent = Environment.CpuUsage.TotalTime - start)
            {
                for (long end = 2 * calls + 1; calls < end; calls++)
                    m = constant();
            }

            nanoseconds = spent.TotalNanoseconds / calls / n;
        }

        return (m, nanoseconds);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double HalfSum(Configuration ions, Func<double, double, double, double> potential)
    {
        const double L = Position.Side;
        double sum = 0;
        for (int j = 1; j < ions.Count; j++)
            sum += potential((int)ions.X[j] / L, (int)ions.Y[j] / L, (int)ions.Z[j] / L);
        return sum / 2 / new Box(ions.Count).Side;
    }

    // L (v₁ + v₂) term by term, as the paper writes it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double PapersEwald(double x, double y, double z)
    {
        double sum = -1;
        for (int i = -Terms; i <= Terms; i++)
        {
            for (int j = -Terms; j <= Terms; j++)
            {
                for (int k = -Terms; k <= Terms; k++)
                {
                    double r = Math.Sqrt((x + i) * (x + i) + (y + j) * (y + j) + (z + k) * (z + k));
                    double n2 = i * i + j * j + k * k, phase = 2 * Math.PI * (i * x + j * y + k * z);
                    sum += SpecialFunctions.Erfc(Math.Sqrt(Math.PI) * r) / r;
                    if (n2 > 0)
                        sum += Math.Exp(-Math.PI * n2) / (Math.PI * n2) * Math.Cos(phase);
                }
            }
        }

        return sum;
    }
}

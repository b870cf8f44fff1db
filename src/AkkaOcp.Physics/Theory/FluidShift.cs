using AkkaOcp.Physics.Model;
using MathNet.Numerics;

namespace AkkaOcp.Physics.Theory;

/// <summary>δ = u(N) − u(∞) by linear screening theory. It has no free parameter, and costs microseconds.</summary>
internal static class FluidShift
{
    // The simple cubic lattice's energy per ion is −Γ/(2 r_m) times this.
    private const double CubicMadelung = 1.760118884;
    private const int Reach = 30;

    // The number of integer vectors n with each |n|² up to Reach².
    private static readonly int[] Shells = CountShells();

    public static double Of(double gamma, int n, Plasma plasma)
    {
        var (coupling, box) = (gamma * plasma.Charges(n).MeanSquare, new Box(n));
        return OfEwald(coupling, box, plasma.Kappa)
            + (plasma.Potential == Potential.Aaep ? OfAngularAverage(coupling, box) : 0);
    }

    /// <summary>
    /// What u gains because n ions cannot hold the fractions exactly, and a bound on the error of that. Screening adds
    /// the energies of the clouds and the background, of which only the size is allowed for.
    /// </summary>
    public static (double Shift, double Allowance) OfRounding(double gamma, int n, Plasma plasma)
    {
        if (plasma.Mixture is not { } asked || asked.In(n) is var run && run == asked)
            return default;
        double Linear(Mixture of) =>
            of.Species.Sum(x => x.Fraction * PotekhinChabrier.Published.Energy(of.GammaOf(x.Z, gamma)));
        double linear = Linear(run) - Linear(asked);
        double beyond = Mixing.Published(run, gamma).U - Mixing.Published(asked, gamma).U;
        return plasma.Kappa == 0
            ? (linear + beyond, 0.02 * Math.Abs(linear) + 0.5 * Math.Abs(beyond))
            : (0, Math.Abs(linear) + Math.Abs(beyond)
                + gamma * (0.5 + plasma.Kappa / 2) * Math.Abs(run.MeanSquare - asked.MeanSquare));
    }

    /// <summary>
    /// The shift of Ewald's potential: the missing mode k = 0, and the images of the screening cloud.
    /// </summary>
    public static double OfEwald(double gamma, Box box, double kappa = 0) => OfMissingMode(gamma, box, kappa)
        + (gamma / (2 * box.Side) * ImageSum(Math.Sqrt((3 * gamma) + (kappa * kappa)) * box.Side));

    public static double OfMissingMode(double gamma, Box box, double kappa) =>
        -0.5 / box.N / (1 + (kappa * kappa / (3 * gamma)));

    /// <summary>Σ exp(−x|n|)/|n| over n ≠ 0. Ewald's split makes it converge in a few shells for any x = κL.</summary>
    internal static double ImageSum(double x)
    {
        if (x > 40)
            return 6 * Math.Exp(-x);

        const double split = 2;
        double shift = x / (2 * split);
        double sum = Smooth(0) + (x * SpecialFunctions.Erfc(shift))
            - (2 * split / Constants.SqrtPi * Math.Exp(-shift * shift));
        for (int square = 1; square <= 36; square++)
        {
            double r = Math.Sqrt(square);
            double near = (Math.Exp(x * r) * SpecialFunctions.Erfc((split * r) + shift))
                + (Math.Exp(-x * r) * SpecialFunctions.Erfc((split * r) - shift));
            sum += Shells[square] * ((near / (2 * r)) + Smooth(4 * Math.PI * Math.PI * square));
        }

        return sum;

        double Smooth(double k2) => 4 * Math.PI * Math.Exp(-(k2 + (x * x)) / (4 * split * split)) / (k2 + (x * x));
    }

    /// <summary>
    /// What the AAEP adds. Each mode k holds F(A)/2 = −A²/(2 + 2A) of correlation energy, with A = 3Γ/k² for Ewald and
    /// A (1 − W(k r_m)) for the AAEP. The terms oscillate, so a smooth window ends the sum.
    /// </summary>
    public static double OfAngularAverage(double gamma, Box box)
    {
        double sum = 0;
        for (int square = 1; square < Shells.Length; square++)
        {
            double radius = Math.Sqrt(square), k = 2 * Math.PI * radius / box.Side, x = k * box.Reach;
            double a = 3 * gamma / (k * k), w = 3 * (Math.Sin(x) - (x * Math.Cos(x))) / (x * x * x);

            // F(A − AW) − F(A), arranged so that nothing cancels when A is large.
            double change = a * w * (1 - (1 / ((1 + a) * (1 + a - (a * w)))));
            sum += Shells[square] * change * Math.Exp(-Math.Pow(1.6 * radius / Reach, 8));
        }

        return (gamma * ((CubicMadelung / 2) - 0.9) / box.Reach) + (sum / (2.0 * box.N));
    }

    private static int[] CountShells()
    {
        int[] shells = new int[(Reach * Reach) + 1];
        for (int i = -Reach; i <= Reach; i++)
        {
            for (int j = -Reach; j <= Reach; j++)
            {
                for (int k = 0, square; (square = (i * i) + (j * j) + (k * k)) < shells.Length; k++)
                    shells[square] += k == 0 ? 1 : 2;
            }
        }

        return shells;
    }
}

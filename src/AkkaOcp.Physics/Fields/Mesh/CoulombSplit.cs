using MathNet.Numerics.Integration;
using MathNet.Numerics.LinearAlgebra;

namespace AkkaOcp.Physics.Fields;

/// <summary>
/// 1/r as a short part s(r) = 1/r − P(u)/r_c, with u = 1 − r²/r_c², which ends at r_c, and a smooth rest with the
/// transform (4π/k²) F(k). P makes s and its slope vanish at r_c. Its other coefficients minimise what is left of F
/// beyond the mesh's reach, by least squares. Lengths are in L.
/// </summary>
internal sealed class CoulombSplit
{
    private static readonly GaussLegendreRule Rule = new(0, 1, 64);
    private static readonly double[] Nodes = Rule.Abscissas, Weights = Rule.Weights;

    private readonly double[] _coefficients;

    public CoulombSplit(double cutoff, int points, int degree)
    {
        Cutoff = cutoff;
        _coefficients = new double[degree + 1];
        (_coefficients[0], _coefficients[1]) = (1, 0.5);

        // κ = k r_c, from just below the mesh's Nyquist wave. The weight lies between those of potential and force.
        const int Samples = 120;
        double first = 0.95 * Math.PI * points * cutoff;
        double Kappa(int sample) => first + 0.25 * sample;
        double Weight(int sample) => 1 / Math.Sqrt(Kappa(sample));
        var effect = Matrix<double>.Build.Dense(Samples, degree - 1, (sample, j) =>
            Weight(sample) * SineMoment(Kappa(sample), x => x * Math.Pow(1 - x * x, j + 2)));
        var rest = Vector<double>.Build.Dense(Samples, sample => -Weight(sample) * FormFactor(Kappa(sample) / cutoff));
        effect.QR().Solve(rest).ToArray().CopyTo(_coefficients, 2);
    }

    /// <summary>r_c.</summary>
    public double Cutoff { get; }

    /// <summary>Of P, from u⁰ up.</summary>
    public ReadOnlySpan<double> Coefficients => _coefficients;

    /// <summary>∫ s d³r.</summary>
    public double ShortIntegral =>
        4 * Math.PI * Cutoff * Cutoff * Nodes.Zip(Weights, (x, w) => w * x * (1 - x * Polynomial(1 - x * x))).Sum();

    /// <summary>The smooth rest at r = 0.</summary>
    public double SmoothAtZero => Polynomial(1) / Cutoff;

    /// <summary>s at a squared distance.</summary>
    public double Short(double r2) =>
        r2 < Cutoff * Cutoff ? 1 / Math.Sqrt(r2) - Polynomial(1 - r2 / (Cutoff * Cutoff)) / Cutoff : 0;

    /// <summary>F(k).</summary>
    public double FormFactor(double k) => 1 - SineMoment(k * Cutoff, x => 1 - x * Polynomial(1 - x * x));

    // κ ∫₀¹ f(x) sin κx dx.
    private static double SineMoment(double kappa, Func<double, double> f)
    {
        double sum = 0;
        for (int i = 0; i < Nodes.Length; i++)
            sum += Weights[i] * f(Nodes[i]) * Math.Sin(kappa * Nodes[i]);
        return kappa * sum;
    }

    private double Polynomial(double u)
    {
        double sum = 0;
        for (int j = _coefficients.Length - 1; j >= 0; j--)
            sum = sum * u + _coefficients[j];
        return sum;
    }
}

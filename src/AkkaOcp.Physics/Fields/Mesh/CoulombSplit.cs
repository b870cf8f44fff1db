using MathNet.Numerics.Integration;
using MathNet.Numerics.LinearAlgebra;

namespace AkkaOcp.Physics.Fields;

/// <summary>
/// e^(−κr)/r as a short part s(r) = e^(−κr)/r − P(u)/r_c, with u = 1 − r²/r_c², which ends at r_c, and a smooth rest.
/// P makes s and its slope vanish at r_c. Its other coefficients, if any, minimise what is left of the rest beyond the
/// mesh's reach, by least squares. Lengths are in L.
/// </summary>
internal sealed class CoulombSplit
{
    private static readonly GaussLegendreRule Rule = new(0, 1, 64);
    private static readonly double[] Nodes = Rule.Abscissas, Weights = Rule.Weights;

    private readonly double[] _coefficients;

    public CoulombSplit(double cutoff, int points, int degree, double kappa = 0)
    {
        (Cutoff, Kappa) = (cutoff, kappa);
        _coefficients = new double[degree + 1];
        (_coefficients[0], _coefficients[1]) = (Damping(1), Damping(1) * (1 + kappa * cutoff) / 2);
        if (degree == 1)
            return;

        // q = k r_c, from just below the mesh's Nyquist wave. The weight lies between those of potential and force.
        const int Samples = 120;
        double first = 0.95 * Math.PI * points * cutoff;
        double Q(int sample) => first + 0.25 * sample;
        double Weight(int sample) => 1 / Math.Sqrt(Q(sample));
        var effect = Matrix<double>.Build.Dense(Samples, degree - 1, (sample, j) =>
            Weight(sample) * SineMoment(Q(sample), x => x * Math.Pow(1 - x * x, j + 2)));
        var rest = Vector<double>.Build.Dense(Samples, sample =>
            -Weight(sample) * (FormFactor(Q(sample) / cutoff) - Screening(Q(sample) / cutoff)));
        effect.QR().Solve(rest).ToArray().CopyTo(_coefficients, 2);
    }

    /// <summary>Whether single precision holds P and 1/r_c² exactly.</summary>
    public bool FitsFloats { get; private init; }

    /// <summary>r_c.</summary>
    public double Cutoff { get; }

    /// <summary>κ.</summary>
    public double Kappa { get; }

    /// <summary>Of P, from u⁰ up.</summary>
    public ReadOnlySpan<double> Coefficients => _coefficients;

    /// <summary>∫ s d³r.</summary>
    public double ShortIntegral =>
        4 * Math.PI * Cutoff * Cutoff * Nodes.Zip(Weights, (x, w) => w * x * (Damping(x) - x * Polynomial(1 - x * x)))
            .Sum();

    /// <summary>1/r − s at r = 0.</summary>
    public double SmoothAtZero => Polynomial(1) / Cutoff + Kappa;

    /// <summary>
    /// The nearest split that <see cref="FitsFloats"/>. The mesh then adds back just what a kernel has taken away.
    /// </summary>
    public static CoulombSplit InFloats(double cutoff, int points, int degree, double kappa)
    {
        var split = new CoulombSplit(1 / Math.Sqrt((float)(1 / (cutoff * cutoff))), points, degree, kappa)
        {
            FitsFloats = true,
        };
        foreach (ref double coefficient in split._coefficients.AsSpan())
            coefficient = (float)coefficient;
        return split;
    }

    /// <summary>What U/Γ has for each ion beyond the short pair terms and half its reading of the mesh.</summary>
    /// <param name="cell">The cell.</param>
    /// <param name="ownPotential">What a unit charge reads of itself from the mesh, on average.</param>
    public double ConstantPerIon(Cell cell, double ownPotential) => cell.Sums.Background(cell.Box) * cell.Box.Side
        + cell.Charges.PairsPerIon * (cell.Sums.Mean - ShortIntegral) - cell.Charges.MeanSquare * ownPotential / 2;

    /// <summary>s at a squared distance.</summary>
    public double Short(double r2) => r2 < Cutoff * Cutoff && Math.Sqrt(r2) is var r
        ? Damping(r / Cutoff) / r - Polynomial(1 - r2 / (Cutoff * Cutoff)) / Cutoff
        : 0;

    /// <summary>The transform of v − s, for a periodic v whose own is (4π/k²)(1 − W).</summary>
    public double Transform(double k, double w) => 4 * Math.PI / (k * k) * (FormFactor(k) - w);

    /// <summary>W of e^(−κr)/r.</summary>
    public double Screening(double k) => Kappa * Kappa / (k * k + Kappa * Kappa);

    // q ∫₀¹ f(x) sin qx dx.
    private static double SineMoment(double q, Func<double, double> f)
    {
        double sum = 0;
        for (int i = 0; i < Nodes.Length; i++)
            sum += Weights[i] * f(Nodes[i]) * Math.Sin(q * Nodes[i]);
        return q * sum;
    }

    // F in the transform (4π/k²) F of 1/r − s.
    private double FormFactor(double k) => 1 - SineMoment(k * Cutoff, x => Damping(x) - x * Polynomial(1 - x * x));

    private double Damping(double x) => Kappa == 0 ? 1 : Math.Exp(-Kappa * Cutoff * x);

    private double Polynomial(double u)
    {
        double sum = 0;
        for (int j = _coefficients.Length - 1; j >= 0; j--)
            sum = sum * u + _coefficients[j];
        return sum;
    }
}

using AkkaOcp.Statistics;
using MathNet.Numerics.LinearAlgebra;

namespace AkkaOcp.Physics.Theory;

/// <summary>One measurement of a sum of terms.</summary>
/// <param name="Terms">What each coefficient adds to it.</param>
/// <param name="Value">The measurement, less all that is known.</param>
/// <param name="Error">Its whole error.</param>
/// <param name="Shared">The parts of that which may have one sign in all rows, one for each cause.</param>
internal sealed record FitRow(double[] Terms, double Value, double Error, params double[] Shared);

/// <summary>
/// Least squares with more terms than the data fix, and a Gaussian prior for each. The errors therefore include what
/// the data leave open between and beyond them.
/// </summary>
/// <param name="Coefficients">Of the terms.</param>
/// <param name="Deviations">Independent changes of all the coefficients, each of one standard error.</param>
/// <param name="Fit">How the data scatter about the fit.</param>
internal sealed record LinearFit(double[] Coefficients, double[][] Deviations, GoodnessOfFit Fit)
{
    /// <summary>How likely the priors make the data. It is not stored.</summary>
    public double LogEvidence { get; private init; }

    /// <param name="rows">The data, and after them any rows that theory gives.</param>
    /// <param name="priors">The standard deviation of each coefficient before any data are seen.</param>
    /// <param name="measured">The rows that count in χ², if not all.</param>
    public static LinearFit Of(IReadOnlyList<FitRow> rows, double[] priors, int? measured = null)
    {
        // The unknowns are the coefficients over their priors, and last the shared errors' factors.
        int count = measured ?? rows.Count, unknowns = priors.Length + rows[0].Shared.Length;
        var design = Matrix<double>.Build.DenseOfRowArrays(
            rows.Select(row => TimesPriors(row.Terms).Concat(row.Shared).Select(x => x / row.Error).ToArray()));
        var values = Vector<double>.Build.Dense(
            [.. rows.Select(row => row.Value / row.Error), .. new double[unknowns]]);
        Matrix<double> whole = design.Stack(Matrix<double>.Build.DenseIdentity(unknowns));
        var qr = whole.QR();
        Vector<double> scaled = qr.Solve(values), all = whole * scaled - values, left = all.SubVector(0, count);
        Matrix<double> root = qr.R.Inverse();

        // The data have fixed as many parameters as the trace of the hat matrix says.
        double fixedByData = Math.Pow((design.SubMatrix(0, count, 0, unknowns) * root).FrobeniusNorm(), 2);
        var fit = new GoodnessOfFit(left * left, (int)Math.Round(count - fixedByData));
        return new(TimesPriors(scaled), [.. (root * fit.Widening).EnumerateColumns().Select(TimesPriors)], fit)
        {
            LogEvidence = -(all * all) / 2 - qr.R.Diagonal().Sum(pivot => Math.Log(Math.Abs(pivot))),
        };

        double[] TimesPriors(IEnumerable<double> terms) => [.. terms.Zip(priors, (term, prior) => term * prior)];
    }

    public Jet[] DeviationsOf(Jet[] terms) => Array.ConvertAll(Deviations, deviation => Jet.Sum(terms, deviation));

    /// <summary>What the fit gives for a row's terms.</summary>
    public (double Value, double Error) At(double[] terms)
    {
        double Sum(double[] coefficients) => coefficients.Select((c, k) => c * terms[k]).Sum();
        return (Sum(Coefficients), Math.Sqrt(Deviations.Sum(deviation => Math.Pow(Sum(deviation), 2))));
    }
}

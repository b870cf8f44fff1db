using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace AkkaOcp.Statistics;

/// <summary>A non-linear least-squares fit.</summary>
/// <param name="Parameters">Where χ² is least.</param>
/// <param name="Covariance">(JᵀJ)⁻¹ times max(1, χ²/dof).</param>
/// <param name="Fit">χ² and its degrees of freedom.</param>
internal sealed record LeastSquares(Vector<double> Parameters, Matrix<double> Covariance, GoodnessOfFit Fit)
{
    /// <summary>Fits by Levenberg-Marquardt. Null if it does not converge, or leaves a parameter open.</summary>
    /// <param name="count">The number of parameters. They start at 0, and must be scaled so that 1 is large.</param>
    /// <param name="residuals">Each (model − value)/error, for the given parameters.</param>
    public static LeastSquares? Of(int count, Func<Vector<double>, double[]> residuals)
    {
        Vector<double> start = Vector<double>.Build.Dense(count), zeros = Residuals(start) * 0;
        var model = ObjectiveFunction.NonlinearModel((x, _) => Residuals(x), (x, _) => Jacobian(x), zeros, zeros);
        var minimizer = new LevenbergMarquardtMinimizer(initialMu: 1e-12, stepTolerance: 1e-12, maximumIterations: 500);
        try
        {
            var best = minimizer.FindMinimum(model, start).MinimizingPoint;
            var left = Residuals(best);
            var fit = new GoodnessOfFit(left * left, left.Count - count);
            var qr = Jacobian(best).QR();
            var root = qr.R.Inverse() * fit.Widening;

            // At a minimum no further step could take more than a trifle off χ².
            bool converged = qr.Q.TransposeThisAndMultiply(left).L2Norm() < 0.03 * fit.Widening;
            return converged && double.IsFinite(root.FrobeniusNorm()) ? new(best, root * root.Transpose(), fit) : null;
        }
        catch (MathNet.Numerics.NonConvergenceException)
        {
            // The minimizer ends with a singular value decomposition, which fails on a Jacobian that has overflowed.
            return null;
        }

        Vector<double> Residuals(Vector<double> x) => Vector<double>.Build.Dense(residuals(x));

        Matrix<double> Jacobian(Vector<double> x) => Matrix<double>.Build.DenseOfColumnVectors(
            Enumerable.Range(0, count).Select(j => Vector<double>.Build.Dense(count, i => i == j ? 1e-4 : 0))
                .Select(step => (Residuals(x + step) - Residuals(x - step)) / 2e-4));
    }
}

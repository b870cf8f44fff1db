using AkkaOcp.Physics.Theory;
using AkkaOcp.Statistics;
using AkkaOcp.Sweeps.Results;
using MathNet.Numerics.LinearAlgebra;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>Fits as many parameters of the Potekhin-Chabrier form as the limits determine.</summary>
/// <remarks>It only fills <see cref="EquationOfStateResult.Fit"/>. No free energy comes from it.</remarks>
internal static class PublishedFormRefit
{
    public static readonly string[] Names = ["a1", "a2", "b1", "b2", "b3", "b4"];

    // The parameters to set free, from the most ambitious choice down.
    private static readonly int[][] Choices =
        [[0, 1, 2, 3, 4, 5], [0, 1, 2, 4, 5], [0, 1, 2, 3, 4], [0, 1, 2, 4], [0, 1, 2], [0, 1], [0]];

    public static PotekhinChabrier Form(IReadOnlyList<double> p) => new(p[0], p[1], p[2], p[3], p[4], p[5]);

    /// <summary>The fit, or null if not even a1 is determined.</summary>
    public static EquationOfStateFit? Of(IReadOnlyList<StateLimit> limits) => Choices
        .Where(free => free.Length < limits.Count).Select(free => Of(limits, free)).FirstOrDefault(x => x is not null);

    private static EquationOfStateFit? Of(IReadOnlyList<StateLimit> limits, int[] free)
    {
        var (a1, a2, b1, b2, b3, b4) = PotekhinChabrier.Published;
        double[] published = [a1, a2, b1, b2, b3, b4];

        // The fit varies x, each parameter's change relative to its published value. Those that must stay positive,
        // the odd ones, change by the factor exp(x).
        double[] Parameters(Vector<double> x) => [.. published.Select((p, i) =>
            Array.IndexOf(free, i) is >= 0 and var j ? p * (i % 2 == 1 ? Math.Exp(x[j]) : 1 + x[j]) : p)];

        // A positive parameter that is not known to within a factor of e is not determined.
        if (LeastSquares.Of(free.Length, x => Residuals(limits, Form(Parameters(x)))) is not { } fit
            || free.Where((i, j) => i % 2 == 1 && fit.Covariance[j, j] > 1).Any())
        {
            return null;
        }

        double[] values = Parameters(fit.Parameters);
        double[] slopes = [.. published.Select((p, i) => i % 2 == 1 ? values[i] : p)];
        double[][] covariance = [.. Names.Select(_ => new double[Names.Length])];
        foreach (var (j, k, value) in fit.Covariance.EnumerateIndexed())
            covariance[free[j]][free[k]] = value * slopes[free[j]] * slopes[free[k]];

        string[] held = [.. Names.Where((_, i) => !free.Contains(i))];
        return new(Names.Zip(values).ToDictionary(), covariance, fit.Fit.Chi2, fit.Fit.Dof, held);
    }

    private static double[] Residuals(IReadOnlyList<StateLimit> limits, PotekhinChabrier form) =>
        [.. limits.Select(limit => (form.Energy(limit.Gamma) - limit.U) / limit.Error)];
}

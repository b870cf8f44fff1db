using MathNet.Numerics.LinearAlgebra;

namespace AkkaOcp.Physics.Theory;

/// <summary>Solves x = f(x), each time from the mix of recent steps that would leave the least residual.</summary>
internal static class AndersonMixing
{
    private const int Memory = 8;
    private const int MostSteps = 500;

    /// <summary>An x with no element of f(x) − x beyond the tolerance, or null if none is found.</summary>
    public static double[]? FixedPoint(Func<double[], double[]> f, double[] start, double tolerance)
    {
        List<(Vector<double> Image, Vector<double> Residual)> past = [];
        var x = Vector<double>.Build.Dense(start);
        for (int step = 0; step < MostSteps; step++)
        {
            var image = Vector<double>.Build.Dense(f(x.AsArray()));
            var residual = image - x;
            if (!double.IsFinite(residual.Sum()))
                return null;
            if (residual.InfinityNorm() <= tolerance)
                return image.AsArray();

            x = image.Clone();
            if (past.Count > 0)
            {
                // The normal equations, with a little ridge for steps that are nearly parallel.
                Vector<double>[] changes = [.. past.Select(old => residual - old.Residual)];
                var gram = Matrix<double>.Build.Dense(
                    past.Count, past.Count, (i, j) => changes[i] * changes[j] * (i == j ? 1 + 1e-12 : 1));
                var weights = gram.Solve(Vector<double>.Build.Dense(past.Count, i => changes[i] * residual));
                for (int i = 0; i < past.Count; i++)
                    x -= weights[i] * (image - past[i].Image);
            }

            past.Add((image, residual));
            if (past.Count > Memory)
                past.RemoveAt(0);
        }

        return null;
    }
}

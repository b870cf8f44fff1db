using MathNet.Numerics.LinearAlgebra;

namespace AkkaOcp.Statistics;

/// <summary>Takes noise out of a series with others, whose true means are zero and which follow the first.</summary>
internal static class ControlVariate
{
    private const int Folds = 8;

    /// <summary>
    /// The values less their best fit by the controls. The mean stays unbiased, since no bin has a say in its own
    /// coefficients: each eighth of the series takes those fitted to the other seven.
    /// </summary>
    /// <param name="values">Means over consecutive bins, each about a correlation time long or longer.</param>
    /// <param name="controls">Each control's means over the same bins. There must be several times fewer.</param>
    public static double[] Subtract(double[] values, IReadOnlyList<double[]> controls)
    {
        var all = Matrix<double>.Build.DenseOfColumnArrays([.. controls, values]);
        int count = controls.Count;
        double[] reduced = new double[values.Length];
        for (int fold = 0; fold < Folds; fold++)
        {
            int start = fold * values.Length / Folds, end = (fold + 1) * values.Length / Folds;
            var others = Matrix<double>.Build.Dense(
                values.Length - (end - start), count + 1, (row, j) => all[row < start ? row : row + end - start, j]);
            Vector<double> slopes = Slopes(others);
            for (int row = start; row < end; row++)
                reduced[row] = values[row] - slopes * all.Row(row, 0, count);
        }

        return reduced;
    }

    /// <summary>The coefficients of the best fit to the whole series, for use on another.</summary>
    public static double[] Slopes(double[] values, IReadOnlyList<double[]> controls) =>
        [.. Slopes(Matrix<double>.Build.DenseOfColumnArrays([.. controls, values]))];

    // Of the last column on the others. The ridge settles controls that are constant, or that repeat others.
    private static Vector<double> Slopes(Matrix<double> table)
    {
        int count = table.ColumnCount - 1;
        Vector<double> means = table.ColumnSums() / table.RowCount;
        Matrix<double> centred = table.MapIndexed((_, j, x) => x - means[j], Zeros.Include);
        Matrix<double> products = centred.TransposeThisAndMultiply(centred);
        for (int j = 0; j < count; j++)
            products[j, j] = products[j, j] > 0 ? products[j, j] * (1 + 1e-10) : 1;
        return products.SubMatrix(0, count, 0, count).Cholesky().Solve(products.Column(count, 0, count));
    }
}

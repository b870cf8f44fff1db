using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Observables;
using MathNet.Numerics.Distributions;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>
/// u of a large cell's few samples, less the control variates as its pilot has weighted them. Coefficients from another
/// chain cannot bias the mean. The error is the pilot's, as far as these samples bear it out.
/// </summary>
/// <param name="U">The mean.</param>
/// <param name="Error">Its standard error.</param>
/// <param name="Terms">The control variates used.</param>
/// <param name="Excess">If the samples contradict the pilot: how many times more they scatter than it predicts.</param>
internal sealed record PilotedEstimate(double U, double Error, int Terms, double? Excess)
{
    /// <summary>The pilot's variance counts as much as so many degrees of freedom of the cell's own: to 20%.</summary>
    private const double PilotWeight = 50;

    /// <summary>The estimate, or null with too few samples.</summary>
    public static PilotedEstimate? Of(SampledBin[] bins, Lesson lesson, int n, bool isHybrid)
    {
        ControlRow[] rows = ControlRow.OfEachSampled(bins, isHybrid);
        double[] residuals = [.. rows.Select(lesson.Residual)];
        if (lesson.Coefficients.IsEmpty || rows.Length < PilotPlan.FewestOwnSamples || !residuals.All(double.IsFinite))
            return null;

        // Steps between neighbours need no mean. Each shares a sample with the next, which costs a third of them.
        double ratio = Enumerable.Range(1, rows.Length - 1).Average(
            i => n * Math.Pow(residuals[i] - residuals[i - 1], 2)
            / (lesson.RoughnessOf(rows[i].Samples) + lesson.RoughnessOf(rows[i - 1].Samples)));
        double freedom = 2.0 * Math.Pow(rows.Length - 1, 2) / (3 * rows.Length - 4);
        bool contradicts = FisherSnedecor.CDF(freedom, PilotWeight, ratio) > 0.998;
        double scale = contradicts ? ratio : (PilotWeight + freedom * ratio) / (PilotWeight + freedom);

        double samples = rows.Sum(row => row.Samples);
        return new(
            rows.Zip(residuals, (row, residual) => row.Samples * residual).Sum() / samples,
            Math.Sqrt(scale * lesson.VarianceOf(samples) / n),
            lesson.Coefficients.Count(slope => slope != 0),
            contradicts ? Math.Sqrt(ratio) : null);
    }
}

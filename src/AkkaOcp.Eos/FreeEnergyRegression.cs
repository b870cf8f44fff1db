using AkkaOcp.Statistics;
using MathNet.Numerics.LinearAlgebra;

namespace AkkaOcp.Physics.Theory;

/// <summary>
/// The one fit of f, to limits of u = Γ df/dΓ. A form has more terms than the limits fix, and each has a prior. The
/// errors therefore include what the limits leave open between and beyond their couplings, and no quadrature errs.
/// </summary>
internal static class FreeEnergyRegression
{
    /// <summary>Priors are widened only for limits that become this much more likely, in the logarithm.</summary>
    private const double LeastGain = 1;

    public static FreeEnergyFit Fit(IFreeEnergyForm form, IEnumerable<StateLimit> data)
    {
        // Limits that lie further from the known part than the priors expect leave more open between them, too.
        StateLimit[] limits = [.. data.OrderBy(limit => limit.Gamma)];
        var usual = Fit(form, limits, _ => 1);
        if (Fit(form, limits, _ => 1.5).LogEvidence < usual.LogEvidence)
            return usual.Fit;

        (Func<int, double> Widening, double Gain)[] wider =
        [
            .. from scale in Enumerable.Range(0, 10)
               from roughness in Enumerable.Range(0, 4)
               let widening = new Func<int, double>(k => Math.Pow(2, scale) * Math.Pow(1 + 0.1 * roughness, k))
               select (widening, Fit(form, limits, widening).LogEvidence - usual.LogEvidence),
        ];
        double most = wider.Max(x => x.Gain), total = wider.Sum(x => Math.Exp(x.Gain - most));

        // A few limits leave the widening itself uncertain, so each prior's variance is averaged over what they allow.
        double Mean(int k) => Math.Sqrt(wider.Sum(x => Math.Exp(x.Gain - most) * Math.Pow(x.Widening(k), 2)) / total);
        return most > LeastGain ? Fit(form, limits, Mean).Fit : usual.Fit;
    }

    private static (FreeEnergyFit Fit, double LogEvidence) Fit(
        IFreeEnergyForm form, StateLimit[] limits, Func<int, double> widening)
    {
        double[] priors = [.. Enumerable.Range(0, form.Terms).Select(k => widening(k) * form.Prior(k))];
        StateLimit[] rows = [.. limits, .. form.Anchors];

        // The unknowns are the coefficients over their priors, and last the systematic errors' common factor.
        int unknowns = form.Terms + 1;
        var design = Matrix<double>.Build.DenseOfRowVectors(rows.Select(row => Vector<double>.Build.Dense(
            [.. TimesPriors(LogDerivatives.OfTerms(form, row.Gamma).Select(term => term.Slope)), row.Systematic])
            / row.Error));
        var surplus = Vector<double>.Build.Dense(
            [.. rows.Select(row => (row.U - form.KnownEnergy(row.Gamma)) / row.Error), .. new double[unknowns]]);
        Matrix<double> whole = design.Stack(Matrix<double>.Build.DenseIdentity(unknowns));
        var qr = whole.QR();
        Vector<double> scaled = qr.Solve(surplus);
        Matrix<double> root = qr.R.Inverse();

        // The limits have fixed as many parameters as the trace of the hat matrix says.
        Vector<double> all = whole * scaled - surplus, left = all.SubVector(0, limits.Length);
        double fixedByLimits = Math.Pow((design.SubMatrix(0, limits.Length, 0, unknowns) * root).FrobeniusNorm(), 2);
        var fit = new GoodnessOfFit(left * left, (int)Math.Round(limits.Length - fixedByLimits));
        double[][] deviations = [.. (root * fit.Widening).EnumerateColumns().Select(TimesPriors)];
        return (
            new(form, limits, TimesPriors(scaled), deviations, fit),
            -(all * all) / 2 - qr.R.Diagonal().Sum(pivot => Math.Log(Math.Abs(pivot))));

        double[] TimesPriors(IEnumerable<double> values) => [.. values.Zip(priors, (value, prior) => value * prior)];
    }
}

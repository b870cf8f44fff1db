namespace AkkaOcp.Physics.Theory;

/// <summary>The one fit of f at a fixed κ, to limits of u = Γ df/dΓ. No quadrature errs in it.</summary>
internal static class FreeEnergyRegression
{
    /// <summary>Priors are widened only for limits that become this much more likely, in the logarithm.</summary>
    private const double LeastGain = 1;

    public static FreeEnergyFit Fit(IFreeEnergyForm form, IEnumerable<StateLimit> data)
    {
        // Limits that lie further from the known part than the priors expect leave more open between them, too.
        StateLimit[] limits = [.. data.OrderBy(limit => limit.Gamma)];
        FitRow[] rows =
        [
            .. from limit in limits.Concat(form.Anchors)
               let gamma = Jet.Gamma(limit.Gamma)
               select new FitRow(
                   [.. form.TermsAt(gamma).Select(term => term.L)], limit.U - form.Known(gamma).L, limit.Error,
                   limit.Systematic),
        ];
        LinearFit Widened(Func<int, double> by) =>
            LinearFit.Of(rows, [.. Enumerable.Range(0, form.Terms).Select(k => by(k) * form.Prior(k))], limits.Length);
        LinearFit usual = Widened(_ => 1);
        if (Widened(_ => 1.5).LogEvidence < usual.LogEvidence)
            return new(form, limits, usual);

        (Func<int, double> Widening, double Gain)[] wider =
        [
            .. from scale in Enumerable.Range(0, 10)
               from roughness in Enumerable.Range(0, 4)
               let widening = new Func<int, double>(k => Math.Pow(2, scale) * Math.Pow(1 + 0.1 * roughness, k))
               select (widening, Widened(widening).LogEvidence - usual.LogEvidence),
        ];
        double most = wider.Max(x => x.Gain), total = wider.Sum(x => Math.Exp(x.Gain - most));

        // A few limits leave the widening itself uncertain, so each prior's variance is averaged over what they allow.
        double Mean(int k) => Math.Sqrt(wider.Sum(x => Math.Exp(x.Gain - most) * Math.Pow(x.Widening(k), 2)) / total);
        return new(form, limits, most > LeastGain ? Widened(Mean) : usual);
    }
}

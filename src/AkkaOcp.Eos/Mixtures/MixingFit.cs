namespace AkkaOcp.Physics.Theory;

/// <summary>What one cell of a mixture says of the derivatives of f in the limit.</summary>
/// <param name="Ions">As the cell holds them.</param>
/// <param name="Energy">u, less its finite-size shift.</param>
/// <param name="Slopes">∂f/∂ln Z of each species but the first, with its error and the shared part of it.</param>
internal sealed record MixingDatum(Blend Ions, StateLimit Energy, (double Value, double Error, double Shared)[] Slopes);

/// <summary>What the data of a fit span.</summary>
/// <param name="LeastGamma">The least Γ.</param>
/// <param name="MostGamma">The largest.</param>
/// <param name="Ratio">The largest ratio of the charges, traces aside.</param>
/// <param name="TraceRatio">The same with them.</param>
internal sealed record MixingRange(double LeastGamma, double MostGamma, double Ratio, double TraceRatio)
{
    public static MixingRange Of(IReadOnlyList<MixingDatum> data) => new(
        data.Min(x => x.Energy.Gamma),
        data.Max(x => x.Energy.Gamma),
        data.Max(x => x.Ions.Charges.Select(z => z / x.Ions.Charges[0]).First(r => x.Ions.Beyond(r) <= Blend.Trace)),
        data.Max(x => x.Ions.Ratio));

    public bool Covers(Blend ions) => ions.Beyond(TraceRatio) < 1e-4 && ions.Beyond(Ratio) <= Blend.Trace;
}

/// <summary>The free energy of mixing in one state, fitted to its derivatives by Γ and by the charges.</summary>
internal sealed record MixingFit(MixingForm Form, MixingRange Range, LinearFit Linear)
{
    /// <summary>
    /// Of Γ m₂. From about here on a crystal's species order, so a solid solution is one that is frozen in.
    /// </summary>
    public const double Ordering = 15;

    /// <summary>Of the rates of the priors, it takes those that the data favour.</summary>
    public static MixingFit Of(FreeEnergyFit plain, IReadOnlyList<MixingDatum> data)
    {
        MixingForm form = plain.State == MatterState.Fluid ? MixingForm.Fluid : MixingForm.Bcc;
        FitRow[] rows = [.. data.SelectMany(datum => Rows(form, plain, datum))];

        // A few chains cannot tell that the higher terms are small.
        bool isRich = data.Select(x => x.Ions.Spread).Distinct().Count() >= 12;
        return new(form, MixingRange.Of(data), (
            from byFactor in isRich ? (double[])[2.0, 5, 12] : [12]
            from byOrder in isRich ? (double[])[0.6, 1, 1.6] : [1]
            from byShape in isRich ? (double[])[0.5, 0.7, 0.9] : [0.7]
            select LinearFit.Of(rows, form.Priors(byFactor, byOrder, byShape))).MaxBy(fit => fit.LogEvidence)!);
    }

    /// <summary>The row of u, and those of the charges.</summary>
    public static IEnumerable<FitRow> Rows(MixingForm form, FreeEnergyFit plain, MixingDatum datum)
    {
        // One arrangement of a crystal's species makes the noise of all, so together they may count only as one.
        var (ions, u, gamma) = (datum.Ions, datum.Energy, Jet.Gamma(datum.Energy.Gamma));
        double together = form.State == MatterState.Fluid ? 1 : Math.Sqrt(1 + datum.Slopes.Length);
        Thermodynamics pure = plain.At(u.Gamma);
        yield return new(
            [.. form.TermsAt(gamma, ions).Select(term => term.L)], u.U - pure.U - form.Known(gamma, ions).L,
            double.Hypot(together * u.Error, pure.UErr), u.Systematic, 0);

        const double Step = 1e-4;
        foreach (var (index, (value, error, shared)) in datum.Slopes.Index())
        {
            Blend Scaled(double by) =>
                new([.. ions.Charges.Select((z, j) => j == index + 1 ? z * Math.Exp(by) : z)], ions.Fractions);
            var (more, less) = (Scaled(Step), Scaled(-Step));
            double Slope(Jet high, Jet low) => (high.Value - low.Value) / (2 * Step);
            yield return new(
                [.. form.TermsAt(gamma, more).Zip(form.TermsAt(gamma, less), Slope)],
                value - Slope(form.Known(gamma, more), form.Known(gamma, less)), together * error, 0, shared);
        }
    }

    /// <summary>The largest Γ at which the series holds.</summary>
    public double MostGamma(Blend ions) => Form.State == MatterState.Fluid
        ? 1.1 * Range.MostGamma
        : Math.Min(1.2 * Range.MostGamma, Ordering / ions.Spread);

    /// <summary>g. A colder crystal keeps the arrangement that it had, so its g goes on in proportion to Γ.</summary>
    public Estimate Evaluate(double gamma, Blend ions)
    {
        double most = MostGamma(ions);
        if (gamma <= most)
            return Series(gamma, ions);

        Estimate last = Series(most, ions);
        Jet beyond = Jet.Gamma(gamma) / most - 1;
        Jet Continued(Jet g) => g.Value + g.L * beyond;

        // Had the species ordered, they would have given back up to about this much.
        return new(
            Continued(last.F),
            () => [.. last.Deviations().Select(Continued), last.F.L * beyond * beyond / (2 + 2 * beyond)],
            Extrapolated: true);
    }

    private Estimate Series(double gamma, Blend ions)
    {
        Jet coupling = Jet.Gamma(gamma);
        Span<double> byShape = stackalloc double[Form.Shapes];
        for (int k = 0; k < Form.Terms.Length; k++)
            byShape[Form.Terms[k].Shape] += Linear.Coefficients[k] * Form.Product(k, ions);
        bool isBelow = Form.State != MatterState.Fluid && gamma < 0.95 * Range.LeastGamma;
        return new(
            Form.Known(coupling, ions) + Jet.Sum(Form.ShapesAt(coupling), byShape),
            () => Linear.DeviationsOf(Form.TermsAt(coupling, ions)),
            isBelow || gamma > Range.MostGamma);
    }
}

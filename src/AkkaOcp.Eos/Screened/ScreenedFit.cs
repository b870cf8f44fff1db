namespace AkkaOcp.Physics.Theory;

/// <summary>The limits of u and of the pressure at one Γ and κ, which give both derivatives of f.</summary>
/// <param name="Kappa">κ.</param>
/// <param name="Energy">The limit of u.</param>
/// <param name="Pressure">That of the pressure.</param>
/// <param name="PressureErr">Its whole error, most of which allows for the finite size.</param>
internal sealed record ScreenedLimit(double Kappa, StateLimit Energy, double Pressure, double PressureErr);

/// <summary>f(Γ, κ) of one state, fitted as one surface.</summary>
internal sealed record ScreenedFit(ScreenedForm Form, LinearFit Linear) : IFreeEnergy
{
    public MatterState State => Form.State;

    /// <summary>Of the sizes and rates of the priors, it takes those that the limits favour.</summary>
    public static ScreenedFit Of(ScreenedForm form, IEnumerable<ScreenedLimit> limits)
    {
        FitRow[] rows = [.. limits.SelectMany(limit => Rows(form, limit))];
        return new(form, (
            from size in form.State == MatterState.Fluid ? (double[])[0.3, 1] : [0.03, 0.1, 0.3]
            from byGamma in (double[])[0.5, 0.65, 0.8]
            from byKappa in (double[])[0.3, 0.45, 0.6]
            select LinearFit.Of(rows, [
                .. from k in Enumerable.Range(0, form.ByGamma)
                   from j in Enumerable.Range(0, ScreenedForm.ByKappa)
                   select size * Math.Pow(byGamma, k) * Math.Pow(byKappa, j)])).MaxBy(fit => fit.LogEvidence)!);
    }

    /// <summary>The row of u and, with screening, that of the pressure.</summary>
    public static IEnumerable<FitRow> Rows(ScreenedForm form, ScreenedLimit limit)
    {
        var (gamma, kappa, u) = (Jet.Gamma(limit.Energy.Gamma), Jet.Kappa(limit.Kappa), limit.Energy);
        Jet known = form.Known(gamma, kappa).F;
        Jet[] terms = form.Terms(gamma, kappa);
        double Pressure(Jet f) => (f.L - limit.Kappa * f.K) / 3;
        yield return new([.. terms.Select(term => term.L)], u.U - known.L, u.Error, u.Systematic, 0);
        if (limit.Kappa > 0 && limit.PressureErr > 0)
        {
            double error = limit.PressureErr;
            yield return new([.. terms.Select(Pressure)], limit.Pressure - Pressure(known), error, 0, error / 2);
        }
    }

    public (double Least, double Most) Fitted(double kappa)
    {
        double stiffness = Screening.Stiffness(kappa);
        return State == MatterState.Fluid
            ? (0.05, (200 + 2 * kappa * kappa) / stiffness)
            : ((State == MatterState.Bcc ? 160 : kappa < 2.5 ? 185 : 170) / stiffness,
                (State == MatterState.Bcc && kappa > 4 ? 400 : 2000) / stiffness);
    }

    public Estimate? Evaluate(double gamma, double kappa)
    {
        double y = gamma * Screening.Stiffness(Jet.Kappa(kappa)).Value;
        bool isSoft = State == MatterState.Bcc && kappa > ScreenedForm.MostColdBcc && y > ScreenedForm.MostSoftBcc;
        if (isSoft || (State == MatterState.Fluid ? y > ScreenedForm.Most : y < ScreenedForm.Least))
            return null;

        var (coupling, screening) = (Jet.Gamma(gamma), Jet.Kappa(kappa));
        var (ofGamma, ofKappa) = Form.Factors(coupling, screening);
        Jet sum = default;
        for (int k = 0; k < ofGamma.Length; k++)
            sum += ofGamma[k] * Jet.Sum(ofKappa, Linear.Coefficients.AsSpan(k * ofKappa.Length, ofKappa.Length));
        var (least, most) = Fitted(kappa);
        Estimate rest = new(sum, () => Linear.DeviationsOf(Form.Terms(coupling, screening)), default);
        return Form.Known(coupling, screening).Plus(rest) with { Extrapolated = gamma < least || gamma > most };
    }
}

namespace AkkaOcp.Physics.Theory;

/// <summary>
/// The free energy of any mixture: that of the plain plasma at the mean coupling, and what mixing adds.
/// </summary>
/// <param name="pure">The plain plasma in each state, if it has a fit.</param>
/// <param name="fluid">The unscreened fluid, for linear mixing.</param>
/// <param name="fitted">The fit of mixing in each state, if it has one.</param>
internal sealed class MixedModel(
    Func<MatterState, IFreeEnergy?> pure, FreeEnergyFit? fluid, Func<MatterState, MixingFit?> fitted)
{
    /// <summary>Direct runs bear the screened mixture out up to here.</summary>
    public const double MostKappa = 1;

    public MixingFit? FitOf(MatterState state) => fitted(state);

    /// <summary>The fit where it holds, and otherwise the published rule that is nearer to it.</summary>
    public MixingRule RuleFor(MatterState state, Blend ions, double gamma = 0) =>
        fitted(state) is { } fit && fit.Range.Covers(ions)
        && (state != MatterState.Fluid || gamma <= fit.MostGamma(ions))
            ? MixingRule.Fitted
            : state == MatterState.Fluid ? MixingRule.Potekhin : MixingRule.Ogata;

    /// <summary>Null where the state does not last.</summary>
    public Estimate? Evaluate(MatterState state, double gamma, double kappa, Blend ions, MixingRule rule)
    {
        if (pure(state)?.Evaluate(gamma, kappa) is not { } plain)
            return null;
        if (ions.Charges.Length == 1)
            return plain;

        bool isBeyond = state == MatterState.Fluid && !(gamma <= fitted(state)?.MostGamma(ions));
        Estimate? mixing = rule == MixingRule.Fitted && !isBeyond ? fitted(state)!.Evaluate(gamma, ions)
            : state == MatterState.Fluid ? OfFluid(gamma, ions)
            : OfCrystal(gamma, ions, rule);
        return mixing is null ? null
            : kappa == 0 ? plain.Plus(mixing)
            : plain.Plus(mixing).Plus(OfScreening(gamma, kappa, ions));
    }

    // The two rules differ by about their error.
    private static Estimate? OfCrystal(double gamma, Blend ions, MixingRule rule)
    {
        if (ions.Beyond(Mixing.MostCrystalRatio) > 0)
            return null;
        Jet Rule(MixingRule which) => Mixing.OfCrystal(ions, gamma, which);
        return new(
            Mixing.LinearOfCrystal(ions, gamma) + Rule(rule),
            () => [Rule(MixingRule.Potekhin) - Rule(MixingRule.Ogata), 0.1 * Rule(rule)],
            Extrapolated: false);
    }

    // Each ion's sphere has its own κ, so the lattice energy no longer mixes to that of the mean coupling. At weak
    // coupling the clouds' energy would, and that difference is left to the error. Chains find 6% more.
    private static Estimate OfScreening(double gamma, double kappa, Blend ions)
    {
        var (coupling, screening) = (Jet.Gamma(gamma), Jet.Kappa(kappa));
        ScreenedForm form = ShippedScreened.Of(MatterState.Bcc).Form;
        Jet spheres = -form.MadelungAt(screening);
        for (int j = 0; j < ions.Charges.Length; j++)
        {
            Jet own =
                Math.Min(Math.Cbrt(ions.Charges[j] / ions.MeanCharge), ScreenedForm.MostKappa / MostKappa) * screening;
            spheres += ions.Fractions[j] * ions.Alone(j) * form.MadelungAt(own);
        }

        Jet clouds = (ions.MeanSquare - 1) / 2 * screening * coupling * (1 + coupling).Pow(-1.5);
        return new(spheres * coupling, () => [0.06 * spheres * coupling, clouds], Extrapolated: false);
    }

    // The correction is good to about a third. The plain fluid's own error is in that of linear mixing already.
    private Estimate? OfFluid(double gamma, Blend ions) =>
        fluid?.Evaluate(gamma, 0) is { } plain && Mixing.Linear(ions, gamma, fluid) is { } linear
        && Mixing.OfFluid(ions, gamma) is var correction
            ? linear.Plus(new(correction - plain.F, () => [correction / 3], Extrapolated: false))
            : null;
}

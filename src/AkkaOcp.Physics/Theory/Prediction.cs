namespace AkkaOcp.Physics.Theory;

/// <summary>What a theory gives for u at one Γ: a value, or the reason why it has none.</summary>
internal readonly record struct Prediction(double? U, string? Reason)
{
    public static Prediction DebyeHuckel(double gamma) => gamma <= 1
        ? Of(WeakCoupling.DebyeHuckel(gamma))
        : None("Debye-Hückel theory holds for Γ ≪ 1, and is not given above Γ = 1, where it is 50% off.");

    public static Prediction Series(double gamma) => gamma <= WeakCoupling.SeriesMaxGamma
        ? Of(WeakCoupling.Series(gamma))
        : None("Ortner's series holds up to Γ = 0.3.");

    public static Prediction Hnc(double gamma) => gamma switch
    {
        < HypernettedChain.MinGamma => None("HNC is solved from Γ = 0.001 up. Below that it equals the series."),
        > HypernettedChain.MaxGamma => None("HNC is solved up to Γ = 1000, far into the supercooled fluid."),
        _ => HypernettedChain.Energy(gamma) is { } u ? Of(u) : None("The HNC iteration did not converge."),
    };

    public static Prediction Fit(double gamma) => gamma <= PotekhinChabrier.MaxGamma
        ? Of(PotekhinChabrier.Published.Energy(gamma))
        : None("The Potekhin-Chabrier fit describes the fluid up to Γ = 200. "
            + FormattableString.Invariant($"The plasma freezes at Γ = {Eos.Shipped.Melting!.Gamma:0.00}."));

    private static Prediction Of(double u) => new(u, null);

    private static Prediction None(string reason) => new(null, reason);
}

using AkkaOcp.Physics;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Physical;
using static AkkaOcp.Sweeps.Results.Notation;

namespace AkkaOcp.Cli.Commands;

/// <summary>A row of <c>ocp eos</c>.</summary>
internal sealed record EosRow(Eos Eos, Thermodynamics At, Conditions? Conditions)
{
    public MixingRule? Mixing => Eos.MixingAt(At.Gamma, At.State);

    /// <summary>Whether a mixture of these fractions is part liquid and part crystal here.</summary>
    public bool Coexistence => Eos.IsMixed && At.Gamma > Eos.Freezing?.Gamma && At.Gamma < Eos.Solidus;

    public PhysicalResult? Physical =>
        Conditions is null ? null : new PhysicalUnits(Conditions, At.Kappa).Of(At, Eos.Freezing);

    /// <summary>
    /// The published rule for an unscreened mixture, to stand beside ours. NaN where it has no values.
    /// </summary>
    public Thermodynamics LinearMixing => new(
        At.Gamma, At.Kappa, At.State,
        At.Kappa == 0 && Eos.FitOf(At.State) is { } plain ? Physics.Theory.Mixing.Linear(Ions, At.Gamma, plain) : null,
        Ions);

    public Excess PublishedCorrection => (At.State == MatterState.Fluid ? Physics.Theory.Mixing.OfFluid(Ions, At.Gamma)
        : Ions.Ratio > Physics.Theory.Mixing.MostCrystalRatio ? double.NaN * Jet.Gamma(1)
        : Physics.Theory.Mixing.OfCrystal(Ions, At.Gamma, MixingRule.Ogata)) is var f
            ? new(f.L, f.Value, f.L - f.Bend)
            : null!;

    /// <summary>The state, and whether it is not the stable one.</summary>
    public string State => Name(At.State) + (Eos.StableAt(At.Gamma) switch
    {
        _ when Coexistence => At.State == MatterState.Fluid ? ", coexists with bcc" : ", coexists with fluid",
        var stable when stable == At.State => "",
        _ when At.State == MatterState.Fluid => ", supercooled",
        MatterState.Fluid => ", superheated",
        _ => ", metastable",
    });

    private Blend Ions => Blend.Of(Eos.Mixture!);

    /// <summary>What to say of it, if it lies outside the fits.</summary>
    public IEnumerable<string> Doubts(EosSource source)
    {
        var (least, most) = Eos.FreeEnergyOf(At.State)!.Fitted(At.Kappa);
        string outside =
            $"outside the fitted range of {Name(At.State)}, Γ = {Rounded(least, 3)} to {Rounded(most, 3)}. ";
        if (Mixing is not (null or MixingRule.Fitted) && double.IsFinite(At.U))
            yield return source.Fallback(Eos, At.State);
        if (!At.Extrapolated)
            yield break;
        yield return double.IsNaN(At.U) && At.Gamma >= least && At.Gamma <= most
                ? $"no rule gives this mixture in {Name(At.State)}, so it has no values."
            : double.IsNaN(At.U) ? outside + "That state does not last there, so it has no values."
            : Mixing == MixingRule.Fitted && At.State == MatterState.Bcc && At.Gamma * Ions.Spread > MixingFit.Ordering
                ? "the species would order here, given time. These are the values of a solid solution that keeps the "
                    + $"arrangement it had at Γ = {Rounded(MixingFit.Ordering / Ions.Spread, 3)}."
            : At.Gamma < least || At.Gamma > most ? outside + "The values and their errors are extrapolated."
            : Mixing == MixingRule.Fitted ? "outside the couplings of the fit of mixing. The values are extrapolated."
            : "a species alone would be " + outside + "The values are extrapolated.";
    }

    public sealed record Excess(double U, double F, double Cv);
}

using AkkaOcp.Statistics;

namespace AkkaOcp.Physics.Theory;

/// <summary>
/// f of one state, as <see cref="FreeEnergyRegression"/> has fitted it. All else is a derivative of f, and so is
/// thermodynamically consistent.
/// </summary>
/// <param name="Form">The formula.</param>
/// <param name="Limits">What was fitted, by rising Γ.</param>
/// <param name="Linear">The coefficients of the form's terms.</param>
internal sealed record FreeEnergyFit(IFreeEnergyForm Form, IReadOnlyList<StateLimit> Limits, LinearFit Linear)
    : IFreeEnergy
{
    public MatterState State => Form.State;

    public double Kappa => Form.Kappa;

    public double[] Coefficients => Linear.Coefficients;

    public GoodnessOfFit Fit => Linear.Fit;

    public bool Covers(double gamma) => gamma >= Limits[0].Gamma && gamma <= Limits[^1].Gamma;

    /// <summary>Below this a crystal's series turns over, and above it a fluid's passes the ground state.</summary>
    public (double Least, double Most) Range => State == MatterState.Fluid
        ? (0, Math.Max(Limits[^1].Gamma, MeltingPoint.Most * MeltingPoint.Near(Kappa)))
        : (Math.Min(Limits[0].Gamma, MeltingPoint.Least * MeltingPoint.Near(Kappa)), double.MaxValue);

    public (double Least, double Most) Fitted(double kappa) => (Limits[0].Gamma, Limits[^1].Gamma);

    /// <summary>Below the range there is no value, and above it the fluid is continued. κ is the form's own.</summary>
    public Estimate? Evaluate(double gamma, double kappa) => gamma < Range.Least ? null
        : gamma > Range.Most ? SupercooledFluid.At(gamma, At(Range.Most), Form.MadelungConstant)
        : Of(Jet.Gamma(gamma));

    /// <summary>The formula at any Γ, which may depend on κ.</summary>
    public Estimate Of(Jet gamma, bool withUnseen = true)
    {
        Jet[] terms = Form.TermsAt(gamma);
        return new(
            Form.Known(gamma) + Jet.Sum(terms, Coefficients),
            () => [.. Linear.DeviationsOf(terms), withUnseen ? Form.Unseen(gamma) : 0],
            !Covers(gamma.Value));
    }

    public Thermodynamics At(double gamma) => new(gamma, Kappa, State, Evaluate(gamma, Kappa)) { KnowsKappa = false };

    /// <summary>With the errors of the fit alone.</summary>
    public Thermodynamics AsFitted(double gamma) =>
        new(gamma, Kappa, State, Of(Jet.Gamma(gamma), withUnseen: false)) { KnowsKappa = false };
}

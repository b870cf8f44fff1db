using AkkaOcp.Statistics;

namespace AkkaOcp.Physics.Theory;

/// <summary>
/// f of one state, as <see cref="FreeEnergyRegression"/> has fitted it. All else is a derivative of f, and so is
/// thermodynamically consistent.
/// </summary>
/// <param name="Form">The formula.</param>
/// <param name="Limits">What was fitted, by rising Γ.</param>
/// <param name="Coefficients">Of the form's terms.</param>
/// <param name="Deviations">Independent changes of all the coefficients, each of one standard error.</param>
/// <param name="Fit">How the limits scatter about the fit.</param>
internal sealed record FreeEnergyFit(
    IFreeEnergyForm Form,
    IReadOnlyList<StateLimit> Limits,
    double[] Coefficients,
    double[][] Deviations,
    GoodnessOfFit Fit)
{
    public MatterState State => Form.State;

    public double Kappa => Form.Kappa;

    public bool Covers(double gamma) => gamma >= Limits[0].Gamma && gamma <= Limits[^1].Gamma;

    /// <summary>Below this a crystal's series turns over, and above it a fluid's passes the ground state.</summary>
    public (double Least, double Most) Range => State == MatterState.Fluid
        ? (0, Math.Max(Limits[^1].Gamma, MeltingPoint.Most * MeltingPoint.Near(Kappa)))
        : (Math.Min(Limits[0].Gamma, MeltingPoint.Least * MeltingPoint.Near(Kappa)), double.MaxValue);

    /// <summary>Below the range there is no value, and above it the fluid is continued.</summary>
    public Thermodynamics At(double gamma) =>
        gamma < Range.Least ? Thermodynamics.Unknown(gamma, State)
        : gamma > Range.Most ? SupercooledFluid.At(gamma, At(Range.Most), Form.MadelungConstant)
        : At(gamma, LogDerivatives.Of(Form.Unseen, gamma));

    /// <summary>With the errors of the fit alone.</summary>
    public Thermodynamics AsFitted(double gamma) => At(gamma, default);

    private Thermodynamics At(double gamma, LogDerivatives unseen)
    {
        LogDerivatives[] terms = LogDerivatives.OfTerms(Form, gamma);
        LogDerivatives fitted = LogDerivatives.Sum(terms, Coefficients);
        LogDerivatives known = LogDerivatives.Of(Form.KnownEnergy, gamma);

        double fVariance = 0, uVariance = 0, cvVariance = 0, entropyVariance = 0;
        AddError(unseen);
        foreach (double[] deviation in Deviations)
            AddError(LogDerivatives.Sum(terms, deviation));
        return new()
        {
            Gamma = gamma,
            State = State,
            U = known.Value + fitted.Slope,
            UErr = Math.Sqrt(uVariance),
            F = Form.KnownFreeEnergy(gamma) + fitted.Value,
            FErr = Math.Sqrt(fVariance),
            Cv = known.Value - known.Slope + fitted.Slope - fitted.Bend,
            CvErr = Math.Sqrt(cvVariance),
            EntropyErr = Math.Sqrt(entropyVariance),
            Extrapolated = !Covers(gamma),
            IsScreened = Kappa > 0,
        };

        void AddError(LogDerivatives of)
        {
            var (f, u, slope) = of;
            (fVariance, uVariance) = (fVariance + f * f, uVariance + u * u);
            cvVariance += (u - slope) * (u - slope);
            entropyVariance += (u - f) * (u - f);
        }
    }
}

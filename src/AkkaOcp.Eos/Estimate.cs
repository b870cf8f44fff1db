namespace AkkaOcp.Physics.Theory;

/// <summary>A free energy per ion in kT, with its derivatives and its errors.</summary>
/// <param name="F">The value.</param>
/// <param name="Deviations">
/// Gives independent changes of it, each of one standard error. A fit gives the same ones at every point, so
/// differences have errors too. They take far longer than the value.
/// </param>
/// <param name="Extrapolated">Whether it lies outside what was fitted.</param>
internal sealed record Estimate(Jet F, Func<Jet[]> Deviations, bool Extrapolated)
{
    /// <summary>The sum with an independent one.</summary>
    public Estimate Plus(Estimate other) =>
        new(F + other.F, () => [.. Deviations(), .. other.Deviations()], Extrapolated || other.Extrapolated);

    /// <summary>The error of anything that follows linearly from f.</summary>
    public double Error(Func<Jet, double> of) => Math.Sqrt(Deviations().Sum(one => Math.Pow(of(one), 2)));
}

/// <summary>The free energy of one state of equal charges.</summary>
internal interface IFreeEnergy
{
    MatterState State { get; }

    /// <summary>Null where the state does not last.</summary>
    Estimate? Evaluate(double gamma, double kappa);

    /// <summary>The couplings that were fitted.</summary>
    (double Least, double Most) Fitted(double kappa);
}

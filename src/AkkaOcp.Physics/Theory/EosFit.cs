using AkkaOcp.Physics.Model;

namespace AkkaOcp.Physics.Theory;

/// <summary>Makes an equation of state from limits, each state with its own form.</summary>
internal static class EosFit
{
    /// <summary>A lattice that is unstable at this κ has no free energy, and is left out.</summary>
    public static Eos Of(IEnumerable<StateLimit> limits, double kappa = 0) => new(
        from state in limits.GroupBy(limit => limit.State)
        let form = Matter.Of(new Plasma(Potential.Ewald, kappa), state.Key).FreeEnergyForm
        where form is not null
        select FreeEnergyRegression.Fit(form, state),
        kappa);
}

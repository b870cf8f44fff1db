using AkkaOcp.Physics;
using AkkaOcp.Physics.Model;
using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Sweeps.Planning;

/// <summary>Names what has one limit: a plasma at one coupling, in the state that was asked for, if any.</summary>
internal readonly record struct SeriesKey(double Gamma, Plasma Plasma, MatterState? State = null)
    : IComparable<SeriesKey>
{
    public Potential Potential => Plasma.Potential;

    public Matter Matter => Matter.Of(Plasma, State);

    /// <summary>κ, the mixture and the state, as far as it has them. Each follows a comma.</summary>
    public string Details => (Plasma.Kappa > 0 ? $", κ = {Values.Show(Plasma.Kappa)}" : "")
        + (Plasma.Mixture is { } mixture ? $", {Species.Label(mixture)}" : "")
        + (State is { } state ? $", {Values.Show(state)}" : "");

    /// <summary>The order of the results.</summary>
    public int CompareTo(SeriesKey other) => (Plasma, State, Gamma).CompareTo((other.Plasma, other.State, other.Gamma));

    public override string ToString() => InWords(null);

    /// <summary>As messages name it. The default potential goes without saying.</summary>
    public string InWords(int? n) => $"Γ = {Values.Show(Gamma)}{(n is null ? "" : $", N = {Values.Show(n)}")}"
        + (Potential == Potential.Aaep ? "" : ", Ewald") + Details;
}

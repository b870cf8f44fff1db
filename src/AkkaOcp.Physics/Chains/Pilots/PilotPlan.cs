using AkkaOcp.Physics.Observables;
using AkkaOcp.Physics.Recipes;

namespace AkkaOcp.Physics.Chains;

/// <summary>
/// A small cell that learns what a large one is too short to learn itself. The control variates' coefficients, the
/// variance per ion and the correlation time are local properties, so they are the same in both.
/// </summary>
/// <param name="N">Its ions.</param>
/// <param name="Samples">The samples of the control variates that it takes.</param>
/// <param name="Recipe">Its recipe, with as many sweeps between samples as the large cell's.</param>
internal sealed record PilotPlan(int N, int Samples, Recipe Recipe)
{
    /// <summary>The large cell takes so many samples at least, so that they can contradict the pilot.</summary>
    public const int FewestOwnSamples = 5;

    /// <summary>
    /// The settings of a pilot of so many ions. N selects other random numbers than the chain's. The AAEP of a large
    /// cell is Coulomb's potential all over a neighbourhood, so a small one imitates it best with Ewald's.
    /// </summary>
    public static ChainSettings SettingsFor(ChainSettings chain, int n) => chain with
    {
        N = n,
        Potential = Potential.Ewald,
        Start = StartKind.Auto,
        WarmupMoves = null,
        Engine = EngineKind.Auto,
        Estimator = EstimatorKind.Reduced,
    };

    /// <summary>The fewest ions whose neighbourhoods are those of a large cell, or null if none will do.</summary>
    public static int? LeastIons(ChainSettings chain, ControlLayout controls)
    {
        // Near freezing a small cell may order where a large one does not.
        if (!chain.IsSurelyFluid)
            return null;

        // The cell holds the Debye sphere, the whole range of the pair terms, and enough of its rarest species.
        // Where the terms explain nearly all, a small misfit of the waves that the pilot lacks would show.
        const double DebyeLengths = 8, OfEachSpecies = 30;
        double debye = 1 / Math.Sqrt(3 * chain.Gamma * (chain.Mixture?.MeanSquare ?? 1) + chain.Kappa * chain.Kappa);
        double side = Math.Max(DebyeLengths * debye, controls.LeastSide);
        double ions = Math.Max(
            Math.Max(chain.Strength < 5 ? 2400 : 580, 3 / (4 * Math.PI) * Math.Pow(side, 3)),
            OfEachSpecies / (chain.Mixture?.Species.Min(species => species.Fraction) ?? 1));
        return 4 * ions <= chain.N ? (int)Math.Ceiling(ions) : null;
    }
}

using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Recipes;

namespace AkkaOcp.Physics.Observables;

/// <summary>A kind of measurement.</summary>
/// <param name="Name">Stored with its sums. Another layout of the sums needs another name.</param>
/// <param name="Begin">Sets it up for a chain.</param>
/// <param name="Bytes">The memory that it takes.</param>
internal sealed record Observable(
    string Name, Func<ChainSettings, Recipe, IMeasurement> Begin, Func<ChainSettings, Recipe, long> Bytes)
{
    /// <summary>The tally that the hybrid sampler itself adds to each bin: [Σ moves × (K/N − 3/2)].</summary>
    public const string KineticName = "kinetic";

    /// <summary>The tally that a mixed crystal's sampler adds to each block: [swaps tried, swaps made].</summary>
    public const string SwapsName = "swaps";

    /// <summary>N_s.</summary>
    public static Observable IonsInSphere { get; } =
        new("ns", (settings, _) => new SphereCount(settings.N), (_, _) => 0);

    /// <summary>g(r) and S(k).</summary>
    public static Observable Structure { get; } =
        new("structure", (settings, _) => new StructureMeasurement(settings), (settings, _) => 14L * settings.N);

    /// <summary>g(r) and S(k) of each pair of species.</summary>
    public static Observable PartialStructure { get; } = new(
        "partial",
        (settings, _) => Processor.Width switch
        {
            VectorWidth.Bits512 => new PartialMeasurement<Float512>(settings),
            VectorWidth.Bits256 => new PartialMeasurement<Float256>(settings),
            _ => new PartialMeasurement<Float128>(settings),
        },
        (settings, _) => 26L * settings.N);

    /// <summary>
    /// What the pressure of a screened plasma needs. Its time goes to scalar sums, whatever the width.
    /// </summary>
    public static Observable Virial { get; } = new(
        "virial",
        (settings, recipe) => new Virial<Float256>(settings, recipe.Sampler),
        (settings, _) => Virial<Float256>.Bytes(settings));

    /// <summary>The control variates: see <see cref="ControlSums"/>.</summary>
    public static Observable Controls { get; } =
        new("controls", (settings, recipe) => new ControlMeasurement(settings, recipe), ControlMeasurement.Bytes);

    /// <summary>The shares of the ions that are in a crystal.</summary>
    public static Observable BondOrder { get; } =
        new("order", (settings, _) => new BondOrder(settings), (settings, _) => 20L * settings.N);

    /// <summary>The energy of each species.</summary>
    public static Observable Species { get; } =
        new("species", (settings, recipe) => new SpeciesMeasurement(settings, recipe), SpeciesMeasurement.Bytes);

    /// <summary>Which ions are neighbours in a mixed crystal.</summary>
    public static Observable Neighbours { get; } =
        new("neighbours", (settings, _) => new ShortRangeOrder(settings), (settings, _) => 4L * settings.N);

    /// <summary>Those that a chain's result needs.</summary>
    public static IEnumerable<Observable> Of(ChainSettings settings, Recipe recipe) => new[]
    {
        IonsInSphere,
        settings.Kappa > 0 ? Virial : null,
        recipe.IsReduced ? Controls : null,
        SpeciesEnergies.AreMeasured(settings, recipe) ? Species : null,
        ShortRangeOrder.LatticeOf(settings) is null ? null : Neighbours,
        Observables.BondOrder.Watches(settings) ? BondOrder : null,
    }.OfType<Observable>();
}

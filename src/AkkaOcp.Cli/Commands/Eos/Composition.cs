using AkkaOcp.Physics;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Cli.Commands;

/// <summary>The species of <c>eos</c> and <c>phase</c>, in the order in which they were written.</summary>
/// <param name="Mixture">All of them.</param>
/// <param name="Named">Each with its amount by number.</param>
/// <param name="HasAmounts">False for names alone, as in C,O.</param>
internal sealed record Composition(Mixture Mixture, List<(string Name, double Z, double Amount)> Named, bool HasAmounts)
{
    public static Setting<Composition?> ByNumber { get; } = Setting.Remarking<Composition?>(
        "mixture", "SPEC", Settings.OneMixture.Help, (text, remarks) => Read(text, remarks, byMass: false));

    public static Setting<Composition?> ByMass { get; } = Setting.Remarking<Composition?>(
        "mass_fractions", "SPEC", Settings.MassFractions.Help, (text, remarks) => Read(text, remarks, byMass: true));

    public bool IsMixed => Mixture.Species.Count > 1;

    public static Composition? Of(SettingValues flags) => flags.Has(ByNumber) && flags.Has(ByMass)
        ? throw new InputException("Give either --mixture, which is by number, or --mass-fractions.")
        : flags.Get(ByNumber) ?? flags.Get(ByMass);

    /// <summary>
    /// Values by rising charge, as each written species' part of them. Isotopes share by their amounts.
    /// </summary>
    public double[] InOrder(IReadOnlyList<double> byCharge) =>
    [
        .. from one in Named
           let index = Mixture.Species.ToList().FindIndex(x => Math.Abs(x.Z / Math.Abs(one.Z) - 1) < 1e-11)
           select index < 0 ? 0 : byCharge[index] * one.Amount / Named.Where(x => x.Z == one.Z).Sum(x => x.Amount),
    ];

    /// <summary>The nuclei of a liquid with these fractions, by rising charge.</summary>
    public Nucleus[] Nuclei(IReadOnlyList<double> byCharge) =>
    [
        .. Named.Zip(InOrder(byCharge), (x, share) =>
            new Nucleus(Math.Abs(x.Z), x.Z == 0 ? 0 : Species.Mass(x.Name, x.Z), share))
            .Where(nucleus => nucleus.Fraction > 0),
    ];

    private static Composition Read(string text, Remarks remarks, bool byMass)
    {
        bool hasAmounts = text.AsSpan().ContainsAny(':', '=') || string.IsNullOrWhiteSpace(text);
        text = hasAmounts ? text : string.Join(',', text.Trim().TrimEnd(',').Split(',').Select(name => name + ":1"));
        return new(ChargeSpecs.Mixture(text, remarks, byMass: byMass), ChargeSpecs.Named(text, byMass), hasAmounts);
    }
}

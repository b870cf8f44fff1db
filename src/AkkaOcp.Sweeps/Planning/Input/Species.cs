using AkkaOcp.Physics;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Sweeps.Planning.Input;

/// <summary>The names and masses that go with charges.</summary>
internal static class Species
{
    private const int FractionDigits = 3, ChargeDigits = 6, SpecDigits = 12;

    /// <summary>
    /// For people: "C 0.365, O 0.622, Ne 0.013", or "Z=2.5 0.5, Z=4 0.5" unless all are elements. It is rounded, so
    /// only the spec tells two mixtures apart.
    /// </summary>
    public static string Label(Mixture mixture)
    {
        string[] names = Names([.. mixture.Species.Select(x => x.Z)]);
        return names is [string only]
            ? only
            : string.Join(", ", names.Zip(mixture.Species, (name, x) => $"{name} {Share(x.Fraction)}"));
    }

    /// <summary>The element whose bare nucleus has this charge, or X.</summary>
    public static string Symbol(double z) => Elements.Has(z) ? Elements.Symbol((int)z) : "X";

    /// <summary>In u: those of the commonest isotopes, or 2 Z for each unless all are elements.</summary>
    public static double[] Masses(IReadOnlyList<double> charges) => charges.All(Elements.Has)
        ? [.. charges.Select(z => Elements.Mass((int)z))]
        : [.. charges.Select(z => 2 * Math.Abs(z))];

    /// <summary>The kinds of ions to dynamics. None if they are all alike.</summary>
    public static Nucleus[] Nuclei(Mixture? mixture) => mixture switch
    {
        null => [],
        { Isotopes: { } named } => [.. named],
        _ => [.. mixture.Species.Zip(
            Masses([.. mixture.Species.Select(x => x.Z)]), (x, mass) => new Nucleus(x.Z, mass, x.Fraction))],
    };

    /// <summary>By rising charge and mass. An element is its commonest isotope, and a bare charge has 2 Z.</summary>
    public static Nucleus[] Isotopes((string Name, double Z, double Amount)[] named) =>
    [
        .. from x in named
           let mass = Mass(x.Name, x.Z)
           group x.Amount / named.Sum(other => other.Amount) by (Z: Math.Abs(x.Z), mass) into kind
           orderby kind.Key
           select new Nucleus(kind.Key.Z, kind.Key.mass, kind.Sum()),
    ];

    /// <summary>In u, of a species as it was written.</summary>
    public static double Mass(string name, double z) =>
        Nuclide.Named(name) is { } nuclide ? Elements.Mass(nuclide.Z, nuclide.A) : 2 * Math.Abs(z);

    /// <summary>As it can be typed: C12 for that isotope, and otherwise the charge.</summary>
    public static string Name(double z, double mass) =>
        Elements.Has(z) && (mass != 2 * z || mass == Elements.Mass((int)z))
        ? $"{Symbol(z)}{Notation.Number(Math.Round(mass))}"
        : Notation.Number(z);

    /// <summary>Whether two names can be one species: C12 and 12C are, and C is each of its isotopes.</summary>
    public static bool Agree(string one, string other) =>
        (Nuclide.Named(one), Nuclide.Named(other)) is ({ Exists: true } a, { Exists: true } b)
        && a.Z == b.Z && (a.A ?? b.A) == (b.A ?? a.A);

    /// <summary>Whether this is an element's symbol, in the letter case that other programs need.</summary>
    public static bool IsSymbol(string name) => Elements.Symbols.Contains(name);

    private static string[] Names(double[] charges) => charges.All(Elements.Has)
        ? [.. charges.Select(Symbol)]
        : Enumerable.Range(ChargeDigits, SpecDigits - ChargeDigits + 1)
            .Select(digits => charges.Select(z => $"Z={Notation.Rounded(z, digits)}").ToArray())
            .First(names => names.Distinct().Count() == names.Length);

    // Beside a trace, 0.9999 says more than 1.
    private static string Share(double fraction) => Enumerable.Range(FractionDigits, 4)
        .Select(digits => Notation.Rounded(fraction, digits)).FirstOrDefault(text => text != "1", "1");
}

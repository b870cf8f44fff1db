using System.Text.RegularExpressions;
using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Sweeps.Physical;

/// <summary>Reads a number with its unit, into cgs and kelvins.</summary>
/// <param name="Name">What is read.</param>
/// <param name="Examples">Good values.</param>
/// <param name="Units">Each with its size. Letter case counts where it tells two apart, as in meV and MeV.</param>
/// <param name="Bare">The size of a number without a unit, or null if that is refused.</param>
internal sealed partial record Quantity(
    string Name, string Examples, (string Unit, double Size)[] Units, double? Bare = null)
{
    private const double Electronvolt = 1.602176634e-12 / Conditions.Boltzmann;

    public static Quantity Temperature { get; } = new(
        "A temperature", "5e6, 300K, 0.03eV or 2keV",
        [
            ("K", 1), ("uK", 1e-6), ("mK", 1e-3), ("kK", 1e3), ("MK", 1e6), ("GK", 1e9), ("eV", Electronvolt),
            ("meV", 1e-3 * Electronvolt), ("keV", 1e3 * Electronvolt), ("MeV", 1e6 * Electronvolt),
        ],
        Bare: 1);

    public static Quantity Density { get; } = new(
        "A density", "1e7, 150g/cm3 or 2e9kg/m3", [("g/cm3", 1), ("g/cc", 1), ("kg/m3", 1e-3)], Bare: 1);

    public static Quantity NumberDensity { get; } = new(
        "A number density", "1e4/cm3 or 1e15/m3",
        [("/cm3", 1), ("/cc", 1), ("/m3", 1e-6), ("/mm3", 1e3), ("/um3", 1e12)]);

    public static Quantity Mass { get; } = new(
        "A mass", "88u or 6e-13kg",
        [
            ("u", Conditions.Dalton), ("amu", Conditions.Dalton), ("Da", Conditions.Dalton), ("kg", 1e3), ("g", 1),
            ("mg", 1e-3), ("ug", 1e-6), ("ng", 1e-9), ("pg", 1e-12), ("fg", 1e-15),
        ]);

    public static Quantity Length { get; } = new(
        "A length", "0.5mm or 20um",
        [("m", 100), ("cm", 1), ("mm", 0.1), ("um", 1e-4), ("nm", 1e-7), ("Å", 1e-8), ("pm", 1e-10), ("fm", 1e-13)]);

    public static Quantity Charge { get; } = new(
        "A charge", "3000, 3000e or 5e-16C", [("e", 1), ("C", 1 / 1.602176634e-19)], Bare: 1);

    /// <summary>The value, which is positive. A charge may be written with either sign.</summary>
    public double Read(string text)
    {
        string good = $"Write it as in {Examples}.";
        Match parts = NumberAndUnit().Match(text.Trim());
        if (!parts.Success)
            throw new InputException($"{Values.Quote(text)} is not a number with a unit. {good}");
        string unit = parts.Groups["unit"].Value;
        double size = unit.Length == 0
            ? Bare ?? throw new InputException($"{Name} needs its unit, and {Values.Quote(text)} has none. {good}")
            : SizeOf(unit) ?? throw new InputException(
                $"{Name} has no unit {Values.Quote(unit)}, only {string.Join(", ", Units.Select(x => x.Unit))}. "
                + good);
        double value = Values.Real(parts.Groups["number"].Value) * size;
        return (ReferenceEquals(this, Charge) ? Math.Abs(value) : value) is >= 1e-40 and <= 1e60 and var fair
            ? fair
            : throw new InputException(
                $"{Name} must be positive and of a physical size, not {Values.Quote(text)}. {good}");
    }

    // cm^-3, cm⁻³ and 1/cm³ are all /cm3. Only a unit without the prefix m or M may be in another letter case.
    private double? SizeOf(string unit)
    {
        string plain = string.Concat(unit.Where(c => !char.IsWhiteSpace(c) && c is not ('^' or '*' or '·')))
            .Replace('³', '3').Replace('⁻', '-').Replace('−', '-').Replace('µ', 'u').Replace('μ', 'u');
        plain = InverseVolume().Replace(plain, "/${1}3");
        var inAnyCase = Units.Where(x => x.Unit is [not ('m' or 'M'), _, ..]
            && x.Unit.Equals(plain, StringComparison.OrdinalIgnoreCase));
        return Units.Where(x => x.Unit == plain).Concat(inAnyCase).Select(x => (double?)x.Size).FirstOrDefault();
    }

    [GeneratedRegex(
        @"^(?<number>[-+−]?[0-9_]*\.?[0-9_]*[0-9]\.?(?:[eEdD][-+−]?[0-9]+)?)\s*(?:1(?=/))?(?<unit>[^0-9.,].*)?$")]
    private static partial Regex NumberAndUnit();

    [GeneratedRegex("([cmu]?m)-3$")]
    private static partial Regex InverseVolume();
}

using AkkaOcp.Physics;

namespace AkkaOcp.Sweeps.Planning.Input;

/// <summary>Where the atoms of a structure file get their charges.</summary>
/// <param name="Text">As typed. Equal texts are the same choice.</param>
internal sealed record ChargeChoice(string Text)
{
    /// <summary>The file's own column of charges.</summary>
    public static ChargeChoice File { get; } = new("file");

    /// <summary>The charge of each type or element, or null for <see cref="File"/>.</summary>
    public IReadOnlyDictionary<string, double>? ByLabel => this == File ? null : ChargeSpecs.Labelled(Text);
}

/// <summary>Reads κ, mixtures and charges. Every refusal shows a good value.</summary>
internal static class ChargeSpecs
{
    public const double MaxKappa = 10, MaxRatio = 100;

    private const int MostSpecies = Physics.Mixture.MostSpecies;

    private const string GoodMixture = "Write charges or elements with their amounts, as in 6:0.5,8:0.5 or C:1,O:1.";
    private const string GoodCharges = "Write file, or the charge of each type, as in 1=6,2=8 or C=6,O=8.";

    private static readonly string[] Elements = (
        "H He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar K Ca Sc Ti V Cr Mn Fe Co Ni Cu Zn Ga Ge As Se Br Kr Rb Sr Y Zr "
        + "Nb Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te I Xe Cs Ba La Ce Pr Nd Pm Sm Eu Gd Tb Dy Ho Er Tm Yb Lu Hf Ta W Re Os "
        + "Ir Pt Au Hg Tl Pb Bi Po At Rn Fr Ra Ac Th Pa U Np Pu Am Cm Bk Cf Es Fm").Split(' ');

    /// <summary>The element whose bare nucleus has this charge, or X.</summary>
    public static string Symbol(double z) =>
        double.IsInteger(z) && z >= 1 && z <= Elements.Length ? Elements[(int)z - 1] : "X";

    /// <summary>Below the least, the plain plasma is the same to all digits.</summary>
    public static double Kappa(string text) => Showing(
        "Write it as in --kappa 1 or --kappa 0.5,2.",
        () => Values.Real(text) is var kappa and (0 or (>= 1e-8 and <= MaxKappa))
            ? Math.Abs(kappa)
            : throw new InputException($"κ must be 0, or from 1e-8 to {MaxKappa}, not {Values.Quote(text)}."));

    /// <summary>0 is a good κ, so unlike in other lists, 0,5 is two values.</summary>
    public static double[] Kappas(IReadOnlyList<string> items) => items.Count == 0
        ? throw new InputException("The list is empty.")
        : [.. items.SelectMany(list => list.Trim().Trim('[', ']').TrimEnd(',').Split(',')).Select(Kappa).Distinct()];

    public static Mixture Mixture(string text) => Showing(GoodMixture, () => Checked(
        [.. Pairs(text, "amount").Select(x => (Charge(x.Name), Values.Positive(x.Value.TrimEnd('%'), "An amount")))]));

    public static ChargeChoice Charges(string text)
    {
        if (text.Trim().Equals(ChargeChoice.File.Text, StringComparison.OrdinalIgnoreCase))
            return ChargeChoice.File;
        _ = Labelled(text);
        return new(text);
    }

    public static IReadOnlyDictionary<string, double> Labelled(string text) => Showing(GoodCharges, () =>
    {
        Dictionary<string, double> charges = new(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, value) in Pairs(text, "charge"))
        {
            if (!charges.TryAdd(name, Values.Positive(value, "A charge")))
                throw new InputException($"{Values.Quote(name)} is named twice.");
        }

        return charges;
    });

    /// <summary>The mixture, if it is within the limits.</summary>
    public static Mixture Checked((double Z, double Amount)[] shares)
    {
        if (Array.FindIndex(shares, x => x.Z is not (>= 1e-30 and <= 1e30)) is >= 0 and var bad)
            throw new InputException(
                $"A charge must be positive, and from 1e-30 to 1e30, not {Values.Show(shares[bad].Z)}.");
        if (!(shares.Min(x => x.Amount) / shares.Sum(x => x.Amount) >= 1e-9))
            throw new InputException("No species may be rarer than one ion in 1e9.");
        var mixture = new Mixture(shares);
        double ratio = mixture.Species[^1].Z / mixture.Species[0].Z;
        if (mixture.Species.Count > MostSpecies)
            throw new InputException($"There are {mixture.Species.Count} charges, and {MostSpecies} are the most.");
        return ratio <= MaxRatio * (1 + 1e-12) ? mixture : throw new InputException(
            $"The charges differ by a factor of {Values.Show(ratio)}, and {MaxRatio} is the most.");
    }

    private static double Charge(string name) =>
        Array.FindIndex(Elements, x => x.Equals(name, StringComparison.OrdinalIgnoreCase)) switch
        {
            >= 0 and var place => place + 1,
            _ when char.IsLetter(name[0]) => throw new InputException($"{Values.Quote(name)} is no element's symbol."),
            _ => Values.Real(name),
        };

    private static IEnumerable<(string Name, string Value)> Pairs(string text, string what) =>
        text.Trim().TrimEnd(',').Split(',').Select(item =>
            item.Split([':', '='], StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, { Length: > 0 } value]
                ? (name, value)
                : throw new InputException($"{Values.Quote(item)} is not a species with its {what}."));

    private static T Showing<T>(string good, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException e)
        {
            throw new InputException($"{e.Message} {good}", e);
        }
    }
}

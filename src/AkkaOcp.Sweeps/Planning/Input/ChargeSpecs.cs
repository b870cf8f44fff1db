using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Model;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Sweeps.Planning.Input;

/// <summary>Reads κ, mixtures and charges. Every refusal shows a good value.</summary>
internal static class ChargeSpecs
{
    public const double MaxKappa = Plasma.MaxKappa, MaxRatio = Physics.Mixture.MaxRatio;

    /// <summary>Stellar networks list species that are absent with tiny amounts, such as 1e-99.</summary>
    public const double LeastShare = 1e-12;

    /// <summary>A rarer species would have no ion in the largest cell.</summary>
    public const double LeastShareOfCell = 1.0 / ChainSettings.MaxN;

    /// <summary>Stands for "tf" in a list of κ, until the density is known.</summary>
    public const double ThomasFermi = -1;

    private const int MostSpecies = Physics.Mixture.MostSpecies;

    private const string GoodMixture =
        "Write charges, elements or isotopes with their amounts by number, as in 6:0.5,8:0.5, C:1,O:1 or C12:1,O16:1.";

    private const string GoodMassFractions = "Write isotopes with their shares of the mass, as in C12:0.3,O16:0.7.";

    private const string GoodCharges = "Write file, or the charge of each type, as in 1=6,2=8 or C=6,O=8.";

    /// <summary>Below the least, the plain plasma is the same to all digits.</summary>
    public static double Kappa(string text) => Showing(
        "Write it as in --kappa 1 or --kappa 0.5,2.",
        () => Values.Real(text) is var kappa and (0 or (>= 1e-8 and <= MaxKappa))
            ? Math.Abs(kappa)
            : throw new InputException($"κ must be 0, or from 1e-8 to {MaxKappa}, not {Values.Quote(text)}."));

    /// <summary>0 is a good κ, so unlike in other lists, 0,5 is two values.</summary>
    public static double[] Kappas(IReadOnlyList<string> items) => items.Count == 0
        ? throw new InputException("The list is empty.")
        :
        [
            .. items.SelectMany(list => list.Trim().Trim('[', ']').TrimEnd(',').Split(','))
                .SelectMany(item => item.Trim().Equals("tf", StringComparison.OrdinalIgnoreCase)
                    ? [ThomasFermi]
                    : NumberRange.Expand(item, Kappa)).Distinct(),
        ];

    /// <summary>Species without an amount or a charge are left out, and so are those rarer than the least.</summary>
    public static Mixture Mixture(
        string text, Remarks? remarks = null, double leastShare = LeastShare, bool byMass = false) =>
        Showing(byMass ? GoodMassFractions : GoodMixture, () =>
        {
            var present = Present(Named(text, byMass), remarks ?? new(), leastShare);
            Mixture mixture = Checked([.. present.Select(x => (x.Z, x.Amount))]);
            return present.Any(x => Nuclide.Named(x.Name)?.A is not null)
                ? mixture with { Isotopes = Species.Isotopes(present) }
                : mixture;
        });

    /// <summary>The species as they were written, with their amounts by number. A lone name needs none.</summary>
    public static List<(string Name, double Z, double Amount)> Named(string text, bool byMass) =>
    [
        .. from x in Pairs(Nuclide.Named(text.Trim()) is null ? text : text + ":1", "amount")
           let z = Charge(x.Name)
           select (x.Name, z, Amount(x.Value) / (byMass && z != 0 ? Species.Mass(x.Name, z) : 1)),
    ];

    public static ChargeChoice Charges(string text, Remarks? remarks = null)
    {
        if (text.Trim().Equals(ChargeChoice.File.Text, StringComparison.OrdinalIgnoreCase))
            return ChargeChoice.File;
        _ = Labelled(text, remarks);
        return new(text);
    }

    /// <summary>Letter case tells labels apart, as it does CA, a protein's carbon, from Ca.</summary>
    public static IReadOnlyDictionary<string, double> Labelled(string text, Remarks? remarks = null) =>
        Showing(GoodCharges, () =>
        {
            Dictionary<string, double> charges = [];
            foreach (var (name, value) in Pairs(text, "charge"))
            {
                if (!charges.TryAdd(name, Charge(value)))
                    throw new InputException($"{Values.Quote(name)} is named twice.");
                WarnOfNucleon(value, remarks);
            }

            RequireOneSign([.. charges.Values]);
            return charges;
        });

    /// <summary>The mixture, if it is within the limits. Charges of one sign act as their magnitudes.</summary>
    public static Mixture Checked((double Z, double Amount)[] shares)
    {
        RequireOneSign([.. shares.Select(x => x.Z)]);
        if (Array.FindIndex(shares, x => Math.Abs(x.Z) is not (>= 1e-30 and <= 1e30)) is >= 0 and var bad)
            throw new InputException($"A charge's size must be from 1e-30 to 1e30, not {Values.Show(shares[bad].Z)}.");
        var mixture = new Mixture(shares.Select(x => (Math.Abs(x.Z), x.Amount)));
        double ratio = mixture.Species[^1].Z / mixture.Species[0].Z;
        if (mixture.Species.Count > MostSpecies)
            throw new InputException($"There are {mixture.Species.Count} charges, and {MostSpecies} are the most.");
        return ratio <= MaxRatio * (1 + 1e-12) ? mixture : throw new InputException(
            $"The charges differ by a factor of {Values.Show(ratio)}, and {MaxRatio} is the most.");
    }

    private static (string Name, double Z, double Amount)[] Present(
        List<(string Name, double Z, double Amount)> given, Remarks remarks, double leastShare)
    {
        given.RemoveAll(x => x.Amount == 0);
        given.ForEach(x => WarnOfNucleon(x.Name, remarks));
        if (given.RemoveAll(x => Nuclide.Named(x.Name) == Nuclide.Neutron) > 0)
            remarks.Warnings.Add("A neutron has no charge, so it is left out. The fractions are those of the ions.");

        double total = given.Sum(x => x.Amount);
        if (total is 0 or double.PositiveInfinity)
            throw new InputException(total == 0 ? "No ion has an amount above 0." : "The amounts are too large.");

        // Isotopes count together. The margin keeps a share that is the least but for rounding.
        ILookup<bool, (string Name, double Z, double Amount)> isTrace = given.ToLookup(x =>
            given.Where(other => other.Z == x.Z).Sum(other => other.Amount) / total < leastShare * (1 - 1e-6));
        if (isTrace.Contains(true))
        {
            remarks.Notes.Add(
                $"A trace under {Notation.Number(leastShare)} of the ions is left out: "
                + $"{string.Join(", ", isTrace[true].Select(x => x.Name))}.");
        }

        return [.. isTrace[false]];
    }

    private static double Amount(string text) => Values.Real(text.TrimEnd('%')) is var amount and >= 0
        ? amount
        : throw new InputException($"An amount must be positive or 0, not {Values.Quote(text)}.");

    private static double Charge(string name) => Nuclide.Named(name) switch
    {
        { Exists: true } nuclide => nuclide.Z,
        { } nuclide => throw new InputException(
            $"{Values.Quote(name)} is no isotope: {Elements.Symbol(nuclide.Z)} has none of mass number {nuclide.A}."),
        _ when name[^1] is '+' or '-' => throw new InputException(
            $"{Values.Quote(name)} looks like an ion with its charge. Write that charge alone, as a number."),
        _ when char.IsLetter(name[0]) || char.IsLetter(name[^1]) =>
            throw new InputException($"{Values.Quote(name)} is no element's symbol, nor an isotope's."),
        _ => Values.Real(name),
    };

    private static void WarnOfNucleon(string name, Remarks? remarks)
    {
        if (name == "p")
            remarks?.Warnings.Add("\"p\" is read as phosphorus, Z = 15. For protons write H, and for phosphorus P.");
        if (name == "n")
            remarks?.Warnings.Add("\"n\" is read as nitrogen, Z = 7. Leave neutrons out, and for nitrogen write N.");
    }

    private static void RequireOneSign(double[] charges)
    {
        if (charges.Contains(0))
            throw new InputException("A charge must be positive or negative, not 0.");
        if (charges.Min() < 0 && charges.Max() > 0)
        {
            throw new InputException(
                $"The charges {Values.Show(charges.Min())} and {Values.Show(charges.Max())} would attract each other. "
                + "All must be positive, or all negative.");
        }
    }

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

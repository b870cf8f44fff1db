using System.Globalization;

namespace AkkaOcp.Physics;

/// <summary>
/// Charges Z with their number fractions. Γ is then ⟨Z^(5/3)⟩ Γ_e, so a pair has the energy Γ z z′/r, with
/// z = Z/√(⟨Z^(5/3)⟩ ⟨Z⟩^(1/3)).
/// </summary>
public sealed record Mixture
{
    internal const int MostSpecies = 8;

    /// <summary>Of the largest charge to the least.</summary>
    internal const double MaxRatio = 100;

    /// <summary>As in <c>new Mixture((6, 1), (8, 1))</c> for as much carbon as oxygen.</summary>
    /// <param name="shares">Positive charges and amounts by number, in any order. Equal charges are merged.</param>
    /// <exception cref="ArgumentException">There are none, or one is not positive.</exception>
    public Mixture(params IEnumerable<(double Z, double Amount)> shares)
    {
        shares = [.. shares];
        if (!shares.Any() || !shares.All(x => x is ( > 0, > 0) && double.IsFinite(x.Z + x.Amount)))
            throw new ArgumentException("Give one species or more, of positive charge and amount.", nameof(shares));
        (double Z, double Amount)[] merged =
            [.. shares.GroupBy(x => Rounded(x.Z)).Select(x => (x.Key, x.Sum(one => one.Amount))).Order()];

        // Fractions that add up to 1 are left alone, so that the spec names the same mixture again.
        double total = merged.Sum(x => x.Amount) is var sum && Math.Abs(sum - 1) > 1e-10 ? sum : 1;
        Species = [.. merged.Select(x => (x.Z, Rounded(x.Amount / total)))];
        Spec = string.Join(',', Species.Select(x => $"{Text(x.Z)}:{Text(x.Fraction)}"));
        MeanSquare = Species.Count == 1 ? 1 : Mean(2) / (Mean(5 / 3.0) * Math.Cbrt(Mean(1)));
    }

    /// <summary>By rising charge.</summary>
    public IReadOnlyList<(double Z, double Fraction)> Species { get; }

    /// <summary>As in "6:0.5,8:0.5". Equal mixtures have equal specs.</summary>
    internal string Spec { get; }

    /// <summary>Its isotopes, if any was named. Statics does not see them, and nor does equality.</summary>
    internal IReadOnlyList<Nucleus>? Isotopes { get; init; }

    /// <summary>⟨z²⟩.</summary>
    internal double MeanSquare { get; }

    /// <summary>Reads a <see cref="Spec"/>.</summary>
    internal static Mixture? FromSpec(string? spec) => string.IsNullOrEmpty(spec) ? null : new(
        from species in spec.Split(',')
        let parts = Array.ConvertAll(species.Split(':'), part => double.Parse(part, CultureInfo.InvariantCulture))
        select (parts[0], parts[1]));

    /// <summary>⟨Z^power⟩.</summary>
    internal double Mean(double power) => Species.Sum(x => x.Fraction * Math.Pow(x.Z, power));

    /// <summary>Z^(5/3) Γ_e: the coupling of one species alone, at the same density of electrons.</summary>
    internal double GammaOf(double z, double gamma) => gamma * Math.Pow(z, 5 / 3.0) / Mean(5 / 3.0);

    /// <summary>The ions of each species among n. Those left by rounding down go to the largest remainders.</summary>
    internal int[] Counts(int n)
    {
        int[] counts = [.. Species.Select(x => (int)(x.Fraction * n))];
        IEnumerable<int> neediest =
            Enumerable.Range(0, counts.Length).OrderBy(s => counts[s] - Species[s].Fraction * n);
        foreach (int species in neediest.Take(n - counts.Sum()).ToArray())
            counts[species]++;
        return counts;
    }

    /// <summary>The mixture that n ions really hold.</summary>
    internal Mixture In(int n) =>
        new(Species.Zip(Counts(n), (x, count) => (x.Z, (double)count)).Where(x => x.Item2 > 0));

    /// <summary>Whether charges and fractions agree to twelve digits.</summary>
    public bool Equals(Mixture? other) => Spec == other?.Spec;

    /// <inheritdoc/>
    public override int GetHashCode() => Spec.GetHashCode(StringComparison.Ordinal);

    /// <summary>As the results spell it: "6:0.5,8:0.5".</summary>
    public override string ToString() => Spec;

    private static string Text(double value) => value.ToString("G12", CultureInfo.InvariantCulture).ToLowerInvariant();

    private static double Rounded(double value) => double.Parse(Text(value), CultureInfo.InvariantCulture);
}

using System.Globalization;

namespace AkkaOcp.Physics.Model;

/// <summary>
/// Charges Z with their number fractions. Γ is then ⟨Z^(5/3)⟩ Γ_e, so a pair has the energy Γ z z′/r, with
/// z = Z/√(⟨Z^(5/3)⟩ ⟨Z⟩^(1/3)).
/// </summary>
internal sealed record Mixture
{
    public const int MostSpecies = 8;

    /// <param name="shares">Positive charges and amounts, in any order. Equal charges are merged.</param>
    public Mixture(IEnumerable<(double Z, double Amount)> shares)
    {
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
    public string Spec { get; }

    /// <summary>⟨z²⟩.</summary>
    public double MeanSquare { get; }

    /// <summary>Reads a <see cref="Spec"/>.</summary>
    public static Mixture? FromSpec(string? spec) => string.IsNullOrEmpty(spec) ? null : new(
        from species in spec.Split(',')
        let parts = Array.ConvertAll(species.Split(':'), part => double.Parse(part, CultureInfo.InvariantCulture))
        select (parts[0], parts[1]));

    /// <summary>⟨Z^power⟩.</summary>
    public double Mean(double power) => Species.Sum(x => x.Fraction * Math.Pow(x.Z, power));

    /// <summary>Z^(5/3) Γ_e: the coupling of one species alone, at the same density of electrons.</summary>
    public double GammaOf(double z, double gamma) => gamma * Math.Pow(z, 5 / 3.0) / Mean(5 / 3.0);

    /// <summary>The ions of each species among n. Those left by rounding down go to the largest remainders.</summary>
    public int[] Counts(int n)
    {
        int[] counts = [.. Species.Select(x => (int)(x.Fraction * n))];
        IEnumerable<int> neediest =
            Enumerable.Range(0, counts.Length).OrderBy(s => counts[s] - Species[s].Fraction * n);
        foreach (int species in neediest.Take(n - counts.Sum()).ToArray())
            counts[species]++;
        return counts;
    }

    /// <summary>The mixture that n ions really hold.</summary>
    public Mixture In(int n) => new(Species.Zip(Counts(n), (x, count) => (x.Z, (double)count)).Where(x => x.Item2 > 0));

    public bool Equals(Mixture? other) => Spec == other?.Spec;

    public override int GetHashCode() => Spec.GetHashCode(StringComparison.Ordinal);

    public override string ToString() => Spec;

    private static string Text(double value) => value.ToString("G12", CultureInfo.InvariantCulture).ToLowerInvariant();

    private static double Rounded(double value) => double.Parse(Text(value), CultureInfo.InvariantCulture);
}

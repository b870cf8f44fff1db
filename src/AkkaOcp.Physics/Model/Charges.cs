using System.Runtime.CompilerServices;

namespace AkkaOcp.Physics.Model;

/// <summary>
/// The charge z of each ion of a cell, such that a pair has the energy Γ z z′ v. The ions are numbered species by
/// species, so a configuration needs no labels, and a swap exchanges two positions.
/// </summary>
internal sealed class Charges
{
    /// <summary>
    /// The lowest bits of x, which hold the species where a copy of the ions is kept in another order.
    /// </summary>
    public const uint TagBits = Mixture.MostSpecies - 1;

    private readonly int[] _ends;
    private readonly double[] _values;

    /// <summary>Equal charges.</summary>
    public Charges(int n) => (_ends, _values, IsUniform) = ([n], [1], true);

    /// <summary>Γ is that of the ions that the cell really holds.</summary>
    public Charges(Mixture mixture, int n)
    {
        int[] counts = mixture.Counts(n);
        double Average(double power) =>
            mixture.Species.Zip(counts, (x, count) => count * Math.Pow(x.Z, power)).Sum() / n;
        double unit = Math.Sqrt(Average(5 / 3.0) * Math.Cbrt(Average(1)));
        _ends = [.. counts.Select((_, species) => counts[..(species + 1)].Sum())];
        _values = [.. mixture.Species.Select(x => x.Z / unit)];
        (Mean, MeanSquare) = (Average(1) / unit, Average(2) / (unit * unit));
        CanSwap = counts.Max() < n;
    }

    public bool IsUniform { get; }

    /// <summary>Whether the cell holds unlike ions.</summary>
    public bool CanSwap { get; }

    public int Ions => _ends[^1];

    public int Species => _values.Length;

    /// <summary>⟨z⟩.</summary>
    public double Mean { get; } = 1;

    /// <summary>⟨z²⟩.</summary>
    public double MeanSquare { get; } = 1;

    /// <summary>m₂ = ⟨z²⟩/⟨z⟩² − 1.</summary>
    public double Spread => MeanSquare / (Mean * Mean) - 1;

    public double Largest => _values[^1];

    /// <summary>Σ z z′ over all pairs, per ion.</summary>
    public double PairsPerIon => (Ions * Mean * Mean - MeanSquare) / 2;

    public double this[int species] => _values[species];

    /// <summary>The species' share of the ions.</summary>
    public double Fraction(int species) => (double)(Range(species).End - Range(species).Start) / Ions;

    public (int Start, int End) Range(int species) => (species == 0 ? 0 : _ends[species - 1], _ends[species]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SpeciesOf(int ion)
    {
        // Without a branch, since the ions of a chain's moves come at random.
        int species = 0;
        foreach (int end in _ends)
            species += (end - 1 - ion) >>> 31;
        return species;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(int ion) => IsUniform ? 1 : _values[SpeciesOf(ion)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OfTagged(Position tagged) => IsUniform ? 1 : _values[tagged.X & TagBits];

    /// <summary>Moves a point by under 2e-9 L, so that it tells the ion's species. Only estimates may use it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Position Tag(int ion, Position at) =>
        IsUniform ? at : at with { X = at.X & ~TagBits | (uint)SpeciesOf(ion) };

    /// <summary>The ions with their tags: a copy, unless they are all alike.</summary>
    public Configuration Tagged(Configuration ions)
    {
        if (IsUniform)
            return ions;
        var tagged = new Configuration(ions.Count);
        for (int ion = 0; ion < ions.Count; ion++)
            tagged[ion] = Tag(ion, ions[ion]);
        return tagged;
    }

    /// <summary>The ions of one species: a copy, unless they are all alike.</summary>
    public Configuration Select(Configuration ions, int species)
    {
        if (IsUniform)
            return ions;
        var (start, end) = Range(species);
        var some = new Configuration(end - start);
        for (int ion = start; ion < end; ion++)
            some[ion - start] = ions[ion];
        return some;
    }
}

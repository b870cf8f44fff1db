using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Recipes;

namespace AkkaOcp.Physics.Observables;

/// <summary>
/// How a mixture's energy is shared among its species. A sample is [1, and (Γ/N) Σ z φ over the ions of each], and
/// those add up to 2u. They are the derivatives of the free energy by the logarithms of the scaled charges.
/// </summary>
internal sealed class SpeciesEnergies(Cell cell, IForceField field)
{
    /// <summary>A larger cell would need far more memory for this than for its moves.</summary>
    private const int MostIonsOnTheSide = 100_000;

    private readonly double[] _shares = new double[cell.Box.N], _sample = new double[1 + cell.Charges.Species];

    public int SampleLength => _sample.Length;

    /// <summary>A trajectory on a mesh has the potentials anyway. Any other chain sums them on the side.</summary>
    public static bool AreMeasured(ChainSettings settings, Recipe recipe) => settings.Plasma.IsMixed
        && (recipe is { Sampler: SamplerKind.Hybrid, Forces: not null } || settings.N <= MostIonsOnTheSide);

    /// <summary>∂f/∂ln Z of one species at fixed Γ and fractions, from a sum of samples. They add up to 0.</summary>
    public static double Slope(double[] sums, Charges charges, int species) =>
        (sums[1 + species] - Weight(charges, species) * sums.Skip(1).Sum()) / sums[0];

    /// <summary>
    /// ∂ ln √(⟨Z^(5/3)⟩ ⟨Z⟩^(1/3))/∂ ln Z: how one species' charge changes the unit of the scaled ones.
    /// </summary>
    public static double Weight(Charges charges, int species)
    {
        double Share(double power) => charges.Fraction(species) * Math.Pow(charges[species], power)
            / Enumerable.Range(0, charges.Species).Sum(s => charges.Fraction(s) * Math.Pow(charges[s], power));
        return (5 * Share(5 / 3.0) + Share(1)) / 6;
    }

    /// <summary>The sample, while the field stands where it has summed the energy.</summary>
    public ReadOnlyMemory<double> Of(CancellationToken stop)
    {
        field.Shares(_shares, stop);
        _sample[0] = 1;
        for (int species = 0; species < cell.Charges.Species; species++)
        {
            double sum = 0;
            for (var (ion, end) = cell.Charges.Range(species); ion < end; ion++)
                sum += _shares[ion];
            _sample[1 + species] = cell.Gamma * sum / cell.Box.N;
        }

        return _sample;
    }
}

/// <summary>The same in a chain whose sampler has no potentials.</summary>
internal sealed class SpeciesMeasurement(ChainSettings settings, Recipe recipe) : IMeasurement
{
    private (IForceField Field, SpeciesEnergies Energies)? _work;

    /// <summary>This adds about a twentieth to a run.</summary>
    public long Interval => 4000 + (recipe.Sampler == SamplerKind.Hybrid ? 100L : 25L) * settings.N;

    public Resolution Resolution => Resolution.MeasuredBin;

    public static long Bytes(ChainSettings settings, Recipe recipe) => 40L * settings.N
        + (recipe is { Sampler: SamplerKind.Hybrid, Forces: not null }
            ? 0
            : ForceLayout.Bytes(recipe.Forces, settings.N));

    public ReadOnlyMemory<double> Sample(in Moment moment)
    {
        var (field, energies) = _work ??= Build(new(moment.Ions, settings.Gamma, settings.Plasma, Processor.Width));
        field.Ions.Load(moment.Ions);
        return double.IsFinite(field.ForcesAndEnergy(moment.Crew, moment.Stop)) ? energies.Of(moment.Stop) : default;
    }

    private (IForceField, SpeciesEnergies) Build(Cell cell)
    {
        IForceField field = ForceLayout.Field(recipe.Forces, cell);
        return (field, new(cell, field));
    }
}

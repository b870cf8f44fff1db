using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Model;

namespace AkkaOcp.Physics.Dynamics;

/// <summary>
/// The mass of each ion of a cell, over their mean. Within a species the ions are numbered isotope by isotope.
/// </summary>
internal sealed class Inertia
{
    public Inertia(ChainSettings settings)
    {
        Charges charges = settings.Plasma.Charges(settings.N);
        Nuclei = settings.Motion?.Nuclei is [_, ..] named ? named : [new Nucleus(1, 1, 1)];
        List<(int Count, double Charge)> kinds = [];
        foreach (var (species, isotopes) in Nuclei.GroupBy(nucleus => nucleus.Z).Index())
        {
            var (start, end) = charges.Range(species);
            int[] counts = new Mixture(isotopes.Select(x => (x.Mass, x.Fraction))).Counts(end - start);
            kinds.AddRange(counts.Select(count => (count, charges[species] / charges.Mean)));
        }

        (Counts, RelativeCharges) = ([.. kinds.Select(kind => kind.Count)], [.. kinds.Select(kind => kind.Charge)]);
        double mean = Nuclei.Zip(Counts, (nucleus, count) => nucleus.Mass * count).Sum() / settings.N;
        Masses = [.. Nuclei.Select(nucleus => nucleus.Mass / mean)];
        PlasmaFrequency = Math.Sqrt(3 * settings.Gamma) * charges.Mean;
    }

    public IReadOnlyList<Nucleus> Nuclei { get; }

    /// <summary>The ions of each kind.</summary>
    public int[] Counts { get; }

    /// <summary>m/⟨m⟩ of each kind.</summary>
    public double[] Masses { get; }

    /// <summary>Z/⟨Z⟩ of each kind.</summary>
    public double[] RelativeCharges { get; }

    /// <summary>The hydrodynamic ω_p, where kT, a and ⟨m⟩ are 1.</summary>
    public double PlasmaFrequency { get; }

    /// <summary>kT in ⟨m⟩ a² ω_p².</summary>
    public double Temperature => 1 / (PlasmaFrequency * PlasmaFrequency);

    /// <summary>The kind of each ion.</summary>
    public byte[] KindsByIon() => [.. Counts.SelectMany((count, kind) => Enumerable.Repeat((byte)kind, count))];
}

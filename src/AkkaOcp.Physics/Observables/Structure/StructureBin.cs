namespace AkkaOcp.Physics.Observables;

/// <summary>Reads the sums behind g(r) and S(k), over the configurations sampled in one quarter of a block.</summary>
internal sealed class StructureBin(double[] sums, RadialBins radial)
{
    private const int Header = 2;

    /// <summary>The number of configurations.</summary>
    public double Samples => sums[0];

    /// <summary>The number of ions whose neighbours were counted, over all of them.</summary>
    public double Centres => sums[1];

    /// <summary>The neighbours found in each of the <see cref="RadialBins"/>.</summary>
    public ReadOnlySpan<double> Neighbours => sums.AsSpan(Header, radial.Count);

    /// <summary>For each <see cref="WaveShell"/>, the sum of the samples' |ρ(k)|²/N.</summary>
    public ReadOnlySpan<double> SkSums => sums.AsSpan(Header + radial.Count);

    /// <summary>The pairs of so many species, in their stored order.</summary>
    public static IEnumerable<(int First, int Second)> Pairs(int species) =>
        from second in Enumerable.Range(0, species)
        from first in Enumerable.Range(0, second + 1)
        select (first, second);

    /// <summary>The sums in their stored order.</summary>
    public static double[] Pack(long samples, long centres, IEnumerable<long> neighbours, IEnumerable<double> sk) =>
        [samples, centres, .. neighbours, .. sk];
}

using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Potentials;

namespace AkkaOcp.Physics.Observables;

/// <summary>N_s around the ion that is about to move. A sample is [N_s, 1].</summary>
internal sealed class SphereCount(int n) : IMeasurement
{
    // The sphere is the AAEP's, whichever potential the chain has.
    private static readonly PairSums Sums = PairSums.For<Aaep>(Processor.Width);

    private readonly double[] _sample = [0, 1];

    /// <summary>A count costs as much as a direct move, so only some moves have one.</summary>
    public long Interval => 128 + n / 16;

    public Resolution Resolution => Resolution.Bin;

    /// <summary>The ions and images within r_m of an ion, itself included.</summary>
    public static long Around(Configuration ions, int ion) => Sums.CountInSphere(ions, ions[ion]);

    /// <summary>A bin with a tally's sums in its own fields, where the library's users find them.</summary>
    public static Bin Fill(Bin bin, Tally? tally) =>
        tally is null ? bin : bin with { NsSum = (long)tally.Sums[0], NsSamples = (long)tally.Sums[1] };

    public ReadOnlyMemory<double> Sample(in Moment moment)
    {
        _sample[0] = Around(moment.Ions, moment.Stream.Choice(moment.Move, moment.Ions.Count));
        return _sample;
    }
}

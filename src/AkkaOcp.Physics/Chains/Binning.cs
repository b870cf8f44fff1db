using AkkaOcp.Physics.Observables;

namespace AkkaOcp.Physics.Chains;

/// <summary>The block being filled.</summary>
internal sealed class Binning
{
    /// <summary>Bins per warm-up block.</summary>
    public const int WarmupBins = 64;

    private BinSums _sums;

    /// <summary>The block's place in its phase.</summary>
    public long BlockIndex { get; set; }

    /// <summary>Its closed bins.</summary>
    public List<Bin> Bins { get; init; } = [];

    /// <summary>Its open bin.</summary>
    public ref BinSums Sums => ref _sums;

    /// <summary>The sums of its observables, in the order of their first samples.</summary>
    public List<Tally> Tallies { get; init; } = [];

    /// <summary>The length of the open bin of a measured block. The first bins take the remainder.</summary>
    public long MeasuredBinMoves(long blockMoves, long grain)
    {
        // 128 bins, or fewer where they would be very short.
        long grains = blockMoves / grain, bins = Math.Min(grains, Math.Clamp(blockMoves / 128, 1, 128));
        var (length, remainder) = Math.DivRem(grains, bins);
        return grain * (Bins.Count < remainder ? length + 1 : length);
    }

    /// <summary>Adds a sample to the tally of this name and part. Parts must come in order.</summary>
    public void Add(string name, int part, ReadOnlySpan<double> sample)
    {
        Tally? tally = Latest(name);

        // A stored tally may be from before its observable gained a sum.
        if (tally?.Part != part || tally.Sums.Length != sample.Length)
            Tallies.Add(tally = new Tally(name, part, new double[sample.Length]));
        for (int i = 0; i < sample.Length; i++)
            tally.Sums[i] += sample[i];
    }

    public Bin CloseBin(int n)
    {
        Tally? counts = Latest(Observable.IonsInSphere.Name);
        Bins.Add(SphereCount.Fill(_sums.ToBin(n), counts));
        if (counts is not null)
            Tallies.Remove(counts);
        _sums = default;
        return Bins[^1];
    }

    public Block CloseBlock(bool isWarmup)
    {
        var block = new Block(isWarmup, BlockIndex++, [.. Bins]) { Tallies = [.. Tallies] };
        Clear();
        return block;
    }

    public void Clear()
    {
        Bins.Clear();
        Tallies.Clear();
    }

    /// <summary>What there is of the block so far, or null if nothing.</summary>
    public Block? Peek(bool isWarmup, int n)
    {
        Binning copy = Copy();
        if (_sums.Moves > 0)
            copy.CloseBin(n);
        return copy.Bins.Count > 0 ? copy.CloseBlock(isWarmup) : null;
    }

    public Binning Copy() => new()
    {
        BlockIndex = BlockIndex,
        Bins = [.. Bins],
        Tallies = Tallies.ConvertAll(tally => tally.Copy()),
        _sums = _sums,
    };

    private Tally? Latest(string name)
    {
        for (int i = Tallies.Count - 1; i >= 0; i--)
        {
            if (Tallies[i].Name == name)
                return Tallies[i];
        }

        return null;
    }
}

using System.Collections.Immutable;
using AkkaOcp.Physics.Structure;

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

    /// <summary>Its samples of g(r) and S(k).</summary>
    public ImmutableArray<StructureBin> Structure { get; set; } = [];

    /// <summary>Bins per measured block: 128, or fewer where they would be very short.</summary>
    public static int BinsPerBlock(long blockMoves) => (int)Math.Clamp(blockMoves / 128, 1, 128);

    /// <summary>The length of the open bin of a measured block. The first bins take the remainder.</summary>
    public long MeasuredBinMoves(long blockMoves)
    {
        var (length, remainder) = Math.DivRem(blockMoves, BinsPerBlock(blockMoves));
        return Bins.Count < remainder ? length + 1 : length;
    }

    public Bin CloseBin(int n)
    {
        Bins.Add(_sums.ToBin(n));
        _sums = default;
        return Bins[^1];
    }

    public Block CloseBlock(bool isWarmup)
    {
        var block = new Block(isWarmup, BlockIndex++, [.. Bins]) { Structure = Structure };
        Bins.Clear();
        Structure = [];
        return block;
    }

    /// <summary>What there is of the block so far, or null if nothing.</summary>
    public Block? Peek(bool isWarmup, int n) =>
        _sums.Moves > 0 ? new Block(isWarmup, BlockIndex, [.. Bins, _sums.ToBin(n)]) { Structure = Structure }
        : Bins.Count > 0 ? new Block(isWarmup, BlockIndex, [.. Bins]) { Structure = Structure }
        : null;

    public Binning Copy() => new() { BlockIndex = BlockIndex, Bins = [.. Bins], Structure = Structure, _sums = _sums };
}

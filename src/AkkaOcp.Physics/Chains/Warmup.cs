using System.Collections.Immutable;
using AkkaOcp.Statistics;

namespace AkkaOcp.Physics.Chains;

/// <summary>The discarded moves of one cell. After each of its bins it looks for equilibrium.</summary>
internal sealed record Warmup
{
    private const int LongestTrace = 256;

    /// <summary>Moves per bin. It doubles whenever the trace is full.</summary>
    public long BinMoves { get; set; }

    /// <summary>The mean u of equally long bins that cover the whole warm-up.</summary>
    public ImmutableArray<double> Trace { get; set; } = [];

    /// <summary>True if the automatic warm-up ended without the energy having settled.</summary>
    public bool GaveUp { get; set; }

    public static Warmup Begin(Box box) => new() { BinMoves = Math.Max(512, box.N / 8) };

    /// <summary>Takes in a whole bin.</summary>
    public void Learn(Bin bin)
    {
        ImmutableArray<double> trace = Trace = Trace.Add(bin.U);
        if (trace.Length == LongestTrace)
        {
            Trace = MergePairs(trace);
            BinMoves = 2 * bin.Moves;
        }
    }

    /// <summary>Whether an automatic warm-up ends with the bin just learnt.</summary>
    public bool Ends(long moves, long least, long most)
    {
        if (moves < least || Trace.Length % 8 != 0)
            return false;
        if (Equilibration.HasSettled(Trace.AsSpan()))
            return true;
        return GaveUp = moves >= most;
    }

    private static ImmutableArray<double> MergePairs(ImmutableArray<double> trace) =>
        [.. trace.Chunk(2).Select(pair => (pair[0] + pair[1]) / 2)];
}

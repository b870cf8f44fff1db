using System.Collections.Immutable;
using AkkaOcp.Physics.Starts;
using AkkaOcp.Statistics;

namespace AkkaOcp.Physics.Chains;

/// <summary>
/// The discarded moves of one cell. After each of its bins it tunes the step and looks for equilibrium.
/// </summary>
internal sealed record Warmup
{
    private const uint HalfBox = 1u << 31;
    private const int LongestTrace = 256;

    /// <summary>The half-width of the trial cube, in L/2³².</summary>
    public uint Step { get; set; }

    /// <summary>Moves per bin. It doubles whenever the trace is full.</summary>
    public long BinMoves { get; set; }

    /// <summary>The mean u of equally long bins that cover the whole warm-up.</summary>
    public ImmutableArray<double> Trace { get; set; } = [];

    /// <summary>True if the automatic warm-up ended without the energy having settled.</summary>
    public bool GaveUp { get; set; }

    /// <summary>
    /// The warm-up of a new cell. A step tuned in a cell of half the side is kept, unless it was at its cap.
    /// </summary>
    public static Warmup Begin(double gamma, Box box, Warmup? smallerCell) => new()
    {
        Step = smallerCell is { Step: < HalfBox and uint tuned }
            ? Math.Max(1, tuned / 2)
            : ToStep(Fluid.Step(gamma, box) / box.Side * Position.Side),
        BinMoves = Math.Max(512, box.N / 8),
    };

    /// <summary>The least length of an automatic warm-up: a few correlation times, and 16 bins.</summary>
    public static long LeastMoves(ChainSettings settings) => Math.Max(
        Math.Max(32 * 512, 16L * (settings.N / 8)),
        (long)((Tiling.Levels(settings) > 0 ? 2 : 4) * Fluid.SweepsPerSample(settings.Gamma) * settings.N));

    /// <summary>Takes in a whole bin.</summary>
    public void Learn(Bin bin, double targetAcceptance)
    {
        // Acceptance falls by about 0.45 per e-fold of the step. The gain then shrinks, to average the noise away.
        double gain = Math.Max(0.25, 24.0 / Math.Max(16, Trace.Length));
        double surplus = (double)bin.Accepted / bin.Moves - targetAcceptance;
        Step = ToStep(Step * Math.Max(0.4, 1 + gain * surplus));

        ImmutableArray<double> trace = Trace = Trace.Add(bin.U);
        if (trace.Length == LongestTrace)
        {
            Trace = MergePairs(trace);
            BinMoves *= 2;
        }
    }

    /// <summary>Whether an automatic warm-up ends with the bin just learnt.</summary>
    public bool Ends(long moves, ChainSettings settings)
    {
        long least = LeastMoves(settings);
        if (moves < least || Trace.Length % 8 != 0)
            return false;
        if (Equilibration.HasSettled(Trace.AsSpan()))
            return true;
        return GaveUp = moves >= 64 * least;
    }

    private static ImmutableArray<double> MergePairs(ImmutableArray<double> trace) =>
        [.. trace.Chunk(2).Select(pair => (pair[0] + pair[1]) / 2)];

    private static uint ToStep(double units) => (uint)Math.Clamp(Math.Round(units), 1, HalfBox);
}

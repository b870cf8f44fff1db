using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Chains;

namespace AkkaOcp.Physics.Samplers.Metropolis;

/// <summary>
/// The band around a move's threshold within which a fast ΔU is not trusted, and the record of the errors seen.
/// The guarantee is statistical: the band starts at many times the rms error, and widens when an error comes near.
/// In a mixture, band and errors are counted in units of the move's <see cref="Fields.Cell.ErrorScale"/>.
/// </summary>
internal sealed record Guard
{
    /// <summary>The band is kept at this multiple of any error seen lately.</summary>
    private const double Margin = 3;

    /// <summary>
    /// The half-width that the errors seen call for, in kT. It fades toward the engine's own least band.
    /// </summary>
    public double Widened { get; set; }

    /// <summary>The half-width in force, in kT.</summary>
    public double Band { get; set; }

    public long Moves { get; set; }

    public long Recomputed { get; set; }

    public double WorstError { get; set; }

    public GuardReport Report => new(Band, Moves, Recomputed, WorstError);

    /// <summary>Sets the band for a batch. Returns the move that is to be recomputed in any case, or −1.</summary>
    public int Begin(Batch batch, int ions, double leastBand)
    {
        // Errors far beyond the band would seldom be seen by chance, so a few moves a sweep are audited.
        // As often, the large errors of a start far from equilibrium fade a little from memory.
        bool audit = batch.Covers(1024 + ions / 8);
        if (audit)
            Widened *= 0.95;
        Moves += batch.Count;
        Band = Math.Max(leastBand, Widened);
        return audit ? batch.Count - 1 : -1;
    }

    /// <summary>Whether ΔU is too near the threshold to decide on, or is NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Doubts(double change, double threshold, double scale) =>
        !(Math.Abs(change - threshold) >= Band * scale);

    /// <summary>Learns from a move that was recomputed, and returns the recomputed ΔU.</summary>
    public double Observe(double fast, double recomputed, double scale)
    {
        Recomputed++;

        // Rounding in proportion to ΔU itself, as when two ions nearly touch, cannot turn a decision.
        double error = (Math.Abs(fast - recomputed) - 1e-6 * Math.Max(0, Math.Abs(recomputed) - 50)) / scale;
        if (double.IsFinite(error))
        {
            WorstError = Math.Max(WorstError, error);
            Widened = Math.Max(Widened, Margin * error);
            Band = Math.Max(Band, Widened);
        }

        return recomputed;
    }
}

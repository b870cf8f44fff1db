using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Chains;

namespace AkkaOcp.Physics.Samplers.Metropolis;

/// <summary>
/// U as the sum of accepted ΔU. Fast ΔU carry small errors, so it is pinned to the configuration's own energy at fixed
/// move numbers. The gaps found there give the mean error per move, which is taken out of the ΔU that follow.
/// </summary>
internal sealed record RunningEnergy
{
    /// <summary>U in kT.</summary>
    public double Total { get; set; }

    /// <summary>The move of the current phase before which the next pin is due.</summary>
    public long NextPin { get; set; }

    /// <summary>Added to each accepted ΔU, in kT.</summary>
    public double Bias { get; set; }

    /// <summary>Moves accepted since measuring began.</summary>
    public long Accepted { get; set; }

    /// <summary>All that pins and the bias have added to U since measuring began, up to the last pin.</summary>
    public double Corrections { get; set; }

    /// <summary><see cref="Accepted"/> at the last pin.</summary>
    public long AcceptedAtPin { get; set; }

    /// <summary>The largest gap per ion at a pin while measuring.</summary>
    public double? Drift { get; set; }

    /// <summary>Adds moves [start, end) of a decided batch, and samples U into the bin after each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Follow(Batch batch, int start, int end, ref BinSums bin)
    {
        if (bin.Moves == 0)
            bin.Origin = Total;
        double offset = Total - bin.Origin, sum = 0, squares = 0, bias = Bias;
        int accepted = 0;
        for (int m = start; m < end; m++)
        {
            int taken = batch.Accepted[m] ? 1 : 0;
            offset += batch.Changes[m] + bias * taken;
            accepted += taken;
            sum += offset;
            squares += offset * offset;
        }

        Total = bin.Origin + offset;
        Accepted += accepted;
        bin.Moves += end - start;
        bin.Accepted += accepted;
        bin.Sum += sum;
        bin.SumOfSquares += squares;
    }

    /// <summary>Sets U to the recomputed value, and schedules the next pin.</summary>
    public void Pin(double recomputed, long move, bool measuring, ChainSettings settings)
    {
        // Every 32 sweeps, and more often in the smallest cells, where errors weigh most and a pin costs least.
        long n = settings.N, longest = Math.Max(256, n * Math.Min(32, n / 8));
        if (measuring && move > 0)
        {
            double gap = recomputed - Total;
            Drift = Math.Max(Drift ?? 0, Math.Abs(gap) / n);
            Corrections += gap + Bias * (Accepted - AcceptedAtPin);

            // The recomputed energy has an error of its own, which must not be spread over a mere handful of moves.
            Bias = Corrections / Math.Max(Accepted, n / 4.0 + 1024);
        }
        else
        {
            Accepted = 0;
        }

        (Total, AcceptedAtPin) = (recomputed, Accepted);

        // Early pins come after 1, 4 and 16 sweeps, to learn the bias soon. Any run of a whole block has one.
        NextPin = !measuring ? move + longest
            : move == 0 ? Math.Min(n, settings.BlockMoves)
            : move < n ? n
            : move + Math.Min(3 * move, longest);
    }
}

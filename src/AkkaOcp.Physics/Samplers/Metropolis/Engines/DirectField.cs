using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Potentials;

namespace AkkaOcp.Physics.Samplers.Metropolis;

/// <summary>The field as a single-precision vector sum over all ions: O(N) a move.</summary>
internal sealed class DirectField : IFrozenField
{
    // The moves of a slice share each chunk of ions while it is in the cache.
    private const int MovesPerSlice = 8;

    private readonly Cell _cell;
    private readonly Action<int> _evaluateSlice;
    private (Batch Batch, Position[] Homes, double[] Changes) _job;

    public DirectField(Cell cell)
    {
        _cell = cell;
        _evaluateSlice = EvaluateSlice;
    }

    /// <summary>About N/128, so that corrections and second evaluations stay near 1% of the work.</summary>
    public int BatchMoves => Math.Clamp(_cell.Ions.Count / 2048 * 16, 16, 256);

    public bool IsCoarse => false;

    public double Evaluate(Batch batch, Position[] homes, double[] changes, Crew crew)
    {
        _job = (batch, homes, changes);
        crew.Run((batch.Count + MovesPerSlice - 1) / MovesPerSlice, _evaluateSlice);
        return Referee.SinglePrecisionBand(_cell.Strength, _cell.Box);
    }

    public double? Reevaluate(int ion, Position home, Position from, Position to) => null;

    public void Commit(AcceptedMoves accepted, Crew crew)
    {
        // The positions are the field.
    }

    public double Energy(Crew crew, CancellationToken stop) => Physics.Energy.Exact(_cell.Ions, _cell.Sums, crew, stop);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EvaluateSlice(int slice)
    {
        var (batch, homes, changes) = _job;
        Configuration ions = _cell.Ions;
        int first = slice * MovesPerSlice, count = Math.Min(MovesPerSlice, batch.Count - first);
        ReadOnlySpan<Move> moves = batch.Moves.AsSpan(first, count);

        // Summed locally: neighbouring slices share cache lines of the result.
        Span<double> sums = stackalloc double[MovesPerSlice];
        for (int start = 0; start < ions.Count; start += PairSums.Chunk)
        {
            int end = Math.Min(start + PairSums.Chunk, ions.Count);
            for (int m = 0; m < count; m++)
            {
                Position home = ions[moves[m].Ion];
                sums[m] += _cell.Sums.FastChange(ions, start, end, moves[m].Ion, home, home.Shifted(moves[m].Shift));
            }
        }

        for (int m = 0; m < count; m++)
            (homes[first + m], changes[first + m]) = (ions[moves[m].Ion], sums[m]);
    }
}

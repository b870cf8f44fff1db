using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Potentials;

namespace AkkaOcp.Physics.Samplers.Metropolis;

/// <summary>
/// The direct engine where a sum is too short to share among workers. Freezing the field would only add corrections,
/// so each move of a batch is priced against the ions as they stand, behind the same guard.
/// </summary>
internal sealed class SmallCellEngine(Cell cell, Guard guard) : IEngine
{
    public const int MostIons = PairSums.Chunk;

    private readonly double _band = Referee.SinglePrecisionBand(cell.Strength, cell.Box);
    private readonly Swapper _swapper = new(cell, guard);

    public int BatchMoves => 128;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Batch batch, Crew crew)
    {
        if (batch.IsSwaps)
        {
            _swapper.Run(batch, crew);
            return;
        }

        var (ions, sums) = (cell.Ions, cell.Sums);
        int audited = guard.Begin(batch, ions.Count, _band);
        for (int m = 0; m < batch.Count; m++)
        {
            Move move = batch.Moves[m];
            Position from = ions[move.Ion], to = from.Shifted(move.Shift);
            double z = cell.Charges.Of(move.Ion), coupling = cell.Coupling * z, scale = cell.ErrorScale(z);
            double change = coupling * sums.FastChange(ions, 0, ions.Count, move.Ion, from, to);
            if (guard.Doubts(change, move.Threshold, scale) || m == audited)
            {
                double exact = coupling * sums.ExactChange(ions, 0, ions.Count, move.Ion, from, to);
                change = guard.Observe(change, exact, scale);
            }

            if (batch.Decide(m, change))
                ions[move.Ion] = to;
        }
    }

    public double Energy(Crew crew, CancellationToken stop) => Physics.Energy.Exact(cell.Ions, cell.Sums, crew, stop);
}

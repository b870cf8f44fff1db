using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Potentials;

namespace AkkaOcp.Physics.Samplers.Metropolis;

/// <summary>
/// The paper's algorithm, one move at a time in scalar doubles: the reference for tests and benchmarks.
/// </summary>
internal sealed class PlainEngine(Cell cell) : IEngine
{
    private readonly Configuration _ions = cell.Ions;
    private readonly PairSums _sums = cell.Sums;

    public int BatchMoves => 256;

    public void Run(Batch batch, Crew crew)
    {
        for (int m = 0; m < batch.Count; m++)
        {
            Move move = batch.Moves[m];
            int partner = batch.IsSwaps ? batch.Partners[m] : -1;
            Position from = _ions[move.Ion], to = batch.IsSwaps ? _ions[partner] : from.Shifted(move.Shift);
            double change = 0, z = cell.Charges.Of(move.Ion) - (batch.IsSwaps ? cell.Charges.Of(partner) : 0);
            for (int other = 0; other < _ions.Count; other++)
            {
                Position at = _ions[other];
                if (other != move.Ion && other != partner)
                    change += cell.Charges.Of(other) * (_sums.Plain(to, at) - _sums.Plain(from, at));
            }

            if (!batch.Decide(m, cell.Coupling * z * change))
                continue;
            _ions[move.Ion] = to;
            if (batch.IsSwaps)
                _ions[partner] = from;
        }
    }

    public double Energy(Crew crew, CancellationToken stop)
    {
        double pairs = 0;
        for (int ion = 1; ion < _ions.Count; ion++)
        {
            stop.ThrowIfCancellationRequested();
            double row = 0;
            for (int other = 0; other < ion; other++)
                row += cell.Charges.Of(other) * _sums.Plain(_ions[ion], _ions[other]);
            pairs += cell.Charges.Of(ion) * row;
        }

        return pairs / (cell.Box.Side * _ions.Count) + _sums.Background(cell.Box);
    }
}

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
            Position from = _ions[move.Ion], to = from.Shifted(move.Shift);
            double change = 0;
            for (int other = 0; other < _ions.Count; other++)
            {
                if (other != move.Ion)
                    change += _sums.Plain(to, _ions[other]) - _sums.Plain(from, _ions[other]);
            }

            if (batch.Decide(m, cell.Coupling * change))
                _ions[move.Ion] = to;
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
                row += _sums.Plain(_ions[ion], _ions[other]);
            pairs += row;
        }

        return pairs / (cell.Box.Side * _ions.Count) + _sums.Background(cell.Box);
    }
}

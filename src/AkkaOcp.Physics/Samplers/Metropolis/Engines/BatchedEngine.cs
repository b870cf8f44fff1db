using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Fields;

namespace AkkaOcp.Physics.Samplers.Metropolis;

/// <summary>
/// Prices a whole batch against the frozen field, in parallel, and then decides its moves in order. Each ΔU is
/// corrected for the moves accepted before it, and recomputed where the guard doubts it.
/// </summary>
internal sealed class BatchedEngine : IEngine
{
    // Corrections from earlier groups of moves are known in advance, so only those within a group are serial.
    private const int MovesPerGroup = 128, MovesPerSlice = 16;

    private readonly Cell _cell;
    private readonly IFrozenField _field;
    private readonly Guard _guard;
    private readonly Referee _referee;
    private readonly Swapper _swapper;
    private readonly AcceptedMoves _accepted;
    private readonly Position[] _homes;
    private readonly double[] _changes;
    private readonly Action<int> _correctSlice;
    private Move[] _moves = [];
    private int _groupStart, _groupEnd;

    public BatchedEngine(Cell cell, IFrozenField field, Guard guard)
    {
        (_cell, _field, _guard) = (cell, field, guard);
        (_referee, _swapper) = (new Referee(cell), new Swapper(cell, guard));
        _accepted = new AcceptedMoves((cell.Charges.IsUniform ? 1 : 2) * BatchMoves, cell);
        _homes = new Position[BatchMoves];
        _changes = new double[BatchMoves];
        _correctSlice = CorrectSlice;
    }

    public int BatchMoves => _field.BatchMoves;

    /// <summary>False decides on the fast ΔU alone. It exists to show what the guard prevents.</summary>
    public bool IsGuarded { get; init; } = true;

    public double Energy(Crew crew, CancellationToken stop) => _field.Energy(crew, stop);

    public void Run(Batch batch, Crew crew)
    {
        _accepted.Clear(batch.IsSwaps ? null : _field.DipoleReach(batch.Step));
        if (!batch.IsSwaps)
            Displace(batch, crew);
        else if (_field.EvaluateSwaps(batch, _changes, crew) is double leastBand)
            _swapper.Run(batch, leastBand, _changes, _accepted, crew);
        else
            _swapper.Run(batch, crew);
        _field.Commit(_accepted, crew);
    }

    private void Displace(Batch batch, Crew crew)
    {
        double leastBand = _field.Evaluate(batch, _homes, _changes, crew);
        int audited = _guard.Begin(batch, _cell.Ions.Count, leastBand);
        _moves = batch.Moves;
        for (_groupStart = 0; _groupStart < batch.Count; _groupStart = _groupEnd)
        {
            _groupEnd = Math.Min(_groupStart + MovesPerGroup, batch.Count);
            if (_accepted.Count > 0)
                crew.Run((_groupEnd - _groupStart + MovesPerSlice - 1) / MovesPerSlice, _correctSlice);
            DecideGroup(batch, audited, crew);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CorrectSlice(int slice)
    {
        for (int m = _groupStart + slice * MovesPerSlice, end = Math.Min(m + MovesPerSlice, _groupEnd); m < end; m++)
            _changes[m] += _accepted.Correction(0, _accepted.Count, _homes[m], _homes[m].Shifted(_moves[m].Shift));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DecideGroup(Batch batch, int audited, Crew crew)
    {
        Configuration ions = _cell.Ions;
        int corrected = _accepted.Count;
        for (int m = _groupStart; m < _groupEnd; m++)
        {
            ions.Prefetch(_moves[Math.Min(m + 8, batch.Count - 1)].Ion);
            Move move = _moves[m];
            Position from = ions[move.Ion], to = from.Shifted(move.Shift);
            double z = _cell.Charges.Of(move.Ion), scale = _cell.ErrorScale(z);
            double change = from == _homes[m]
                ? _cell.Coupling * z * (_changes[m] + _accepted.Correction(corrected, _accepted.Count, from, to))
                : Reevaluate(move.Ion, _homes[m], from, to, crew);

            if ((_guard.Doubts(change, move.Threshold, scale) || m == audited) && IsGuarded)
                change = _guard.Observe(change, Recompute(move, to, crew), scale);

            if (batch.Decide(m, change))
            {
                ions[move.Ion] = to;
                _accepted.Add(move.Ion, from, to);
            }
        }
    }

    // The ion has already moved in this batch, so the frozen ΔU is that of another move.
    private double Reevaluate(int ion, Position home, Position from, Position to, Crew crew) =>
        _field.Reevaluate(ion, home, from, to) is double frozen
            ? _cell.Coupling * _cell.Charges.Of(ion) * (frozen + _accepted.CorrectionFor(ion, from, to))
            : _referee.Fast(ion, to, crew);

    private double Recompute(in Move move, Position to, Crew crew) =>
        _field.IsCoarse ? _referee.Settle(move, to, _guard.Band, crew) : _referee.Exact(move.Ion, to, crew);
}

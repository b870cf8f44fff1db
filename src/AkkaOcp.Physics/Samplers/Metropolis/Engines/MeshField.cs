using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Samplers.Metropolis;

/// <summary>
/// The field split as in particle-mesh Ewald: near ions from the columns, and the smooth rest from a mesh.
/// </summary>
internal sealed class MeshField<TFloat, TDouble> : IFrozenField
    where TFloat : unmanaged, IFloatLanes<TFloat>
    where TDouble : unmanaged, ILanes<TDouble>
{
    private const int MovesPerSlice = 128, ProbesPerSlice = 64;

    private readonly Cell _cell;
    private readonly MeshLayout _layout;
    private readonly Columns _columns;
    private readonly ChargeMesh<TFloat, MoveGrade> _mesh;
    private readonly NearField<TFloat, MoveGrade> _near;
    private readonly OwnField _own;
    private readonly Probes _probes;
    private readonly Action<int> _prepareSlice, _probeSlice, _commitSlab;
    private (Batch Batch, Position[] Homes, double[] Changes) _job;
    private (AcceptedMoves Moves, int Slabs) _commit;
    private MeshEnergy<TFloat, TDouble>? _energy;

    public MeshField(Cell cell, MeshLayout layout)
    {
        (_cell, _layout) = (cell, layout);
        var split = new CoulombSplit(layout.Cutoff, layout.Points, MoveGrade.SplitDegree);
        _columns = new Columns(cell.Ions, layout.ColumnsPerSide);
        _near = new NearField<TFloat, MoveGrade>(_columns, split, eachPairOnce: false);
        _mesh = new ChargeMesh<TFloat, MoveGrade>(layout.Points, cell.Ions.Count, split, cell.Sums);
        _mesh.Fill(_columns, new Crew(), CancellationToken.None);
        _own = new OwnField(cell.Sums, split, layout, _mesh.MeanOwnPotential);
        _probes = new Probes(layout.BatchMoves, _columns);
        (_prepareSlice, _probeSlice, _commitSlab) = (PrepareSlice, ProbeSlice, CommitSlab);
    }

    public int BatchMoves => _layout.BatchMoves;

    public bool IsCoarse => true;

    public double Evaluate(Batch batch, Position[] homes, double[] changes, Crew crew)
    {
        _job = (batch, homes, changes);
        _mesh.Solve(crew);
        crew.Run((batch.Count + MovesPerSlice - 1) / MovesPerSlice, _prepareSlice);
        _probes.Arrange(batch, homes);
        crew.Run((2 * batch.Count + ProbesPerSlice - 1) / ProbesPerSlice, _probeSlice);
        _probes.AddDifferences(changes, batch.Count);

        // A saturated mesh gives no usable ΔU: NaN sends every move to the full sum.
        if (_mesh.IsSaturated)
        {
            changes.AsSpan().Fill(double.NaN);
            return Referee.SinglePrecisionBand(_cell.Gamma, _cell.Box) * _mesh.PeakCharge;
        }

        return _layout.Band(batch.Step / Position.Side, _mesh.PeakCharge, _mesh.PeakPotential);
    }

    public double? Reevaluate(Position home, Position from, Position to)
    {
        Span<Probe> ends = [new(from, home, 0), new(to, home, 0)];
        Measure(ends);
        return _mesh.IsSaturated ? double.NaN : ends[1].Potential - ends[0].Potential - _own.Change(home, from, to);
    }

    public void Commit(AcceptedMoves accepted, Crew crew)
    {
        // Both structures end up the same however they are cut, so here the slabs may follow the crew's size.
        _commit = (accepted, crew.Size);
        crew.Run(_commit.Slabs, _commitSlab);
    }

    public double Energy(Crew crew, CancellationToken stop) =>
        MeshLayout.PointsForEnergy(_cell.Gamma, _cell.Ions.Count, _cell.Plasma) is int points
            ? (_energy ??= new MeshEnergy<TFloat, TDouble>(_cell, _columns, points)).Compute(crew, stop)
            : Physics.Energy.Exact(_cell.Ions, _cell.Sums, crew, stop);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Measure(Span<Probe> probes)
    {
        _near.Measure(probes);
        foreach (ref Probe probe in probes)
            probe.Potential += _mesh.Read(probe.At);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PrepareSlice(int slice)
    {
        var (batch, homes, changes) = _job;
        int start = slice * MovesPerSlice, end = Math.Min(start + MovesPerSlice, batch.Count);
        for (int m = start; m < end; m++)
            homes[m] = _cell.Ions[batch.Moves[m].Ion];
        _own.Remove(batch.Moves, start, end, changes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ProbeSlice(int slice)
    {
        int start = slice * ProbesPerSlice;
        Measure(_probes.Slice(start, Math.Min(ProbesPerSlice, 2 * _job.Batch.Count - start)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CommitSlab(int slab)
    {
        var (moves, slabs) = _commit;
        var planes = _mesh.PlanesOf(slab, slabs);
        for (int m = 0; m < moves.Count; m++)
        {
            _mesh.Add(moves.From(m), -1, planes);
            _mesh.Add(moves.To(m), 1, planes);
        }

        _columns.Move(moves, slab, slabs);
    }
}

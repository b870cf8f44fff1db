using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Samplers.Metropolis;

/// <summary>
/// The field split as in particle-mesh Ewald: near ions from the columns, and the smooth rest from a mesh. Under
/// strong screening there may be no mesh.
/// </summary>
internal sealed class MeshField<TFloat, TDouble> : IFrozenField
    where TFloat : unmanaged, IFloatLanes<TFloat>
    where TDouble : unmanaged, ILanes<TDouble>
{
    private const int MovesPerSlice = 128, ProbesPerSlice = 64;

    private readonly Cell _cell;
    private readonly MeshLayout _layout;
    private readonly Columns _columns;
    private readonly ChargeMesh<TFloat, MoveGrade>? _mesh;
    private readonly NearField<TFloat, MoveGrade> _near;
    private readonly OwnField _own;
    private readonly Probes _probes;
    private readonly Probe[] _ends;
    private readonly Action<int> _prepareSlice, _probeSlice, _commitSlab;
    private (Batch Batch, Position[] Homes, double[] Changes) _job;
    private (AcceptedMoves Moves, int Slabs) _commit;
    private MeshEnergy<TFloat, TDouble>? _energy;

    public MeshField(Cell cell, MeshLayout layout)
    {
        (_cell, _layout) = (cell, layout);
        int degree = layout.HasMesh ? MoveGrade.SplitDegree : 1;
        var split = new CoulombSplit(layout.Cutoff, layout.Points, degree, cell.Plasma.Kappa * cell.Box.Side);
        _columns = new Columns(cell.Charges.Tagged(cell.Ions), layout.ColumnsPerSide);
        _near = new NearField<TFloat, MoveGrade>(_columns, split, cell.Charges, eachPairOnce: false);
        if (layout.HasMesh)
        {
            _mesh = new ChargeMesh<TFloat, MoveGrade>(layout.Points, split, cell);
            _mesh.Fill(_columns, new Crew(), CancellationToken.None);
        }

        _own = new OwnField(cell.Sums, split, layout, _mesh?.MeanOwnPotential ?? 0);
        _ends = new Probe[2 * layout.BatchMoves];
        _probes = new Probes(layout.BatchMoves, _columns);
        (_prepareSlice, _probeSlice, _commitSlab) = (PrepareSlice, ProbeSlice, CommitSlab);
    }

    public int BatchMoves => _layout.BatchMoves;

    public bool IsCoarse => true;

    public double? DipoleReach(uint step) => _layout.DipoleReach(step / Position.Side);

    public double Evaluate(Batch batch, Position[] homes, double[] changes, Crew crew)
    {
        _job = (batch, homes, changes);
        _mesh?.Solve(crew);
        crew.Run((batch.Count + MovesPerSlice - 1) / MovesPerSlice, _prepareSlice);
        _probes.Arrange(_ends.AsSpan(0, 2 * batch.Count));
        crew.Run((2 * batch.Count + ProbesPerSlice - 1) / ProbesPerSlice, _probeSlice);
        _probes.AddDifferences(changes, batch.Count);

        // A saturated mesh gives no usable ΔU: NaN sends every move to the full sum.
        if (_mesh is { IsSaturated: true })
        {
            changes.AsSpan().Fill(double.NaN);
            return Referee.SinglePrecisionBand(_cell.Strength, _cell.Box) * _mesh.PeakCharge;
        }

        return _layout.Band(batch.Step / Position.Side, _mesh?.PeakCharge ?? 0, _mesh?.PeakPotential ?? 0);
    }

    public double? EvaluateSwaps(Batch batch, double[] changes, Crew crew) => Evaluate(batch, [], changes, crew);

    public double? Reevaluate(int ion, Position home, Position from, Position to)
    {
        Position tagged = _cell.Charges.Tag(ion, home);
        Span<Probe> ends = [new(from, tagged, 0), new(to, tagged, 0)];
        Measure(ends);
        double own = _mesh is null ? 0 : _cell.Charges.Of(ion) * _own.Change(home, from, to);
        return _mesh is { IsSaturated: true } ? double.NaN : ends[1].Potential - ends[0].Potential - own;
    }

    public void Commit(AcceptedMoves accepted, Crew crew)
    {
        // Both structures end up the same however they are cut, so here the slabs may follow the crew's size.
        _commit = (accepted, crew.Size);
        crew.Run(_commit.Slabs, _commitSlab);
    }

    public double Energy(Crew crew, CancellationToken stop) =>
        _layout.EnergyPoints is int points
            ? (_energy ??= new MeshEnergy<TFloat, TDouble>(_cell, _columns, points)).Compute(crew, stop)
            : Physics.Energy.Exact(_cell.Ions, _cell.Sums, crew, stop);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Measure(Span<Probe> probes)
    {
        _near.Measure(probes);
        if (_mesh is null)
            return;
        foreach (ref Probe probe in probes)
            probe.Potential += _mesh.Read(probe.At);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PrepareSlice(int slice)
    {
        var (batch, homes, changes) = _job;
        int start = slice * MovesPerSlice, end = Math.Min(start + MovesPerSlice, batch.Count);
        Charges charges = _cell.Charges;
        if (batch.IsSwaps)
        {
            for (int m = start; m < end; m++)
                changes[m] = PrepareSwap(m, batch.Moves[m].Ion, batch.Partners[m]);
            return;
        }

        for (int m = start; m < end; m++)
        {
            Position home = charges.Tag(batch.Moves[m].Ion, homes[m] = _cell.Ions[batch.Moves[m].Ion]);
            (_ends[2 * m], _ends[2 * m + 1]) = (new(home, home, 0), new(home.Shifted(batch.Moves[m].Shift), home, 0));
        }

        if (_mesh is null)
            changes.AsSpan(start..end).Clear();
        else
            _own.Remove(batch.Moves, start, end, changes);
        for (int m = start; m < end && !charges.IsUniform; m++)
            changes[m] *= charges.Of(batch.Moves[m].Ion);
    }

    // Each ion's probe reads the other ion, and through the mesh itself. Returns what takes both out again.
    private double PrepareSwap(int swap, int ion, int partner)
    {
        Charges charges = _cell.Charges;
        Position from = charges.Tag(ion, _cell.Ions[ion]), to = charges.Tag(partner, _cell.Ions[partner]);
        (_ends[2 * swap], _ends[2 * swap + 1]) = (new(from, from, 0), new(to, to, 0));
        double between = _cell.Sums.ExactPotential(_cell.Ions, partner, partner + 1, from) / charges.Of(partner);
        return (charges.Of(ion) - charges.Of(partner)) * (_own.AtHome - between);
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
        var planes = _mesh?.PlanesOf(slab, slabs) ?? default;
        for (int m = 0; m < moves.Count && _mesh is not null; m++)
        {
            float z = (float)_cell.Charges.OfTagged(moves.From(m));
            _mesh.Add(moves.From(m), -z, planes);
            _mesh.Add(moves.To(m), z, planes);
        }

        _columns.Move(moves, slab, slabs);
    }
}

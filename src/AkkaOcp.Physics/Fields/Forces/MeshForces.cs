using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Fields;

/// <summary>
/// Forces split as in particle-mesh Ewald: near pairs from neighbour lists, and the smooth rest from a mesh. They are
/// the gradient of the very energy that is returned, so the mesh's error does not make H = U + K scatter. Under
/// strong screening there may be no mesh.
/// </summary>
internal sealed unsafe class MeshForces<T, TGrade> : IMeshField, IListedField<T>
    where T : unmanaged, IFloatLanes<T>
    where TGrade : struct, IMeshGrade
{
    private readonly Cell _cell;
    private readonly ClusterGrid _grid;
    private readonly ClusterPairs<T> _pairs;
    private readonly NearForces<T> _near;
    private readonly SmoothField<T, TGrade>? _mesh;
    private readonly double _constant;

    // What z φ has beside the sums, in 1/L, is z² times the first of these and z times the second.
    private readonly (double BySquare, double ByCharge) _shareConstant;
    private readonly double[] _potentials;
    private readonly Action<int> _collectSlice;
    private (bool Near, bool Smooth, CancellationToken Stop) _job;
    private bool _abandoned;

    public MeshForces(Cell cell, ForceLayout layout)
    {
        _cell = cell;
        int degree = layout.HasMesh ? TGrade.SplitDegree : 1;
        double kappa = cell.Plasma.Kappa * cell.Box.Side;
        CoulombSplit split = layout.IsUnbiased
            ? CoulombSplit.InFloats(layout.Cutoff, layout.Points, degree, kappa)
            : new(layout.Cutoff, layout.Points, degree, kappa);
        _grid = new ClusterGrid(cell.Box, cell.Charges);
        _pairs = new ClusterPairs<T>(_grid, layout.Reach);
        _near = new NearForces<T>(_grid, _pairs, split, cell.Box);
        _mesh = !layout.HasMesh ? null :
            new(_grid, layout.Points, split.Cutoff * layout.Points, k => split.Transform(k, cell.Sums.Screening(k)));
        _constant = cell.Ions.Count * split.ConstantPerIon(cell, _mesh?.MeanOwnPotential ?? 0);
        _shareConstant = (
            cell.Sums.AtContact - (_mesh?.MeanOwnPotential ?? 0) - cell.Sums.Mean + split.ShortIntegral,
            -cell.Ions.Count * cell.Charges.Mean * split.ShortIntegral);
        _potentials = new double[Ions.Stride / MovingIons.Slice + 1];
        _collectSlice = CollectSlice;
    }

    public MovingIons Ions => _grid.Ions;

    public ClusterPairs<T> Pairs => _pairs;

    public double ForcesAndEnergy(Crew crew, CancellationToken stop)
    {
        _grid.Sort(crew);
        _pairs.Build(crew);
        Array.Clear(_potentials);
        double near = Sum(withNear: true, smooth: true, Besides.Energy, crew, stop);
        return (near + _potentials.Sum() / 2 + _constant) / _cell.Box.Side;
    }

    public Stress ForcesAndStress(Crew crew, CancellationToken stop)
    {
        _grid.Sort(crew);
        _pairs.Build(crew);
        Sum(withNear: true, smooth: true, Besides.Stress, crew, stop);
        return _near.Virial + 1 / _cell.Box.Side * (_mesh?.Virial ?? default);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Shares(double[] byIon, CancellationToken stop)
    {
        float* near = _near.Shares(), smooth = _mesh is null ? null : _mesh.Shares, charges = _grid.Charges;
        var (ions, inverseSide) = (Ions.Ions, 1 / _cell.Box.Side);
        for (int slot = 0; slot < Ions.Count; slot++)
        {
            if (ions[slot] == MovingIons.Empty)
                continue;
            double constant = charges[slot] * (charges[slot] * _shareConstant.BySquare + _shareConstant.ByCharge);
            byIon[ions[slot]] = inverseSide * (constant + near[slot] + (smooth == null ? 0 : smooth[slot]));
        }
    }

    public void Recharge(float[]? byIon) => _grid.Recharge(byIon);

    public void Forces(bool near, bool smooth, Crew crew, CancellationToken stop) =>
        Sum(near, smooth, Besides.Nothing, crew, stop);

    private double Sum(bool withNear, bool smooth, Besides besides, Crew crew, CancellationToken stop)
    {
        if (_abandoned)
            _near.Clear();
        _abandoned = true;
        double near = withNear ? _near.Sum(besides, crew, stop) : 0;

        _job = (withNear, smooth && _mesh is not null, stop);
        if (_job.Smooth)
            _mesh!.Solve(crew, stop, withStress: besides == Besides.Stress);
        crew.Run(Ions.Slices, _collectSlice);
        _abandoned = false;
        return near;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CollectSlice(int slice)
    {
        _job.Stop.ThrowIfCancellationRequested();
        if (_job.Smooth)
            _potentials[slice] = _mesh!.Read(slice, (float)(-1 / (_cell.Box.Side * _cell.Box.Side)));
        if (_job.Near)
            _near.Collect(Ions.SliceAt(slice), withSmooth: _job.Smooth);
    }
}

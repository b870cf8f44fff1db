using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Fields;

/// <summary>
/// Forces split as in particle-mesh Ewald: near pairs from neighbour lists, and the smooth rest from a mesh. They are
/// the gradient of the very energy that is returned, so the mesh's error does not make H = U + K scatter. Under
/// strong screening there may be no mesh.
/// </summary>
internal sealed unsafe class MeshForces<T, TGrade> : IForceField
    where T : unmanaged, IFloatLanes<T>
    where TGrade : struct, IMeshGrade
{
    private readonly Cell _cell;
    private readonly ClusterGrid _grid;
    private readonly ClusterPairs<T> _pairs;
    private readonly NearForces<T> _near;
    private readonly ChargeMesh<T, TGrade>? _mesh;
    private readonly double _constant;
    private readonly double[] _potentials;
    private readonly Action<int> _spreadSlab, _gatherSlice;
    private (int Slabs, CancellationToken Stop) _job;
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
        _mesh = layout.HasMesh ? new ChargeMesh<T, TGrade>(layout.Points, split, cell) : null;
        _constant = cell.Ions.Count * split.ConstantPerIon(cell, _mesh?.MeanOwnPotential ?? 0);
        _potentials = new double[Ions.Stride / MovingIons.Slice + 1];
        (_spreadSlab, _gatherSlice) = (SpreadSlab, GatherSlice);
    }

    public MovingIons Ions => _grid.Ions;

    public double ForcesAndEnergy(Crew crew, CancellationToken stop)
    {
        _grid.Sort(crew);
        _pairs.Build(crew);
        Array.Clear(_potentials);
        double near = Sum(withEnergy: true, crew, stop);
        return _mesh is { IsSaturated: true }
            ? double.NaN
            : (near + _potentials.Sum() / 2 + _constant) / _cell.Box.Side;
    }

    public void Forces(Crew crew, CancellationToken stop) => Sum(withEnergy: false, crew, stop);

    private double Sum(bool withEnergy, Crew crew, CancellationToken stop)
    {
        if (_abandoned)
            _near.Clear();
        _abandoned = true;
        double near = _near.Sum(withEnergy, crew, stop);

        // The mesh ends up the same however it is cut, so its slabs may follow the crew's size.
        _job = (crew.Size, stop);
        if (_mesh is not null)
        {
            crew.Run(_job.Slabs, _spreadSlab);
            _mesh.Solve(crew);
        }

        crew.Run(Ions.Slices, _gatherSlice);
        _abandoned = false;
        return near;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SpreadSlab(int slab)
    {
        var (at, ions, planes) = (Ions.At, Ions.Ions, _mesh!.PlanesOf(slab, _job.Slabs));
        float* charges = _grid.Charges;
        _mesh.Clear(planes);
        for (int slice = 0; slice < Ions.Slices; slice++)
        {
            _job.Stop.ThrowIfCancellationRequested();
            for (var (slot, end) = Ions.SliceAt(slice); slot < end; slot++)
            {
                if (ions[slot] != MovingIons.Empty)
                    _mesh.Add(at[slot], charges == null ? 1 : charges[slot], planes);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GatherSlice(int slice)
    {
        _job.Stop.ThrowIfCancellationRequested();
        var (start, end) = Ions.SliceAt(slice);
        _near.Collect(start, end);
        if (_mesh is null)
            return;
        var (at, ions, stride) = (Ions.At, Ions.Ions, Ions.Stride);
        float* forces = Ions.Forces, charges = _grid.Charges;
        float unit = (float)(1 / (_cell.Box.Side * _cell.Box.Side));
        double sum = 0;
        for (int slot = start; slot < end; slot++)
        {
            if (ions[slot] == MovingIons.Empty)
                continue;
            Vector128<float> read = _mesh.ReadWithGradient(at[slot]) * (charges == null ? 1 : charges[slot]);
            forces[slot] -= unit * read[0];
            forces[stride + slot] -= unit * read[1];
            forces[2 * stride + slot] -= unit * read[2];
            sum += read[3];
        }

        _potentials[slice] = sum;
    }
}

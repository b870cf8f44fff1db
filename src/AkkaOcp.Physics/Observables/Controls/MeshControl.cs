using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Observables;

/// <summary>
/// The control variate of all waves that the pairs do not reach: F_i = z_i ∇φ, where each other ion adds to φ a field
/// with the transform e^(−k²σ²)/q²(q² + 3Γ), and q² = k² + κ². Debye-Hückel theory finds that weight best. The range of
/// k is the same in any cell, and so is the term's coefficient.
/// </summary>
internal sealed unsafe class MeshControl<T> : IControlFamily
    where T : unmanaged, IFloatLanes<T>
{
    private readonly Cell _cell;
    private readonly MovingIons _ions;
    private readonly SmoothField<T, ForceGrade> _field, _laplacian;
    private readonly double[] _sums;
    private readonly Action<int> _sumSlice;

    public MeshControl(Cell cell, ClusterGrid grid, ControlLayout layout)
    {
        // What σ cuts off lies within the pairs' reach, and the mesh's shortest wave keeps a thousandth.
        double sigma = 0.22 * layout.Cutoff, side = cell.Box.Side, kappa = cell.Plasma.Kappa;
        double debye = 3 * cell.Gamma * cell.Charges.MeanSquare;
        double Weight(double k) => Math.Exp(-k * k * sigma * sigma)
            / (cell.Box.N * (k * k + kappa * kappa) * (k * k + kappa * kappa + debye));

        (_cell, _ions, _sumSlice) = (cell, grid.Ions, SumSlice);
        _field = new(grid, layout.MeshPoints, 5, k => Weight(k / side));
        _laplacian = new(grid, layout.MeshPoints, 5, k => -Math.Pow(k / side, 2) * Weight(k / side));
        _sums = new double[_ions.Stride / MovingIons.Slice + 1];
    }

    public void Sum(Span<double> sums, Crew crew, CancellationToken stop)
    {
        _field.Solve(crew, stop);
        _laplacian.Solve(crew, stop);
        Array.Clear(_sums);
        crew.Run(_ions.Slices, _sumSlice);
        sums[0] = _sums.Sum() - _cell.Box.N * _cell.Charges.MeanSquare * _laplacian.MeanOwnPotential;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumSlice(int slice)
    {
        double sum = _laplacian.Read(slice, 0);
        _field.Read(slice, (float)(1 / _cell.Box.Side));
        var (start, end) = _ions.SliceAt(slice);
        for (int axis = 0; axis < 3; axis++)
        {
            float* field = _ions.SmoothForces + axis * _ions.Stride, force = _ions.CarriedForces + axis * _ions.Stride;
            for (int slot = start; slot < end; slot++)
                sum += field[slot] * force[slot];
        }

        _sums[slice] = sum;
    }
}

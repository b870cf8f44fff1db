using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Fields;

/// <summary>
/// The total energy in O(N log N). It has a finer mesh than the moves, and sums the near pairs in doubles.
/// </summary>
internal sealed class MeshEnergy<TFloat, TDouble>
    where TFloat : unmanaged, IFloatLanes<TFloat>
    where TDouble : unmanaged, ILanes<TDouble>
{
    private readonly Cell _cell;
    private readonly Columns _columns;
    private readonly CoulombSplit _split;
    private readonly ChargeMesh<TFloat, EnergyGrade> _mesh;
    private readonly NearField<TDouble, EnergyGrade> _near;

    public MeshEnergy(Cell cell, Columns columns, int points)
    {
        (_cell, _columns) = (cell, columns);
        double cutoff = EnergyMesh.SpacingsPerCutoff / points;
        _split = new CoulombSplit(cutoff, points, EnergyGrade.SplitDegree, cell.Plasma.Kappa * cell.Box.Side);
        _mesh = new ChargeMesh<TFloat, EnergyGrade>(points, _split, cell);
        _near = new NearField<TDouble, EnergyGrade>(columns, _split, cell.Charges, eachPairOnce: true);
    }

    /// <summary>u/Γ of the ions in the columns.</summary>
    public double Compute(Crew crew, CancellationToken stop)
    {
        _mesh.Fill(_columns, crew, stop);
        _mesh.Solve(crew);
        if (_mesh.IsSaturated)
            return Energy.Exact(_cell.Ions, _cell.Sums, crew, stop);

        // Each ion's share of the constants is taken at once, so that the partial sums stay small.
        int n = _cell.Ions.Count;
        double constant = _split.ConstantPerIon(_cell, _mesh.MeanOwnPotential);
        var partial = new double[_columns.Count];
        crew.Run(partial.Length, index =>
        {
            stop.ThrowIfCancellationRequested();
            ref readonly Column column = ref _columns[index];
            double sum = 0;
            for (int i = column.First; i < column.End; i++)
                sum += _cell.Charges.OfTagged(column[i]) * Share(column[i]) + constant;
            partial[index] = sum;
        });
        return partial.Sum() / (n * _cell.Box.Side);
    }

    private double Share(Position ion) => _near.PairShare(ion) + _mesh.Read(ion) / 2.0;
}

using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Potentials;

namespace AkkaOcp.Physics.Fields;

/// <summary>The mesh that a total energy needs.</summary>
internal static class EnergyMesh
{
    public const double SpacingsPerCutoff = 4.75;

    /// <summary>
    /// Mesh points a side for an error of about 2e-7 Γ per ion. Null if the exact sum is done sooner than such a mesh.
    /// </summary>
    public static int? Points(double gamma, int n, Plasma plasma)
    {
        // The waves that the mesh misses add up at random in a fluid: the error per ion is that of a ΔU over 2√N.
        var box = new Box(n);
        var interaction = Interaction.Of(plasma);
        bool hasPeaks = !interaction.IsSmooth && Matter.Of(plasma, null).NeedsFineMesh(gamma);
        bool Suffices(int points) => points >= (hasPeaks ? MeshGrid.PointsForBraggPeaks : 32)
            && box.Side / points < 1.15 && interaction.KinkError(box, box.Side / points) < 4e-7 * Math.Sqrt(n);
        return n < (hasPeaks ? 20_000 : 4000) ? null : MeshGrid.Sizes.FirstOrDefault(Suffices, MeshGrid.Sizes[^1]);
    }

    /// <summary>u/Γ of a cell's ions.</summary>
    public static double Sum(Cell cell, Crew crew, CancellationToken stop)
    {
        if (Points(cell.Gamma, cell.Box.N, cell.Plasma) is not int points)
            return Energy.Exact(cell.Ions, cell.Sums, crew, stop);
        var columns =
            new Columns(cell.Charges.Tagged(cell.Ions), Columns.PerSideFor(SpacingsPerCutoff / points, cell.Box));
        return cell.Width switch
        {
            VectorWidth.Bits512 => new MeshEnergy<Float512, Double512>(cell, columns, points).Compute(crew, stop),
            VectorWidth.Bits256 => new MeshEnergy<Float256, Double256>(cell, columns, points).Compute(crew, stop),
            _ => new MeshEnergy<Float128, Double128>(cell, columns, points).Compute(crew, stop),
        };
    }
}

using AkkaOcp.Physics.Model;

namespace AkkaOcp.Physics.Recipes;

/// <summary>
/// The kernels' times in ns, on one AVX-512 core. The benchmarks "speed", "layouts" and "forces" set them beside
/// measurements. The defaults are those of <see cref="CostModel.BeforeRecipes"/>, and must stay.
/// </summary>
internal sealed record KernelTimes
{
    /// <summary>What one ion adds to a single-precision ΔU. A screened pair is cheaper if no image counts.</summary>
    public (double Aaep, double Ewald, double Screened, double Nearest) Pairs { get; init; } = (0.55, 2.8, 5, 1.2);

    /// <summary>For each point of a mesh that is solved, within the cache and beyond it.</summary>
    public (double Cached, double Large) MeshPoint { get; init; } = (1.9, 2.6);

    /// <summary>A direct move: fixed, and the share of a pair's time that long unbroken sums take.</summary>
    public (double Fixed, double PerPair) DirectMove { get; init; } = (60, 0.75);

    /// <summary>The fixed part of a move by columns.</summary>
    public (double WithMesh, double Without) MeshMove { get; init; } = (220, 130);

    /// <summary>The near ions of one end of such a move.</summary>
    public (double Fixed, double PerIon) NearMove { get; init; } = (60, 0.55);

    /// <summary>A correction by one dipole.</summary>
    public (double Plain, double Screened) Dipole { get; init; } = (0.15, 0.24);

    /// <summary>One ion's force by direct sums.</summary>
    public (double Fixed, double PerPair) DirectForce { get; init; } = (30, 0.65);

    /// <summary>One ion's force from each entry of its lists.</summary>
    public double NearForce { get; init; } = 0.2;

    /// <summary>Spreading and gathering one ion's force, or what is left of that without a mesh.</summary>
    public (double Coarse, double Fine, double Without) MeshForce { get; init; } = (65, 90, 20);

    /// <summary>The transforms of the forces' mesh, as a share of <see cref="Solve"/>.</summary>
    public (double Cached, double Large) ForceSolve { get; init; } = (0.6, 1.2);

    /// <summary>One ion's control variates: fixed, for each near ion, each ion counted, and each wave.</summary>
    public (double Fixed, double PerNear, double PerCount, double PerWave) Controls { get; init; } =
        (130, 1, 0.04, 0.23);

    /// <summary>What stands for the first two where they borrow the forces' lists, or null if they never do.</summary>
    public (double Fixed, double PerNear)? BorrowingControls { get; init; }

    public double Pair(Plasma plasma, Box box) => plasma.Potential == Potential.Aaep ? Pairs.Aaep
        : plasma.Kappa == 0 ? Pairs.Ewald
        : plasma.Kappa * box.Side > 36 ? Pairs.Nearest
        : Pairs.Screened;

    public double Solve(int points) => (points > 128 ? MeshPoint.Large : MeshPoint.Cached) * Math.Pow(points + 4, 3);
}

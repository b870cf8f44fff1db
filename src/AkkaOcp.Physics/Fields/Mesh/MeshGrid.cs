namespace AkkaOcp.Physics.Fields;

/// <summary>
/// How a mesh lies in memory: x planes of y rows along z. Rows and planes end in a halo that repeats their start, so
/// that an ion's window wraps along x only.
/// </summary>
/// <param name="Points">Mesh points a side: a multiple of 16.</param>
internal readonly record struct MeshGrid(int Points)
{
    public const int Halo = 8;

    /// <summary>
    /// At a crystal's Bragg peaks the short waves of a potential that is not smooth add up in phase. So many points
    /// reach to where thermal motion damps them.
    /// </summary>
    public const int PointsForBraggPeaks = 256;

    /// <summary>The sizes that the transforms can do.</summary>
    public static IReadOnlyList<int> Sizes { get; } =
        [16, 32, 48, 64, 96, 128, 144, 192, 256, 288, 384, 432, 512, 576, 768];

    /// <summary>Whole cache lines.</summary>
    public int RowStride => Points + 16;

    /// <summary>An odd number of cache lines, so that a line along x spreads over all the cache's sets.</summary>
    public int PlaneStride => (Points + Halo) * RowStride + 16;

    public int Length => Points * PlaneStride;
}

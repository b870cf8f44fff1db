namespace AkkaOcp.Physics.Fields;

/// <summary>
/// How a mesh lies in memory: x planes of y rows along z. Rows and planes end in a halo that repeats their start, so
/// that an ion's window wraps along x only.
/// </summary>
/// <param name="Points">Mesh points a side: a multiple of 16.</param>
internal readonly record struct MeshGrid(int Points)
{
    public const int Halo = 8;

    /// <summary>Whole cache lines.</summary>
    public int RowStride => Points + 16;

    /// <summary>An odd number of cache lines, so that a line along x spreads over all the cache's sets.</summary>
    public int PlaneStride => (Points + Halo) * RowStride + 16;

    public int Length => Points * PlaneStride;
}

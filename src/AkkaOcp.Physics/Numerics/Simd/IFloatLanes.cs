namespace AkkaOcp.Physics.Numerics;

/// <summary>A vector of floats, which the mesh also transposes.</summary>
internal unsafe interface IFloatLanes<T> : ILanes<T>
    where T : unmanaged, IFloatLanes<T>
{
    static abstract T All(float* value);

    /// <summary>a₀ b₀ a₁ b₁ …, as two vectors.</summary>
    static abstract (T Low, T High) Zip(T a, T b);
}

internal static unsafe class Lanes
{
    /// <summary><see cref="IFloatLanes{T}.Zip"/> for a processor without the instruction.</summary>
    public static (T Low, T High) ZipOneByOne<T>(T a, T b)
        where T : unmanaged, IFloatLanes<T>
    {
        float* zipped = stackalloc float[2 * T.Count];
        for (int lane = 0; lane < T.Count; lane++)
        {
            zipped[2 * lane] = ((float*)&a)[lane];
            zipped[2 * lane + 1] = ((float*)&b)[lane];
        }

        return (((T*)zipped)[0], ((T*)zipped)[1]);
    }
}

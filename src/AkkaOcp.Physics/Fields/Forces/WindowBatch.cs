using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Fields;

/// <summary>
/// The windows of a run of slots: along x and y with one ion in each lane, and along z with one mesh point in each.
/// </summary>
internal unsafe struct WindowBatch
{
    public const int Size = 64;

    /// <summary>The floats from one point's shares to the next one's, and from the shares to their slopes.</summary>
    public const int Slopes = 8 * Size;

    public fixed float AlongX[2 * Slopes], AlongY[2 * Slopes], AlongZ[2 * Slopes];

    /// <summary>The first plane, and the floats from a plane's start to the first point in it.</summary>
    public fixed int Plane[Size], Corner[Size];
}

/// <summary>Fills a <see cref="WindowBatch"/>.</summary>
internal sealed unsafe class WindowTable<TGrade>
    where TGrade : struct, IMeshGrade
{
    private const int Terms = Window.Degree + 1, Size = WindowBatch.Size, Slopes = WindowBatch.Slopes;

    // The shares' coefficients and then the slopes', for all points in one vector, and for each point in all lanes.
    private readonly PinnedBuffer<Vector256<float>> _coefficients = new(2 * Terms * 5);
    private readonly MeshGrid _grid;

    public WindowTable(Window window, MeshGrid grid)
    {
        _grid = grid;
        Span<Vector256<float>> c = _coefficients.Span;
        for (int j = 0; j < Terms; j++)
        {
            c[j] = window.Coefficient(j);
            c[Terms + j] = j + 1 < Terms ? window.Coefficient(j + 1) * (j + 1) : default;
        }

        for (int i = 2 * Terms; i < c.Length; i++)
            c[i] = Vector256.Create(c[i % (2 * Terms)][i / (2 * Terms) - 1]);
    }

    /// <summary>Reads whole vectors of slots, up to <see cref="WindowBatch.Size"/>.</summary>
    /// <param name="batch">The batch.</param>
    /// <param name="at">The positions.</param>
    /// <param name="first">The first slot.</param>
    /// <param name="charges">Of each slot from there on, and 0 for an empty one. The shares along x take them.</param>
    /// <param name="count">The slots.</param>
    /// <param name="withSlopes">Whether the derivatives, in mesh spacings, are wanted too.</param>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(WindowBatch* batch, Configuration at, int first, float* charges, int count, bool withSlopes)
    {
        Vector256<float>* c = _coefficients.Pointer;
        Vector256<uint> points = Vector256.Create((uint)_grid.Points);
        Vector256<float> offsets;
        fixed (uint* x = &at.X[first], y = &at.Y[first], z = &at.Z[first])
        {
            for (nint i = 0; i < count; i += 8)
            {
                Vector256<uint> atX = Vector256.Load(x + i), atY = Vector256.Load(y + i), atZ = Vector256.Load(z + i);
                Cell(atX, points).Store(batch->Plane + i);
                (Cell(atY, points) * _grid.RowStride + Cell(atZ, points)).Store(batch->Corner + i);
                Across(c, Offset(atX, points), Vector256.Load(charges + i), batch->AlongX + i, withSlopes);
                Across(c, Offset(atY, points), Vector256<float>.One, batch->AlongY + i, withSlopes);

                offsets = Offset(atZ, points);
                float* to = batch->AlongZ + 8 * i;
                for (int lane = 0; lane < 8; lane++, to += 8)
                {
                    Vector256<float> t = Vector256.Create(((float*)&offsets)[lane]), t2 = t * t;
                    Vector256.MultiplyAddEstimate(Cubic(c + 1, t2), t, Cubic(c, t2)).Store(to);
                    if (withSlopes)
                    {
                        Vector256.MultiplyAddEstimate(Square(c + Terms + 1, t2), t, Cubic(c + Terms, t2))
                            .Store(to + Slopes);
                    }
                }
            }
        }
    }

    // The upper half of coordinate × points, without a wider product.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Cell(Vector256<uint> at, Vector256<uint> points) =>
        ((at >> 16) * points + ((at & Vector256.Create(0xffffu)) * points >> 16) >> 16).AsInt32();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Offset(Vector256<uint> at, Vector256<uint> points) =>
        Vector256.ConvertToSingle(
            (at * points).AsInt32() ^ Vector256.Create(int.MinValue)) * (float)(1 / Position.Side);

    // The window is even, so a point and its mirror image share the even and the odd part of their polynomials.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Across(
        Vector256<float>* c, Vector256<float> t, Vector256<float> scale, float* to, bool withSlopes)
    {
        Vector256<float> t2 = t * t;
        t *= scale;
        for (float* mirror = to + (TGrade.WindowPoints - 1) * Size; to < mirror; to += Size, mirror -= Size)
        {
            c += 2 * Terms;
            Vector256<float> even = Cubic(c, t2) * scale, odd = Cubic(c + 1, t2) * t;
            (even + odd).Store(to);
            (even - odd).Store(mirror);
            if (!withSlopes)
                continue;
            even = Cubic(c + Terms, t2) * scale;
            odd = Square(c + Terms + 1, t2) * t;
            (odd + even).Store(to + Slopes);
            (odd - even).Store(mirror + Slopes);
        }
    }

    // Of every second coefficient.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Square(Vector256<float>* c, Vector256<float> t2) =>
        Vector256.MultiplyAddEstimate(Vector256.MultiplyAddEstimate(c[4], t2, c[2]), t2, c[0]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Cubic(Vector256<float>* c, Vector256<float> t2) =>
        Vector256.MultiplyAddEstimate(Square(c + 2, t2), t2, c[0]);
}

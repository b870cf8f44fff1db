using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using AkkaOcp.Physics.Numerics;
using V = System.Runtime.Intrinsics.Vector256<float>;

namespace AkkaOcp.Physics.Fields;

/// <summary>
/// The smooth field of all moving ions at once, on a mesh of floats. Each point gets its shares in the same order
/// however the mesh is cut, so a crew changes no bit. Lengths are in L.
/// </summary>
internal sealed unsafe class SmoothField<T, TGrade>
    where T : unmanaged, IFloatLanes<T>
    where TGrade : struct, IMeshGrade
{
    private const int Size = WindowBatch.Size, Slopes = WindowBatch.Slopes;

    private readonly MeshGrid _mesh;
    private readonly ClusterGrid _grid;
    private readonly WindowTable<TGrade> _windows;
    private readonly Convolution<T> _convolution;

    // Where each plane starts, and a window's worth of them once more.
    private readonly PinnedBuffer<nint> _planes;
    private readonly PinnedBuffer<float>? _shares;
    private readonly Lazy<InfluenceFunction> _shear;
    private readonly Action<int> _spreadSlab;
    private (int Slabs, CancellationToken Stop) _job;

    /// <param name="grid">The ions.</param>
    /// <param name="points">Mesh points a side.</param>
    /// <param name="spacingsPerCutoff">How smooth the field is, as in <see cref="Window"/>.</param>
    /// <param name="transform">Of the field of a unit charge, by k.</param>
    public SmoothField(ClusterGrid grid, int points, double spacingsPerCutoff, Func<double, double> transform)
    {
        (_grid, _mesh, _spreadSlab) = (grid, new MeshGrid(points), SpreadSlab);
        var window = new Window(TGrade.WindowPoints, spacingsPerCutoff);
        var influence = new InfluenceFunction(points, transform, window, 1 / Convolution<T>.Gain, TGrade.KeepsEachWave);
        (_windows, _convolution) = (new(window, _mesh), new(_mesh, influence));
        MeanOwnPotential = influence.MeanOwnPotential;

        // A shear turns the waves and keeps ρ_k, so each adds (d transform/dk) k k |ρ_k|²/2k to the virial.
        double Slope(double k) => (transform(1.0001 * k) - transform(0.9999 * k)) / (0.0002 * k * k);
        _shear = new(
            () => new(points, Slope, window, 2 * Math.PI * Math.PI / Convolution<T>.Gain, keepsEachWave: true));
        _shares = grid.Charges == null ? null : new(grid.Ions.Stride);
        _planes = new PinnedBuffer<nint>(points + 8);
        for (int x = 0; x < _planes.Length; x++)
            _planes.Span[x] = (nint)(_convolution.Mesh + (nint)(x % points) * _mesh.PlaneStride);
    }

    /// <inheritdoc cref="InfluenceFunction.MeanOwnPotential"/>
    public double MeanOwnPotential { get; }

    /// <summary>In a mixture: z φ in each slot, as it was last read.</summary>
    public float* Shares => _shares is { } shares ? shares.Pointer : null;

    /// <summary>The traceless virial over Γ, in 1/L, from the last solve that was asked for it.</summary>
    public Stress Virial => _convolution.Moments;

    /// <summary>Makes the field that of the ions as they stand.</summary>
    public void Solve(Crew crew, CancellationToken stop, bool withStress = false)
    {
        _job = (crew.Size, stop);
        crew.Run(_job.Slabs, _spreadSlab);
        _convolution.Run(crew, withStress ? _shear.Value : null);
    }

    /// <summary>Sets the <see cref="MovingIons.SmoothForces"/> of one slice to so many times z ∇φ.</summary>
    /// <returns>Σ z φ.</returns>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Read(int slice, float unit)
    {
        byte* memory = stackalloc byte[sizeof(WindowBatch) + 4 * Size * sizeof(V) + Cache.Line];
        var sums = (V*)(((nint)memory + Cache.Line - 1) & -Cache.Line);
        var batch = (WindowBatch*)(sums + 4 * Size);
        MovingIons ions = _grid.Ions;
        V scale = Vector256.Create(unit * _mesh.Points);
        Vector256<double> potential = default;
        for (var (first, end) = ions.SliceAt(slice); first < end; first += Size)
        {
            int count = (Math.Min(Size, end - first) + 7) & -8;
            _windows.Fill(batch, ions.At, first, _grid.Weights + first, count, withSlopes: true);
            Gather(batch, count, sums);
            for (int i = 0; i < count; i += 8)
            {
                float* forces = ions.SmoothForces + first + i;
                for (int axis = 0; axis < 3; axis++)
                    (SumOfEach(sums + axis * Size + i) * scale).Store(forces + axis * ions.Stride);
                V each = SumOfEach(sums + 3 * Size + i);
                if (Shares != null)
                    each.Store(Shares + first + i);
                var (low, high) = Vector256.Widen(each);
                potential += low + high;
            }
        }

        return Vector256.Sum(potential);
    }

    // Lane i gets the sum of vector i.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V SumOfEach(V* eight)
    {
        Float256 sum = default;
        for (float* four = (float*)eight; four < (float*)eight + 8; four += 4)
        {
            var (a, b) = Float256.ZipFours(Float256.FoursApart(four, 32), Float256.FoursApart(four + 16, 32));
            var (c, d) = Float256.ZipFours(Float256.FoursApart(four + 8, 32), Float256.FoursApart(four + 24, 32));
            var (low, high) = Float256.ZipFours(a + b, c + d);
            sum += low + high;
        }

        return Unsafe.BitCast<Float256, V>(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V Add(V a, V b, V sum) => Vector256.MultiplyAddEstimate(a, b, sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddToRow(float* row, V a, V b) => Add(a, b, Vector256.Load(row)).Store(row);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Weigh(float* row, V share, V slope, ref V sum, ref V derivative)
    {
        V values = Vector256.Load(row);
        sum = Add(values, share, sum);
        derivative = Add(values, slope, derivative);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WeighRow(V row, V rowByX, float* alongY, ref V sum, ref V byX, ref V byY)
    {
        V share = Vector256.Create(*alongY);
        sum = Add(row, share, sum);
        byX = Add(rowByX, share, byX);
        byY = Add(row, Vector256.Create(alongY[Slopes]), byY);
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SpreadSlab(int slab)
    {
        int low = slab * _mesh.Points / _job.Slabs, high = (slab + 1) * _mesh.Points / _job.Slabs;
        new Span<float>((float*)_planes.Pointer[low], (high - low) * _mesh.PlaneStride).Clear();
        byte* memory = stackalloc byte[sizeof(WindowBatch) + Cache.Line];
        var batch = (WindowBatch*)(((nint)memory + Cache.Line - 1) & -Cache.Line);
        MovingIons ions = _grid.Ions;
        for (int first = 0; first < ions.Count; first += Size)
        {
            _job.Stop.ThrowIfCancellationRequested();
            int count = Math.Min(Size, ions.Count - first);
            if (_job.Slabs > 1 && !Reaches(ions.At.X.AsSpan(first, count), low, high))
                continue;
            _windows.Fill(batch, ions.At, first, _grid.Weights + first, count, withSlopes: false);
            Spread(batch, count, _planes.Pointer[low], (nuint)(high - low) * (nuint)_mesh.PlaneStride * sizeof(float));
        }
    }

    // Whether any of these ions has a share in the planes [low, high).
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Reaches(ReadOnlySpan<uint> x, int low, int high)
    {
        long spacing = (1L << 32) / _mesh.Points + 1, length = (high - low + TGrade.WindowPoints + 1) * spacing;
        uint from = (uint)((low - TGrade.WindowPoints) * spacing - _mesh.Points), nearest = uint.MaxValue;
        foreach (uint at in x)
            nearest = Math.Min(nearest, at - from);
        return nearest < length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Spread(WindowBatch* batch, int count, nint slab, nuint slabBytes)
    {
        nint stride = _mesh.RowStride;
        for (nint i = 0; i < count; i++)
        {
            nint* planes = _planes.Pointer + batch->Plane[i];
            nint corner = batch->Corner[i];
            float* alongX = batch->AlongX + i, alongY = batch->AlongY + i;
            V alongZ = Vector256.Load(batch->AlongZ + 8 * i);
            V y0 = alongZ * alongY[0], y1 = alongZ * alongY[Size], y2 = alongZ * alongY[2 * Size];
            V y3 = alongZ * alongY[3 * Size], y4 = alongZ * alongY[4 * Size], y5 = alongZ * alongY[5 * Size];
            V y6 = TGrade.WindowPoints == 8 ? alongZ * alongY[6 * Size] : default;
            V y7 = TGrade.WindowPoints == 8 ? alongZ * alongY[7 * Size] : default;
            for (nint x = 0; x < TGrade.WindowPoints; x++)
            {
                if ((nuint)(planes[x] - slab) >= slabBytes)
                    continue;
                float* row = (float*)planes[x] + corner, later = row + 3 * stride;
                V share = Vector256.Create(alongX[x * Size]);
                AddToRow(row, share, y0);
                AddToRow(row + stride, share, y1);
                AddToRow(row + 2 * stride, share, y2);
                AddToRow(later, share, y3);
                AddToRow(later + stride, share, y4);
                AddToRow(later + 2 * stride, share, y5);
                if (TGrade.WindowPoints == 8)
                {
                    AddToRow(later + 3 * stride, share, y6);
                    AddToRow(later + 4 * stride, share, y7);
                }
            }
        }
    }

    // For each ion: the three derivatives and the value, each with its points along z not yet added up.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Gather(WindowBatch* batch, int count, V* sums)
    {
        nint stride = _mesh.RowStride;
        for (nint i = 0; i < count; i++)
        {
            nint* planes = _planes.Pointer + batch->Plane[i];
            nint corner = batch->Corner[i];
            float* alongX = batch->AlongX + i, alongY = batch->AlongY + i;
            V r0 = default, r1 = default, r2 = default, r3 = default, r4 = default, r5 = default;
            V d0 = default, d1 = default, d2 = default, d3 = default, d4 = default, d5 = default;
            V r6 = default, r7 = default, d6 = default, d7 = default;
            for (nint x = 0; x < TGrade.WindowPoints; x++)
            {
                float* row = (float*)planes[x] + corner, later = row + 3 * stride;
                V share = Vector256.Create(alongX[x * Size]), slope = Vector256.Create(alongX[x * Size + Slopes]);
                Weigh(row, share, slope, ref r0, ref d0);
                Weigh(row + stride, share, slope, ref r1, ref d1);
                Weigh(row + 2 * stride, share, slope, ref r2, ref d2);
                Weigh(later, share, slope, ref r3, ref d3);
                Weigh(later + stride, share, slope, ref r4, ref d4);
                Weigh(later + 2 * stride, share, slope, ref r5, ref d5);
                if (TGrade.WindowPoints == 8)
                {
                    Weigh(later + 3 * stride, share, slope, ref r6, ref d6);
                    Weigh(later + 4 * stride, share, slope, ref r7, ref d7);
                }
            }

            V sum = default, byX = default, byY = default;
            WeighRow(r0, d0, alongY, ref sum, ref byX, ref byY);
            WeighRow(r1, d1, alongY + Size, ref sum, ref byX, ref byY);
            WeighRow(r2, d2, alongY + 2 * Size, ref sum, ref byX, ref byY);
            WeighRow(r3, d3, alongY + 3 * Size, ref sum, ref byX, ref byY);
            WeighRow(r4, d4, alongY + 4 * Size, ref sum, ref byX, ref byY);
            WeighRow(r5, d5, alongY + 5 * Size, ref sum, ref byX, ref byY);
            if (TGrade.WindowPoints == 8)
            {
                WeighRow(r6, d6, alongY + 6 * Size, ref sum, ref byX, ref byY);
                WeighRow(r7, d7, alongY + 7 * Size, ref sum, ref byX, ref byY);
            }

            V alongZ = Vector256.Load(batch->AlongZ + 8 * i);
            sums[i] = byX * alongZ;
            sums[Size + i] = byY * alongZ;
            sums[2 * Size + i] = sum * Vector256.Load(batch->AlongZ + Slopes + 8 * i);
            sums[3 * Size + i] = sum * alongZ;
        }
    }
}

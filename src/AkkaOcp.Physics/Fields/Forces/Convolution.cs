using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Fields;

/// <summary>
/// Turns a mesh of charges into its potential, in place. After a Hartley transform along x, the planes of k_x and −k_x
/// have the same influence function, so they go through the rest as one complex plane, which stays in the cache.
/// </summary>
internal sealed unsafe class Convolution<T>
    where T : unmanaged, IFloatLanes<T>
{
    private readonly MeshGrid _grid;
    private readonly PinnedBuffer<float> _mesh;
    private readonly InfluenceFunction _influence;
    private readonly Fourier<T> _fourier;
    private readonly Hartley<T> _hartley;
    private readonly Action<int> _forward, _across, _back;
    private readonly Stress[] _moments;
    private InfluenceFunction? _weights;

    public Convolution(MeshGrid grid, InfluenceFunction influence)
    {
        (_grid, _influence, _moments) = (grid, influence, new Stress[grid.Points / 2 + 1]);

        // One more plane stands in for the partner that k_x = 0 and the shortest wave lack.
        _mesh = new PinnedBuffer<float>(grid.Length + grid.PlaneStride);
        _fourier = new Fourier<T>(grid.Points, isWide: true);
        _hartley = new Hartley<T>(_fourier);
        (_forward, _across, _back) = (Forward, Across, Back);
    }

    /// <summary>Each Hartley transform doubles its result.</summary>
    public static double Gain => 4;

    public float* Mesh => _mesh.Pointer;

    /// <summary><see cref="Gain"/> times the sum over all waves 2πn/L of weight × |ρ|² n n.</summary>
    public Stress Moments => Stress.Sum(_moments);

    /// <param name="crew">Threads that help.</param>
    /// <param name="weights">For the <see cref="Moments"/>, if they are wanted.</param>
    public void Run(Crew crew, InfluenceFunction? weights)
    {
        _weights = weights;
        Array.Clear(_moments);
        crew.Run(_grid.Points / 2, _forward);
        crew.Run(_grid.Points / 2, _across);
        crew.Run(_grid.Points / 2, _back);
    }

    private static float* OnCacheLine(float* pointer) => (float*)(((nint)pointer + Cache.Line - 1) & -Cache.Line);

    // Adds what the halo holds of two rows of each plane to the points that it stands for.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forward(int pair)
    {
        nint points = _grid.Points, stride = _grid.RowStride, planeStride = _grid.PlaneStride;
        float* rows = Mesh + 2 * pair * stride;
        for (nint x = 0; x < points; x++, rows += planeStride)
        {
            for (nint j = 0; j < 2 * stride && 2 * pair < MeshGrid.Halo; j += T.Count)
                *(T*)(rows + j) += *(T*)(rows + points * stride + j);
            (Vector256.Load(rows) + Vector256.Load(rows + points)).Store(rows);
            (Vector256.Load(rows + stride) + Vector256.Load(rows + stride + points)).Store(rows + stride);
        }

        AlongX(pair);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Back(int pair)
    {
        AlongX(pair);
        nint points = _grid.Points, stride = _grid.RowStride, planeStride = _grid.PlaneStride;
        float* rows = Mesh + 2 * pair * stride;
        for (nint x = 0; x < points; x++, rows += planeStride)
        {
            Vector256.Load(rows).Store(rows + points);
            Vector256.Load(rows + stride).Store(rows + stride + points);
            for (nint j = 0; j < 2 * stride && 2 * pair < MeshGrid.Halo; j += T.Count)
                *(T*)(rows + points * stride + j) = *(T*)(rows + j);
        }
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AlongX(int pair)
    {
        float* memory = stackalloc float[_hartley.ScratchLength + 16];
        float* row = Mesh + 2 * pair * _grid.RowStride;
        for (int z = 0; z < _grid.Points; z += T.Count)
        {
            var lines = new LinePair(row + z, row + _grid.RowStride + z, _grid.PlaneStride);
            _hartley.Transform(lines, lines, OnCacheLine(memory));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Across(int wave)
    {
        if (wave > 0)
        {
            Across(wave, _grid.Points - wave);
            return;
        }

        for (; wave < _grid.Points; wave += _grid.Points / 2)
        {
            _mesh.Span[_grid.Length..].Clear();
            Across(wave, _grid.Points);
        }
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Across(int wave, int partner)
    {
        nint points = _grid.Points, stride = _grid.RowStride;
        float* memory = stackalloc float[_fourier.LineLength + _fourier.ScratchLength + 16];
        float* line = OnCacheLine(memory), scratch = line + _fourier.LineLength;
        float* re = Mesh + (nint)wave * _grid.PlaneStride, im = Mesh + (nint)partner * _grid.PlaneStride;
        LinePair alongZ = Fourier<T>.Packed(line);
        for (nint z = 0; z < points; z += T.Count)
            _fourier.Transform(new(re + z, im + z, stride), new(re + z, im + z, stride), scratch);

        for (nint y = 0; y < points; y += T.Count)
        {
            for (nint z = 0; z < points; z += T.Count)
            {
                Lanes.Transpose<T>(re + y * stride + z, stride, alongZ.First + z * alongZ.Stride, 2 * T.Count);
                Lanes.Transpose<T>(im + y * stride + z, stride, alongZ.Second + z * alongZ.Stride, 2 * T.Count);
            }

            _fourier.Transform(alongZ, alongZ, scratch);
            if (_weights is not null)
                _moments[wave] += MomentsOf((T*)line, _weights.Row(wave, 0) + y, wave, y);
            Multiply((T*)line, _influence.Row(wave, 0) + y);
            _fourier.Transform(alongZ.Exchanged, alongZ.Exchanged, scratch);
            for (nint z = 0; z < points; z += T.Count)
            {
                Lanes.Transpose<T>(alongZ.First + z * alongZ.Stride, 2 * T.Count, re + y * stride + z, stride);
                Lanes.Transpose<T>(alongZ.Second + z * alongZ.Stride, 2 * T.Count, im + y * stride + z, stride);
            }
        }

        for (nint z = 0; z < points; z += T.Count)
            _fourier.Transform(new(im + z, re + z, stride), new(im + z, re + z, stride), scratch);
    }

    // The complex plane holds 2 (1 + i) ρ of k_x, and stands for that of −k_x too.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Stress MomentsOf(T* waves, float* weights, double x, nint firstY)
    {
        nint points = _grid.Points;
        T sum = default, byZ = default, byZ2 = default;
        for (nint k = 0; k < points; k++, waves += 2)
        {
            nint signed = k <= points / 2 ? k : k - points;
            T power = T.MulAdd(waves[0], waves[0], waves[1] * waves[1]) * *(T*)(weights + Math.Abs(signed) * points);
            T z = T.All(signed), moment = power * z;
            sum += power;
            byZ += moment;
            byZ2 = T.MulAdd(moment, z, byZ2);
        }

        T y = T.Indices + T.All(firstY);
        y -= T.WhereLess(T.All(points / 2), y, T.All(points));
        return new(
            x * x * T.Sum(sum), T.Sum(sum * y * y), T.Sum(byZ2), x * T.Sum(sum * y), x * T.Sum(byZ), T.Sum(byZ * y));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Multiply(T* waves, float* factors)
    {
        nint points = _grid.Points;
        for (nint k = 0; k < points; k++, waves += 2)
        {
            T factor = *(T*)(factors + (k <= points / 2 ? k : points - k) * points);
            waves[0] *= factor;
            waves[1] *= factor;
        }
    }
}

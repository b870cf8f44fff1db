using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Fields;

/// <summary>Turns a mesh of integer charges into its potential: transform, multiply, transform back.</summary>
internal sealed unsafe class PoissonSolver<T>
    where T : unmanaged, IFloatLanes<T>
{
    private readonly MeshGrid _grid;
    private readonly PinnedBuffer<int> _charge;
    private readonly PinnedBuffer<float> _potential;
    private readonly InfluenceFunction _influence;
    private readonly Hartley<T> _hartley;
    private readonly int _meanCharge;
    private readonly float[] _peakCharge, _peakPotential;
    private readonly Action<int> _forward, _alongX, _back;

    public PoissonSolver(
        MeshGrid grid, PinnedBuffer<int> charge, PinnedBuffer<float> potential,
            InfluenceFunction influence, int meanCharge)
    {
        (_grid, _charge, _potential, _influence, _meanCharge) = (grid, charge, potential, influence, meanCharge);
        _hartley = new Hartley<T>(new Fourier<T>(grid.Points, isWide: false));
        _peakCharge = new float[grid.Points];
        _peakPotential = new float[grid.Points];
        (_forward, _alongX, _back) = (Forward, AlongX, Back);
    }

    /// <summary>Six transforms, each of which doubles its result.</summary>
    public static double Gain => 64;

    /// <summary>Returns the largest |charge − mean| and a sample of the largest |potential| on the mesh.</summary>
    public (double Charge, double Potential) Solve(Crew crew)
    {
        crew.Run(_grid.Points / 2, _forward);
        crew.Run(_grid.Points / 2, _alongX);
        crew.Run(_grid.Points / 2, _back);
        return (Largest(_peakCharge), Largest(_peakPotential));
    }

    private static float Largest(ReadOnlySpan<float> values)
    {
        float largest = 0;
        foreach (float value in values)
            largest = float.MaxNative(largest, value);
        return largest;
    }

    private static float* OnCacheLine(float* pointer) => (float*)(((nint)pointer + 63) & -64);

    private void Forward(int pair)
    {
        Load(2 * pair);
        Load(2 * pair + 1);
        TransformPlanes(pair);
    }

    private void Back(int pair)
    {
        TransformPlanes(pair);
        FillHalo(2 * pair);
        FillHalo(2 * pair + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Load(int plane)
    {
        int points = _grid.Points, stride = _grid.RowStride;
        int* charge = _charge.Pointer + plane * _grid.PlaneStride;
        float* potential = _potential.Pointer + plane * _grid.PlaneStride;
        for (int j = 0; j < MeshGrid.Halo * stride; j += 8)
            Fold(charge + j, points * stride);
        for (int row = 0; row < points; row++)
            Fold(charge + row * stride, points);

        // The mean is taken off as an integer, which leaves the floats' digits to the fluctuations.
        T mean = T.Origin((uint)_meanCharge), peak = default;
        for (int row = 0; row < points; row++, charge += stride, potential += stride)
        {
            T rowPeak = default;
            for (int j = 0; j < points; j += T.Count)
                rowPeak = T.MaxAbs(rowPeak, *(T*)(potential + j) = T.Separation((uint*)charge + j, mean));
            peak = T.MaxAbs(peak, rowPeak);
        }

        T lanes = peak;
        _peakCharge[plane] = Largest(new ReadOnlySpan<float>(&lanes, T.Count));
    }

    // Moves eight charges from the halo to the points that they stand for.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Fold(int* body, int toHalo)
    {
        (Vector256.Load(body) + Vector256.Load(body + toHalo)).Store(body);
        Vector256<int>.Zero.Store(body + toHalo);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillHalo(int plane)
    {
        int points = _grid.Points, stride = _grid.RowStride;
        float* potential = _potential.Pointer + plane * _grid.PlaneStride;
        Vector256<float> peak = default;
        for (int row = 0; row < points; row++)
        {
            Vector256<float> start = Vector256.Load(potential + row * stride);
            start.Store(potential + row * stride + points);
            peak = Vector256.MaxNative(peak, Vector256.Abs(start));
        }

        int length = MeshGrid.Halo * stride;
        new ReadOnlySpan<float>(potential, length).CopyTo(new Span<float>(potential + points * stride, length));
        Vector256<float> lanes = peak;
        _peakPotential[plane] = Largest(new ReadOnlySpan<float>(&lanes, 8));
    }

    // Along both axes of two planes. They come out transposed, which a cubic influence function does not notice.
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TransformPlanes(int pair)
    {
        float* memory = stackalloc float[_hartley.ScratchLength + 4 * T.Count * T.Count + 16];
        float* scratch = OnCacheLine(memory);
        float* first = _potential.Pointer + 2 * pair * _grid.PlaneStride, second = first + _grid.PlaneStride;
        for (int axis = 0; axis < 2; axis++)
        {
            for (int j = 0; j < _grid.Points; j += T.Count)
            {
                var lines = new LinePair(first + j, second + j, _grid.RowStride);
                _hartley.Transform(lines, lines, scratch);
            }

            if (axis == 0)
            {
                Transpose(first, (T*)scratch);
                Transpose(second, (T*)scratch);
            }
        }
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AlongX(int pair)
    {
        int points = _grid.Points;
        float* memory = stackalloc float[_hartley.ScratchLength + 2 * points * T.Count + 16];
        T* waves = (T*)OnCacheLine(memory);
        float* scratch = (float*)(waves + 2 * points), row = _potential.Pointer + 2 * pair * _grid.RowStride;
        var spectrum = new LinePair((float*)waves, (float*)(waves + 1), 2 * T.Count);
        for (int j = 0; j < points; j += T.Count)
        {
            var lines = new LinePair(row + j, row + _grid.RowStride + j, _grid.PlaneStride);
            _hartley.Transform(lines, spectrum, scratch);
            float* first = _influence.Row(2 * pair, 0) + j, second = _influence.Row(2 * pair + 1, 0) + j;
            for (int k = 0; k < points; k++)
            {
                int offset = Math.Min(k, points - k) * points;
                waves[2 * k] *= *(T*)(first + offset);
                waves[2 * k + 1] *= *(T*)(second + offset);
            }

            _hartley.Transform(spectrum, lines, scratch);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transpose(float* plane, T* scratch)
    {
        int stride = _grid.RowStride, tile = T.Count * T.Count;
        for (int i = 0; i < _grid.Points; i += T.Count)
        {
            for (int j = 0; j <= i; j += T.Count)
            {
                float* lower = plane + i * stride + j, upper = plane + j * stride + i;
                float* fromLower = AllButLastZip(lower, stride, (float*)scratch);
                if (i != j)
                    Zip(AllButLastZip(upper, stride, (float*)scratch + 2 * tile), T.Count, lower, stride);
                Zip(fromLower, T.Count, upper, stride);
            }
        }
    }

    // log₂(lanes) rounds of zipping the upper rows of a tile with the lower ones transpose it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float* AllButLastZip(float* tile, int stride, float* scratch)
    {
        for (int round = 1; round < BitOperations.Log2((uint)T.Count); round++)
        {
            float* next = scratch + round % 2 * T.Count * T.Count;
            Zip(tile, stride, next, T.Count);
            tile = next;
            stride = T.Count;
        }

        return tile;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Zip(float* from, nint fromStride, float* to, nint toStride)
    {
        for (int row = 0; row < T.Count / 2; row++, from += fromStride, to += 2 * toStride)
        {
            var (low, high) = T.Zip(*(T*)from, *(T*)(from + T.Count / 2 * fromStride));
            *(T*)to = low;
            *(T*)(to + toStride) = high;
        }
    }
}

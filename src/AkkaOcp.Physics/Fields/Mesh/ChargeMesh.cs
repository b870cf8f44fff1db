using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Fields;

/// <summary>
/// The smooth part of the field, on a mesh. Charges are integers, so removing an ion undoes adding it exactly, and
/// the mesh depends on the positions alone. Lengths are in L.
/// </summary>
internal sealed unsafe class ChargeMesh<T, TGrade>
    where T : unmanaged, IFloatLanes<T>
    where TGrade : struct, IMeshGrade
{
    /// <summary>
    /// The largest charge. A point holds 512 such ions before it wraps around, and is right again when they leave.
    /// </summary>
    private const float Unit = 1 << 22;

    private readonly Charges _charges;
    private readonly float _unit;
    private readonly Window _window;
    private readonly int _points, _rowStride, _planeStride;
    private readonly PinnedBuffer<int> _charge;
    private readonly PinnedBuffer<float> _potential;
    private readonly PoissonSolver<T> _solver;

    public ChargeMesh(int points, CoulombSplit split, Cell cell)
        : this(points, split.Cutoff, cell.Charges, k => split.Transform(k, cell.Sums.Screening(k)))
    {
    }

    /// <param name="points">Mesh points a side.</param>
    /// <param name="cutoff">r_c of the short part.</param>
    /// <param name="charges">The cell's.</param>
    /// <param name="transform">Of the smooth part, by k.</param>
    public ChargeMesh(int points, double cutoff, Charges charges, Func<double, double> transform)
    {
        var grid = new MeshGrid(points);
        (_charges, _unit) = (charges, (float)(Unit / charges.Largest));
        (_points, _rowStride, _planeStride) = (points, grid.RowStride, grid.PlaneStride);
        _window = new Window(TGrade.WindowPoints, cutoff * points);
        _charge = new PinnedBuffer<int>(grid.Length);
        _potential = new PinnedBuffer<float>(grid.Length);
        var influence = new InfluenceFunction(
            points, transform, _window, 1 / (_unit * PoissonSolver<T>.Gain), TGrade.KeepsEachWave);
        _solver = new PoissonSolver<T>(
            grid, _charge, _potential, influence, (int)(_unit * (charges.Mean * charges.Ions) / Math.Pow(points, 3)));
        MeanOwnPotential = influence.MeanOwnPotential;
    }

    /// <inheritdoc cref="InfluenceFunction.MeanOwnPotential"/>
    public double MeanOwnPotential { get; }

    /// <summary>At the last solve: the largest |charge − mean| of a point, in ions.</summary>
    public double PeakCharge { get; private set; }

    /// <summary>At the last solve: about the largest |potential|.</summary>
    public double PeakPotential { get; private set; }

    /// <summary>
    /// Whether points may have wrapped around. Around one that has, the charges of a whole window fall all over the
    /// integers' range, so some of them are this large.
    /// </summary>
    public bool IsSaturated => PeakCharge > 64;

    /// <summary>The x planes of one of so many slabs.</summary>
    public (int Low, int High) PlanesOf(int slab, int slabs) => (slab * _points / slabs, (slab + 1) * _points / slabs);

    public void Clear((int Low, int High) planes) =>
        _charge.Span[(planes.Low * _planeStride)..(planes.High * _planeStride)].Clear();

    /// <summary>Makes the mesh that of these ions. Column by column, its rows stay in the cache.</summary>
    public void Fill(Columns columns, Crew crew, CancellationToken stop)
    {
        _charge.Span.Clear();
        int slabs = crew.Size;
        crew.Run(slabs, slab =>
        {
            var planes = PlanesOf(slab, slabs);
            for (int column = 0; column < columns.Count; column++)
            {
                stop.ThrowIfCancellationRequested();
                for (int i = columns[column].First; i < columns[column].End; i++)
                    Add(columns[column][i], (float)_charges.OfTagged(columns[column][i]), planes);
            }
        });
    }

    /// <summary>Makes the mesh that of these tagged ions.</summary>
    public void Fill(Configuration ions, Crew crew, CancellationToken stop)
    {
        _charge.Span.Clear();
        int slabs = crew.Size;
        crew.Run(slabs, slab =>
        {
            for (int ion = 0; ion < ions.Count; ion++)
            {
                stop.ThrowIfCancellationRequested();
                Add(ions[ion], (float)_charges.OfTagged(ions[ion]), PlanesOf(slab, slabs));
            }
        });
    }

    /// <summary>
    /// Adds a charge to the x planes of one slab. Different slabs may be written at the same time.
    /// </summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Position at, float charge, (int Low, int High) planes)
    {
        var (low, high) = planes;
        int x = (int)((ulong)at.X * (uint)_points >> 32);
        if (x >= high ? x + TGrade.WindowPoints <= low + _points : x + TGrade.WindowPoints <= low)
            return;

        Vector256<float> alongX = _window.Shares(at.X, _points, out _);
        Vector256<float> alongY = _window.Shares(at.Y, _points, out int y);
        Vector256<float> alongZ = _window.Shares(at.Z, _points, out int z) * (charge * _unit);
        float* wx = (float*)&alongX;
        Vector256<float> y0 = Lane(alongY, 0), y1 = Lane(alongY, 1), y2 = Lane(alongY, 2), y3 = Lane(alongY, 3);
        Vector256<float> y4 = Lane(alongY, 4), y5 = Lane(alongY, 5), y6 = Lane(alongY, 6), y7 = Lane(alongY, 7);
        nint stride = _rowStride, planeStride = _planeStride;
        int* corner = _charge.Pointer + (y * stride + z);
        for (int i = 0; i < TGrade.WindowPoints; i++, x = x + 1 == _points ? 0 : x + 1)
        {
            if (x < low || x >= high)
                continue;
            int* row = corner + x * planeStride;
            Vector256<float> plane = alongZ * wx[i];
            AddToRow(row, plane * y0);
            AddToRow(row + stride, plane * y1);
            AddToRow(row + 2 * stride, plane * y2);
            AddToRow(row + 3 * stride, plane * y3);
            AddToRow(row + 4 * stride, plane * y4);
            AddToRow(row + 5 * stride, plane * y5);
            if (TGrade.WindowPoints == 8)
            {
                AddToRow(row + 6 * stride, plane * y6);
                AddToRow(row + 7 * stride, plane * y7);
            }
        }
    }

    public void Solve(Crew crew)
    {
        (double charge, PeakPotential) = _solver.Solve(crew);
        PeakCharge = charge / Unit;
    }

    /// <summary>The smooth potential of all ions as of the last solve, less its mean over the box.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Read(Position at)
    {
        Vector256<float> alongX = _window.Shares(at.X, _points, out int x);
        Vector256<float> alongY = _window.Shares(at.Y, _points, out int y);
        Vector256<float> alongZ = _window.Shares(at.Z, _points, out int z), sum = default;
        float* wx = (float*)&alongX, wy = (float*)&alongY;
        nint stride = _rowStride;
        for (int i = 0; i < TGrade.WindowPoints; i++, x = x + 1 == _points ? 0 : x + 1)
        {
            float* row = _potential.Pointer + (x * _planeStride + y * stride + z);
            Vector256<float> even = Vector256.Load(row) * wy[0], odd = Vector256.Load(row + stride) * wy[1];
            even = Weigh(row + 2 * stride, wy[2], even);
            odd = Weigh(row + 3 * stride, wy[3], odd);
            even = Weigh(row + 4 * stride, wy[4], even);
            odd = Weigh(row + 5 * stride, wy[5], odd);
            if (TGrade.WindowPoints == 8)
            {
                even = Weigh(row + 6 * stride, wy[6], even);
                odd = Weigh(row + 7 * stride, wy[7], odd);
            }

            sum = Vector256.MultiplyAddEstimate(even + odd, Vector256.Create(wx[i]), sum);
        }

        return Vector256.Sum(sum * alongZ);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Lane(Vector256<float> values, int lane) =>
        Vector256.Shuffle(values, Vector256.Create(lane));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Weigh(float* row, float weight, Vector256<float> sum) =>
        Vector256.MultiplyAddEstimate(Vector256.Load(row), Vector256.Create(weight), sum);

    // Rounding to nearest is odd, so the shares of −z cancel those of +z.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddToRow(int* row, Vector256<float> shares) =>
        (Vector256.Load(row) + (Avx.IsSupported
            ? Avx.ConvertToVector256Int32(shares)
            : Vector256.ConvertToInt32Native(Vector256.Round(shares)))).Store(row);
}

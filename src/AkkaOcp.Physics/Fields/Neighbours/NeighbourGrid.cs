using System.Runtime.CompilerServices;

namespace AkkaOcp.Physics.Fields;

/// <summary>
/// A copy of the ions, sorted into columns and along z within each, so that those near a point form a few long runs.
/// The order follows from the positions alone.
/// </summary>
internal sealed class NeighbourGrid
{
    private const int LayersPerColumnWidth = 4;

    private readonly int _columns, _layers;
    private readonly double _range;
    private readonly int[] _starts;

    /// <param name="box">The box.</param>
    /// <param name="range">How far neighbours are sought, in a: L/2 at most.</param>
    public NeighbourGrid(Box box, double range)
    {
        // Where the sphere nearly fills the box, one run over all ions is quicker than any search.
        bool whole = range > 0.45 * box.Side;
        _columns = whole ? 1 : (int)(2.8 * box.Side / range);
        _layers = whole ? 1 : LayersPerColumnWidth * _columns;
        _range = range / box.Side;
        _starts = new int[_columns * _columns * _layers + 2];
        Sorted = new Configuration(box.N);
    }

    public Configuration Sorted { get; }

    /// <summary>The most runs that <see cref="FindRuns"/> gives.</summary>
    public int MostRuns => 2 * Span * Span;

    // The columns along one axis that a sphere can touch.
    private int Span => Math.Min(_columns, (int)(2 * _range * _columns) + 2);

    /// <summary>A counting sort: O(N), and no cell can overflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(Configuration ions)
    {
        uint[] x = ions.X, y = ions.Y, z = ions.Z;
        Array.Clear(_starts);
        for (int ion = 0; ion < ions.Count; ion++)
            _starts[CellOf(x[ion], y[ion], z[ion]) + 2]++;
        for (int cell = 2; cell < _starts.Length; cell++)
            _starts[cell] += _starts[cell - 1];
        for (int ion = 0; ion < ions.Count; ion++)
        {
            int place = _starts[CellOf(x[ion], y[ion], z[ion]) + 1]++;
            (Sorted.X[place], Sorted.Y[place], Sorted.Z[place]) = (x[ion], y[ion], z[ion]);
        }
    }

    /// <summary>Runs of <see cref="Sorted"/> that hold every ion within range of the point, and no ion twice.</summary>
    /// <returns>How many of <paramref name="runs"/> were filled.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int FindRuns(Position centre, Span<(int Start, int End)> runs)
    {
        var (x, y, z) = centre.ToFractions();
        int span = Span, count = 0, firstY = FirstColumn(y);
        for (int i = 0, cx = FirstColumn(x); i < span; i++, cx = cx + 1 == _columns ? 0 : cx + 1)
        {
            double left = _range * _range - SquaredGap(x, cx);
            for (int j = 0, cy = firstY; j < span; j++, cy = cy + 1 == _columns ? 0 : cy + 1)
            {
                double height2 = left - SquaredGap(y, cy);
                if (height2 < 0)
                    continue;

                // Layers are counted from one box below, so that truncation rounds down.
                double height = Math.Sqrt(height2);
                int low = (int)((z + 1 - height) * _layers), length = (int)((z + 1 + height) * _layers) + 1 - low;
                int column = (cx * _columns + cy) * _layers;
                low -= low >= _layers ? _layers : 0;
                int high = low + Math.Min(length, _layers);
                runs[count++] = (_starts[column + low], _starts[column + Math.Min(high, _layers)]);
                if (high > _layers)
                    runs[count++] = (_starts[column], _starts[column + high - _layers]);
            }
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Part(uint coordinate, int parts) => (int)(coordinate * (ulong)parts >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CellOf(uint x, uint y, uint z) =>
        (Part(x, _columns) * _columns + Part(y, _columns)) * _layers + Part(z, _layers);

    private int FirstColumn(double at) => (int)((at + 1 - _range) * _columns) % _columns;

    // From a coordinate to the nearest image of a column, in box sides.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SquaredGap(double at, int column)
    {
        double width = 1.0 / _columns, toMiddle = Math.Abs((column + 0.5) * width - at);
        double gap = double.MaxNative(0, double.MinNative(toMiddle, 1 - toMiddle) - width / 2);
        return gap * gap;
    }
}

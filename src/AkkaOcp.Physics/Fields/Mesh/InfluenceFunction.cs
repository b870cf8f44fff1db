using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Fields;

/// <summary>
/// What each wave of the mesh's charge is multiplied by: the smooth part of the potential, with the
/// blur of the window undone. This is the leading term of Hockney and Eastwood's least-squares choice. k = 0 is
/// dropped.
/// </summary>
internal sealed unsafe class InfluenceFunction
{
    private readonly int _points;
    private readonly PinnedBuffer<float> _table;

    /// <param name="points">Mesh points a side.</param>
    /// <param name="transform">Of the smooth part, by k.</param>
    /// <param name="window">The blur.</param>
    /// <param name="scale">A factor for the whole table.</param>
    /// <param name="keepsEachWave">Undoes the blur exactly, and leaves the aliases out of account.</param>
    public InfluenceFunction(
        int points, Func<double, double> transform, Window window, double scale, bool keepsEachWave)
    {
        _points = points;
        int half = points / 2;
        var radial = new double[3 * half * half + 1];
        for (int n2 = 1; n2 < radial.Length; n2++)
            radial[n2] = transform(2 * Math.PI * Math.Sqrt(n2));

        // Along one axis: the window's power at the wave itself, and summed over its aliases.
        double Power(int n) => Math.Pow(window.Transform(2 * Math.PI * n / points), 2);
        double[] aliased =
            [.. Enumerable.Range(0, half + 1).Select(n => Power(n) + Power(n - points) + Power(n + points))];
        double[] sharpen = [.. aliased.Select((all, n) => keepsEachWave ? 1 / Power(n) : Power(n) / (all * all))];

        _table = new PinnedBuffer<float>((half + 1) * (half + 1) * points);
        for (int a = 0; a <= half; a++)
        {
            for (int b = 0; b <= half; b++)
            {
                float* row = Row(a, b);
                double rowSum = 0;
                for (int index = 0; index < points; index++)
                {
                    int c = Wave(index);
                    double value = radial[a * a + b * b + c * c] * sharpen[a] * sharpen[b] * sharpen[c];
                    row[index] = (float)(scale * value);
                    rowSum += value * aliased[c];
                }

                MeanOwnPotential +=
                    (a % half == 0 ? 1 : 2) * (b % half == 0 ? 1 : 2) * rowSum * aliased[a] * aliased[b];
            }
        }
    }

    /// <summary>What an ion reads of its own charge from the mesh, averaged over where it stands, in 1/L.</summary>
    public double MeanOwnPotential { get; }

    /// <summary>The factors along the last axis, for the transform's indices along the other two.</summary>
    public float* Row(int a, int b) => _table.Pointer + (Wave(a) * (_points / 2 + 1) + Wave(b)) * _points;

    private int Wave(int index) => Math.Min(index, _points - index);
}

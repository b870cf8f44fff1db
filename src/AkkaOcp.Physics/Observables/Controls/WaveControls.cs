using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Observables;

/// <summary>
/// The control variates of the longest waves, which the pairs do not reach. F_i = ∇_i |ρ_k|²/2 gives the sum
/// k² (N − |ρ_k|²) + Re(ρ_k* Σ i k·f_j e^(ik·r_j)). The waves are added up under hat functions of k, each with the
/// weight 1/k²(k² + 3Γ) that Debye-Hückel theory finds best. Their number is bounded, so a sample costs O(N).
/// In a mixture ρ is the density of charge, and Σz² stands for N.
/// </summary>
internal sealed unsafe class WaveControls<T> : IControlFamily
    where T : unmanaged, IFloatLanes<T>
{
    private const int Chunk = Harmonics<T>.Chunk, Table = Harmonics<T>.Table, MostParts = 32;

    private readonly Cell _cell;
    private readonly MovingIons _ions;
    private readonly (int A, int B, int C)[] _waves;
    private readonly double _radius;
    private readonly int _reach, _parts;

    // For each part of the ions and each wave: ρ, and Σ n·f e^(ik·r), real and imaginary.
    private readonly double[] _sums;
    private readonly Action<int> _sumPart;
    private CancellationToken _stop;

    public WaveControls(Cell cell, MovingIons ions, double radius)
    {
        (_cell, _ions, _sumPart) = (cell, ions, SumPart);
        _radius = radius;
        (_reach, _parts) = ((int)_radius, Math.Clamp(cell.Box.N / 2000, 1, MostParts));
        IEnumerable<int> steps = Enumerable.Range(-_reach, 2 * _reach + 1);
        _waves =
        [
            .. from a in steps from b in steps from c in steps
               where (a, b, c).CompareTo((0, 0, 0)) > 0 && a * a + b * b + c * c <= _radius * _radius
               select (a, b, c),
        ];
        _sums = new double[4 * _waves.Length * _parts];
    }

    public void Sum(Span<double> sums, Crew crew, CancellationToken stop)
    {
        sums.Clear();
        if (_waves.Length == 0)
            return;
        _stop = stop;
        Array.Clear(_sums);
        crew.Run(_parts, _sumPart);
        for (int i = 4 * _waves.Length; i < _sums.Length; i++)
            _sums[i % (4 * _waves.Length)] += _sums[i];

        double unit = 2 * Math.PI / _cell.Box.Side, n = _cell.Box.N * _cell.Charges.MeanSquare;
        for (int wave = 0; wave < _waves.Length; wave++)
        {
            var (a, b, c) = _waves[wave];
            ReadOnlySpan<double> of = _sums.AsSpan(4 * wave, 4);
            double length = Math.Sqrt(a * a + b * b + c * c), k2 = unit * unit * length * length;
            double sum = k2 * (n - of[0] * of[0] - of[1] * of[1]) - unit * (of[0] * of[3] - of[1] * of[2]);
            sum /= n * k2 * (k2 + 3 * _cell.Strength);
            double place = (length - 1) / Math.Max(_radius - 1, 1) * (sums.Length - 1);
            for (int hat = 0; hat < sums.Length; hat++)
                sums[hat] += Math.Max(0, 1 - Math.Abs(place - hat)) * sum;
        }
    }

    // The row is e^(i(ax + by)) of each ion, and then a f_x + b f_y. The table of a negative index is the conjugate.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillRow(float* x, float* y, int a, int b, int start, int count, float* row)
    {
        float* fx = _ions.CarriedForces + start, fy = fx + _ions.Stride;
        T sign = T.All(Math.Sign(b)), alongX = T.All(a), alongY = T.All(b);
        for (nint i = 0; i < count; i += T.Count)
        {
            T cx = *(T*)(x + i), sx = *(T*)(x + Chunk + i), cy = *(T*)(y + i), sy = sign * *(T*)(y + Chunk + i);
            *(T*)(row + i) = T.MulSub(sx, sy, cx * cy);
            *(T*)(row + Chunk + i) = T.MulAdd(sx, cy, cx * sy);
            *(T*)(row + 2 * Chunk + i) = T.MulAdd(alongX, *(T*)(fx + i), alongY * *(T*)(fy + i));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddWave(float* row, float* z, int c, int start, int count, Span<double> sums)
    {
        float* fz = _ions.CarriedForces + 2 * _ions.Stride + start;
        T sign = T.All(Math.Sign(c)), alongZ = T.All(c), cos = default, sin = default;
        T forceCos = default, forceSin = default;
        for (nint i = 0; i < count; i += T.Count)
        {
            T cxy = *(T*)(row + i), sxy = *(T*)(row + Chunk + i), cz = *(T*)(z + i), sz = sign * *(T*)(z + Chunk + i);
            T real = T.MulSub(sxy, sz, cxy * cz), imaginary = T.MulAdd(sxy, cz, cxy * sz);
            T force = T.MulAdd(alongZ, *(T*)(fz + i), *(T*)(row + 2 * Chunk + i));
            cos += real;
            sin += imaginary;
            forceCos = T.MulAdd(force, real, forceCos);
            forceSin = T.MulAdd(force, imaginary, forceSin);
        }

        sums[0] += T.Sum(cos);
        sums[1] += T.Sum(sin);
        sums[2] += T.Sum(forceCos);
        sums[3] += T.Sum(forceSin);
    }

    [SkipLocalsInit]
    private void SumPart(int part)
    {
        int axis = (_reach + 1) * Table, chunks = (_ions.Count + Chunk - 1) / Chunk;
        byte* memory = stackalloc byte[(3 * axis + 3 * Chunk) * sizeof(float) + Cache.Line];
        float* x = (float*)(((nint)memory + Cache.Line - 1) & -Cache.Line), y = x + axis, z = y + axis, row = z + axis;
        for (int chunk = part; chunk < chunks; chunk += _parts)
        {
            _stop.ThrowIfCancellationRequested();
            int start = chunk * Chunk, count = Math.Min(Chunk, _ions.Count - start);
            Tabulate(_ions.At.X, start, count, x, isCharged: true);
            Tabulate(_ions.At.Y, start, count, y, isCharged: false);
            Tabulate(_ions.At.Z, start, count, z, isCharged: false);
            for (int wave = 0; wave < _waves.Length; wave++)
            {
                var (a, b, c) = _waves[wave];
                if (wave == 0 || _waves[wave - 1].A != a || _waves[wave - 1].B != b)
                    FillRow(x + a * Table, y + Math.Abs(b) * Table, a, b, start, count, row);
                AddWave(row, z + Math.Abs(c) * Table, c, start, count, _sums.AsSpan(4 * (part * _waves.Length + wave)));
            }
        }
    }

    // The tables of one axis, from the harmonic 0 up. An empty slot has zeros in all. One axis carries the charges.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Tabulate(uint[] axis, int start, int count, float* tables, bool isCharged)
    {
        for (int slot = 0; slot < Chunk; slot++)
        {
            int ion = slot < count ? _ions.Ions[start + slot] : MovingIons.Empty;
            tables[slot] = ion == MovingIons.Empty ? 0 : isCharged ? (float)_cell.Charges.Of(ion) : 1;
        }

        new Span<float>(tables + Chunk, Chunk).Clear();
        for (uint harmonic = 1; harmonic <= _reach; harmonic++)
        {
            float* table = tables + harmonic * Table;
            Harmonics<T>.Tabulate(axis, start, count, harmonic, table);
            for (nint i = 0; i < count; i += T.Count)
            {
                *(T*)(table + i) *= *(T*)(tables + i);
                *(T*)(table + Chunk + i) *= *(T*)(tables + i);
            }
        }
    }
}

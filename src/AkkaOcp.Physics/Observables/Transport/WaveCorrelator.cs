using System.Numerics;
using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Dynamics;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Observables;

/// <summary>
/// Follows the density and the currents of a few waves through a segment, and correlates them at its end.
/// </summary>
internal sealed unsafe class WaveCorrelator
{
    private const int Chunk = Harmonics<Float256>.Chunk, Parts = 8;

    private readonly Flight _flight;
    private readonly (int A, int B, int C)[][] _shells;
    private readonly (int A, int B, int C)[] _waves;
    private readonly int _lag, _samples;

    // By wave and part, then by sample: ρ, and the current along x, y and z, each real and imaginary.
    private readonly float[] _series;
    private readonly uint[] _phases = new uint[Chunk + Configuration.Padding];
    private readonly PinnedBuffer<float> _table = new(2 * Chunk), _velocities = new(3 * Chunk);

    public WaveCorrelator(Flight flight, SegmentPlan plan)
    {
        (_flight, _lag, _samples) = (flight, plan.WaveLag, plan.Steps / plan.WaveLag + 1);
        _shells = SpectrumSums.Shells(new Box(flight.Kinds.Length));
        _waves = [.. _shells.SelectMany(shell => shell)];
        _series = new float[_waves.Length * Parts * _samples];
    }

    /// <summary>Reads the flight after so many steps, from 0 up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(int step)
    {
        if (step == 0)
            Array.Clear(_series);
        if (step % _lag != 0)
            return;

        Configuration at = _flight.Positions;
        for (int start = 0; start < at.Count; start += Chunk)
        {
            int count = Math.Min(Chunk, at.Count - start);
            for (int i = 0; i < 3 * count; i++)
                _velocities.Pointer[i % 3 * Chunk + i / 3] = _flight.Velocities[3 * start + i];
            for (int wave = 0; wave < _waves.Length; wave++)
            {
                var (a, b, c) = _waves[wave];
                for (int i = 0; i < count; i += Vector<uint>.Count)
                {
                    (new Vector<uint>(at.X, start + i) * (uint)a + new Vector<uint>(at.Y, start + i) * (uint)b
                        + new Vector<uint>(at.Z, start + i) * (uint)c).CopyTo(_phases, i);
                }

                Harmonics<Float256>.Tabulate(_phases, 0, count, 1, _table.Pointer);
                Add(_table.Pointer, count, wave * Parts * _samples + step / _lag);
                Add(_table.Pointer + Chunk, count, (wave * Parts + 1) * _samples + step / _lag);
            }
        }
    }

    public SpectrumSums Finish()
    {
        var sums = SpectrumSums.Empty(_shells.Length);
        sums.Segments = 1;
        float[] along = new float[_samples];
        for (int shell = 0, wave = 0; shell < _shells.Length; shell++)
        {
            double scale = 1.0 / (_flight.Kinds.Length * _shells[shell].Length);
            foreach (var (a, b, c) in _shells[shell])
            {
                Vector3 unit = Vector3.Normalize(new(a, b, c));
                for (int part = 0; part < 2; part++)
                {
                    // The transverse currents are what the longitudinal one leaves of all three.
                    Correlate(Series(wave, part), scale, sums.Correlation(shell, 0));
                    Array.Clear(along);
                    for (int axis = 0; axis < 3; axis++)
                    {
                        ReadOnlySpan<float> current = Series(wave, 2 + 2 * axis + part);
                        Correlate(current, scale / 2, sums.Correlation(shell, 2));
                        for (int i = 0; i < _samples; i++)
                            along[i] += unit[axis] * current[i];
                    }

                    Correlate(along, scale, sums.Correlation(shell, 1));
                    Correlate(along, -scale / 2, sums.Correlation(shell, 2));
                }

                wave++;
            }
        }

        return sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Correlate(ReadOnlySpan<float> series, double scale, Span<double> sums)
    {
        for (int lag = 0; lag < sums.Length; lag++)
        {
            Vector<float> lanes = default;
            int i = lag;
            for (; i + Vector<float>.Count <= series.Length; i += Vector<float>.Count)
                lanes += new Vector<float>(series[i..]) * new Vector<float>(series[(i - lag)..]);
            double sum = Vector.Sum(lanes);
            for (; i < series.Length; i++)
                sum += series[i] * series[i - lag];
            sums[lag] += scale * sum / (series.Length - lag);
        }
    }

    private ReadOnlySpan<float> Series(int wave, int part) =>
        _series.AsSpan((wave * Parts + part) * _samples, _samples);

    // The table is 0 past the last ion.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(float* table, int count, int place)
    {
        Float256 density = default, x = default, y = default, z = default;
        for (float* v = _velocities.Pointer, end = table + count; table < end; table += 8, v += 8)
        {
            density += *(Float256*)table;
            x = Float256.MulAdd(*(Float256*)table, *(Float256*)v, x);
            y = Float256.MulAdd(*(Float256*)table, *(Float256*)(v + Chunk), y);
            z = Float256.MulAdd(*(Float256*)table, *(Float256*)(v + 2 * Chunk), z);
        }

        _series[place] += (float)Float256.Sum(density);
        _series[place + 2 * _samples] += (float)Float256.Sum(x);
        _series[place + 4 * _samples] += (float)Float256.Sum(y);
        _series[place + 6 * _samples] += (float)Float256.Sum(z);
    }
}

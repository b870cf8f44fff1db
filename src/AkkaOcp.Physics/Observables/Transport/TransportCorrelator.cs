using System.Numerics;
using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Dynamics;
using AkkaOcp.Physics.Fields;
using static AkkaOcp.Physics.Dynamics.SegmentPlan;

namespace AkkaOcp.Physics.Observables;

/// <summary>
/// Sums the mean squares and correlations of one segment as it goes. It keeps the ions' displacements at the last few
/// time origins, and the currents of the whole cell at every step.
/// </summary>
internal sealed class TransportCorrelator
{
    private readonly Flight _flight;
    private readonly SegmentPlan _plan;
    private readonly int _n;
    private readonly int[] _counts, _starts;
    private readonly float[][] _origins;
    private readonly float[] _firstVelocities;
    private readonly double[][] _shears, _separations;
    private readonly double[] _curveOrigins = new double[CurveLags];
    private TransportSums _sums;

    public TransportCorrelator(Flight flight, SegmentPlan plan)
    {
        (_flight, _plan, _n, _counts) = (flight, plan, flight.Kinds.Length, flight.Inertia.Counts);
        _starts = [.. _counts.Select((_, kind) => 3 * _counts[..kind].Sum())];
        _origins = [.. Enumerable.Range(0, IonLags).Select(_ => new float[3 * _n])];
        _firstVelocities = new float[3 * _n];
        _shears = [.. Enumerable.Range(0, Stress.Shears).Select(_ => new double[plan.Steps])];
        _separations = [.. Enumerable.Range(0, _counts.Length == 2 ? 3 : 0).Select(_ => new double[plan.Steps])];
    }

    /// <summary>Reads the flight after so many steps, from 0 up.</summary>
    public void Read(int step)
    {
        if (step == 0)
        {
            _sums = TransportSums.Empty(_counts.Length);
            Array.Clear(_curveOrigins);
        }
        else
        {
            ReadCurrents(step - 1);
        }

        if (step % _plan.IonLag == 0)
            ReadDisplacements(step / _plan.IonLag);
        if (step % _plan.CurveLag == 0)
            ReadVelocities(step / _plan.CurveLag % CurveLags);
    }

    /// <param name="change">Of H over the segment, in kT.</param>
    public TransportSums Finish(double change)
    {
        double kinetic = 1.5 * (_n - 1), temperature = _flight.Inertia.Temperature;
        _sums.Segments = 1;
        _sums.Heat = _sums.Heat / _plan.Steps / kinetic - 1;
        _sums.Drift = change / kinetic;
        for (int kind = 0; kind < _counts.Length; kind++)
        {
            for (int lag = 1; lag <= IonLags; lag++)
                _sums.Displacement(kind)[lag - 1] /= 6.0 * _counts[kind] * (_plan.Steps / _plan.IonLag + 1 - lag);
            for (int lag = 0; lag < CurveLags; lag++)
                _sums.VelocityCorrelation(kind)[lag] /= 3.0 * _counts[kind] * _curveOrigins[lag];
        }

        foreach (double[] shear in _shears)
        {
            double scale = temperature / (Stress.Shears * _n);
            for (int lag = 0; lag < CurveLags; lag++)
                _sums.StressCorrelation[lag] += scale * Product(shear, lag * _plan.CurveLag);
            for (int step = 1; step < shear.Length; step++)
                shear[step] += shear[step - 1];
            AddSquares(shear, temperature * _plan.Step * _plan.Step / (2 * Stress.Shears * _n), _sums.Shear);
        }

        foreach (double[] separation in _separations)
            AddSquares(separation, (double)_counts[0] * _counts[1] / (6 * _n), _sums.Separation);
        return _sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Product(double[] series, int lag)
    {
        double sum = 0;
        for (int i = lag; i < series.Length; i++)
            sum += series[i] * series[i - lag];
        return sum / (series.Length - lag);
    }

    // Σ a b, or Σ (a − b)².
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Sum(ReadOnlySpan<float> a, ReadOnlySpan<float> b, bool ofDifference)
    {
        Vector<float> lanes = default;
        int i = 0;
        for (; i + Vector<float>.Count <= a.Length; i += Vector<float>.Count)
        {
            Vector<float> x = new(a[i..]), y = new(b[i..]);
            lanes += ofDifference ? (x - y) * (x - y) : x * y;
        }

        double sum = Vector.Sum(lanes);
        for (; i < a.Length; i++)
            sum += ofDifference ? (a[i] - b[i]) * (a[i] - b[i]) : a[i] * b[i];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSquares(double[] series, double scale, Span<double> squares)
    {
        for (int lag = 1; lag <= CurrentLags; lag++)
        {
            int apart = lag * _plan.CurrentLag;
            double sum = 0;
            for (int i = apart; i < series.Length; i++)
                sum += (series[i] - series[i - apart]) * (series[i] - series[i - apart]);
            squares[lag - 1] += scale * sum / (series.Length - apart);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadCurrents(int index)
    {
        _sums.Heat += _flight.Kinetic;
        for (int shear = 0; shear < Stress.Shears; shear++)
            _shears[shear][index] = _flight.Stress[shear];

        float[] moved = _flight.Displacements;
        for (int axis = 0; axis < _separations.Length; axis++)
        {
            double first = 0, second = 0;
            for (int i = axis; i < _starts[1]; i += 3)
                first += moved[i];
            for (int i = _starts[1] + axis; i < moved.Length; i += 3)
                second += moved[i];
            _separations[axis][index] = first / _counts[0] - second / _counts[1];
        }
    }

    private void ReadDisplacements(int origin)
    {
        for (int lag = 1; lag <= Math.Min(origin, IonLags); lag++)
        {
            for (int kind = 0; kind < _counts.Length; kind++)
            {
                _sums.Displacement(kind)[lag - 1] += Sum(
                    Of(kind, _flight.Displacements), Of(kind, _origins[(origin - lag) % IonLags]), ofDifference: true);
            }
        }

        _flight.Displacements.CopyTo(_origins[origin % IonLags], 0);
    }

    private void ReadVelocities(int lag)
    {
        if (lag == 0)
            _flight.Velocities.CopyTo(_firstVelocities, 0);
        _curveOrigins[lag]++;
        for (int kind = 0; kind < _counts.Length; kind++)
        {
            _sums.VelocityCorrelation(kind)[lag] +=
                Sum(Of(kind, _flight.Velocities), Of(kind, _firstVelocities), ofDifference: false);
        }
    }

    private ReadOnlySpan<float> Of(int kind, float[] byIon) => byIon.AsSpan(_starts[kind], 3 * _counts[kind]);
}

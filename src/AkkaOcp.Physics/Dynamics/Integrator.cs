using System.Numerics;
using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Dynamics;

/// <summary>
/// Newton's equations, by kicks and drifts in turn. Each of these keeps the volume of phase space, and
/// their symmetric order makes a step reversible. A drift is rounded to the positions' grid alike for p and −p.
/// </summary>
internal sealed unsafe class Integrator
{
    public const int ForcesPerStep = 5;

    private readonly Stage[] _stages;
    private readonly Cell _cell;
    private readonly IForceField _field;
    private readonly MovingIons _ions;
    private readonly double[] _squares;
    private readonly Action<int> _drawSlice, _pushSlice, _storeSlice;
    private (RandomStream Stream, long First, int Sign) _draw;
    private (float Kick, float Smooth, float Drift) _push;
    private Configuration? _store;
    private (float[] ByKind, byte[] Kinds, PinnedBuffer<float> BySlot)? _inertia;

    public Integrator(Cell cell, IForceField field, Splitting? splitting = null)
    {
        _stages = [.. (splitting ?? Splitting.Of(default)).Stages];
        (_cell, _field, _ions) = (cell, field, field.Ions);
        _squares = new double[_ions.Stride / MovingIons.Slice + 1];
        (_drawSlice, _pushSlice, _storeSlice) = (DrawSlice, PushSlice, slice => _ions.Store(_store!, slice));
    }

    /// <summary>Starts from the cell's positions, with the momenta of ion i drawn by the number first + i.</summary>
    /// <returns>U and K, in kT.</returns>
    public (double U, double K) Start(in RandomStream stream, long first, int sign, Crew crew, CancellationToken stop)
    {
        _ions.Load(_cell.Ions);
        _draw = (stream, first, sign);
        crew.Run(_ions.Slices, _drawSlice);
        return (_cell.Gamma * _field.ForcesAndEnergy(crew, stop), Push(default, 0, crew));
    }

    /// <summary>Goes on for the time dt.</summary>
    /// <returns>U and K, in kT.</returns>
    public (double U, double K) Step(double dt, Crew crew, CancellationToken stop)
    {
        Open(dt, crew, stop);
        return (_cell.Gamma * _field.ForcesAndEnergy(crew, stop), Close(dt, crew));
    }

    /// <summary>A step up to its last sum of the forces, which is the caller's to make.</summary>
    public void Open(double dt, Crew crew, CancellationToken stop)
    {
        Push(_stages[0], dt, crew);
        foreach (Stage stage in _stages.AsSpan(1..^1))
        {
            _field.Forces(near: stage.Near != 0, smooth: stage.Smooth != 0, crew, stop);
            Push(stage, dt, crew);
        }
    }

    /// <summary>The step's last kick. Returns K at unit mass.</summary>
    public double Close(double dt, Crew crew)
    {
        Weigh();
        return Push(_stages[^1], dt, crew);
    }

    /// <summary>After <see cref="Start"/>: gives the ions their masses, and takes the total momentum away.</summary>
    /// <param name="masses">Of each kind, over the mean. The momenta are velocities from here on.</param>
    /// <param name="kinds">Of each ion.</param>
    public void Release(double[] masses, byte[] kinds)
    {
        if (masses.Length > 1)
            _inertia = ([.. masses.Select(mass => (float)(1 / mass))], kinds, _inertia?.BySlot ?? new(_ions.Stride));
        Weigh();
        for (float* v = _ions.Momenta; v < _ions.Momenta + 3 * _ions.Stride; v += _ions.Stride)
        {
            double momentum = 0;
            for (int slot = 0; slot < _ions.Count; slot++)
            {
                double mass = masses[kinds[Math.Max(0, _ions.Ions[slot])]];
                momentum += mass * (v[slot] /= (float)Math.Sqrt(mass));
            }

            for (int slot = 0; slot < _ions.Count; slot++)
                v[slot] -= _ions.Ions[slot] == MovingIons.Empty ? 0 : (float)(momentum / kinds.Length);
        }
    }

    /// <summary>Copies the positions out.</summary>
    public void Store(Configuration ions, Crew crew)
    {
        _store = ions;
        crew.Run(_ions.Slices, _storeSlice);
    }

    // The slots have a new order after each step.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Weigh()
    {
        if (_inertia is not var (byKind, kinds, bySlot))
            return;
        for (int slot = 0; slot < _ions.Count; slot++)
            bySlot.Pointer[slot] = byKind[kinds[Math.Max(0, _ions.Ions[slot])]];
    }

    // Returns K, if there is no drift.
    private double Push(Stage stage, double dt, Crew crew)
    {
        // The forces hold the smooth part too, wherever it was summed.
        double smooth = stage.Smooth == 0 ? 0 : stage.Smooth - stage.Near;
        _push = (
            (float)(stage.Near * dt * _cell.Gamma), (float)(smooth * dt * _cell.Gamma),
            (float)(stage.Drift * dt * Position.Side / _cell.Box.Side));
        Array.Clear(_squares);
        crew.Run(_ions.Slices, _pushSlice);
        return _squares.Sum() / 2;
    }

    // Box and Muller's normal numbers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawSlice(int slice)
    {
        float* p = _ions.Momenta;
        for (var (ion, end) = _ions.SliceAt(slice); ion < end; ion++)
        {
            var (a, b, c, d) = _draw.Stream.Bits(_draw.First + ion);
            var (sin, cos) = double.SinCosPi(2 * RandomStream.Uniform(b));
            double radius = Radius(a);
            p[ion] = (float)(radius * cos);
            p[_ions.Stride + ion] = (float)(radius * sin);
            p[2 * _ions.Stride + ion] = (float)(Radius(c) * double.CosPi(2 * RandomStream.Uniform(d)));
        }

        double Radius(ulong bits) => _draw.Sign * Math.Sqrt(-2 * Math.Log(RandomStream.Uniform(bits)));
    }

    private void PushSlice(int slice)
    {
        var (start, end) = _ions.SliceAt(slice);
        _squares[slice] = Push(_ions.At.X, 0, start, end) + Push(_ions.At.Y, 1, start, end)
            + Push(_ions.At.Z, 2, start, end);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Push(uint[] positions, int axis, int start, int end)
    {
        float* momenta = _ions.Momenta + axis * _ions.Stride, forces = _ions.Forces + axis * _ions.Stride;
        float* smooth = _ions.SmoothForces + axis * _ions.Stride;
        float* inverseMasses = _inertia is { } inertia ? inertia.BySlot.Pointer : null;
        var (kick, smoothKick, drift) = _push;
        Vector<float> longest = new(1 << 30);
        Vector<double> squares = default;
        for (int slot = start; slot < end; slot += Vector<float>.Count)
        {
            var inUse = Vector.LessThan(Vector<int>.Indices, new Vector<int>(end - slot)).As<int, float>();
            Vector<float> change = Vector.Load(forces + slot) * kick + Vector.Load(smooth + slot) * smoothKick;
            if (inverseMasses != null)
                change *= Vector.Load(inverseMasses + slot);
            Vector<float> p = (Vector.Load(momenta + slot) + change) & inUse;
            p.Store(momenta + slot);
            if (drift == 0)
            {
                Vector.Widen(p, out Vector<double> low, out Vector<double> high);
                squares += low * low + high * high;
                continue;
            }

            // Truncating and clamping are both odd.
            Vector<int> shift = Vector.ConvertToInt32Native(Vector.ClampNative(p * drift, -longest, longest));
            (new Vector<uint>(positions, slot) + shift.As<int, uint>()).CopyTo(positions, slot);
        }

        return Vector.Sum(squares);
    }
}

using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Dynamics;

/// <summary>
/// Real dynamics without a thermostat, from given positions with fresh momenta and no total momentum. Times are in
/// 1/ω_p and lengths in a.
/// </summary>
internal sealed unsafe class Flight
{
    private readonly Cell _cell;
    private readonly IMeshField _field;
    private readonly Integrator _integrator;
    private readonly Configuration _last;

    /// <param name="settings">The plasma, and its masses.</param>
    /// <param name="start">Is read at each <see cref="Start"/>.</param>
    /// <param name="layout">The mesh.</param>
    /// <param name="scheme">The time step.</param>
    public Flight(ChainSettings settings, Configuration start, ForceLayout layout, Scheme scheme)
    {
        _cell = new Cell(start, settings.Gamma, settings.Plasma, Processor.Width);
        (_field, Inertia, _last) = (layout.Build(_cell), new Inertia(settings), new Configuration(settings.N));
        (_integrator, Kinds) = (new Integrator(_cell, _field, Splitting.Of(scheme)), Inertia.KindsByIon());
        (Displacements, Velocities) = (new float[3 * settings.N], new float[3 * settings.N]);
    }

    public Inertia Inertia { get; }

    /// <summary>Of each ion.</summary>
    public byte[] Kinds { get; }

    /// <summary>Where the ions stand, within the box.</summary>
    public Configuration Positions => _last;

    /// <summary>x, y and z of each ion since the start, however often it has left the box.</summary>
    public float[] Displacements { get; }

    /// <summary>Likewise, in a ω_p.</summary>
    public float[] Velocities { get; }

    /// <summary>K, in kT.</summary>
    public double Kinetic { get; private set; }

    /// <summary>Σ m v v and the virial after the last step, in kT.</summary>
    public Stress Stress { get; private set; }

    /// <returns>H, in kT.</returns>
    public double Start(in RandomStream momenta, long first, Crew crew, CancellationToken stop)
    {
        double potential = _integrator.Start(momenta, first, +1, crew, stop).U;
        _integrator.Release(Inertia.Masses, Kinds);
        _cell.Ions.CopyTo(_last);
        Array.Clear(Displacements);
        Follow(default);
        return potential + Kinetic;
    }

    public void Step(double dt, Crew crew, CancellationToken stop)
    {
        _integrator.Open(dt / Inertia.PlasmaFrequency, crew, stop);
        Stress virial = _cell.Gamma * _field.ForcesAndStress(crew, stop);
        _integrator.Close(dt / Inertia.PlasmaFrequency, crew);
        Follow(virial);
    }

    /// <summary>H, in kT. No step may follow, since the masses are not put in the slots' new order.</summary>
    public double End(Crew crew, CancellationToken stop) => _cell.Gamma * _field.ForcesAndEnergy(crew, stop) + Kinetic;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Follow(Stress virial)
    {
        MovingIons ions = _field.Ions;
        float* vx = ions.Momenta, vy = vx + ions.Stride, vz = vy + ions.Stride;
        float toLength = (float)(_cell.Box.Side / Position.Side), toVelocity = (float)(1 / Inertia.PlasmaFrequency);
        double xx = 0, yy = 0, zz = 0, xy = 0, xz = 0, yz = 0;
        fixed (uint* x = ions.At.X, y = ions.At.Y, z = ions.At.Z, lastX = _last.X, lastY = _last.Y, lastZ = _last.Z)
        fixed (float* displacements = Displacements, velocities = Velocities)
        {
            var (order, kinds, masses) = (ions.Ions, Kinds, Inertia.Masses);
            for (int slot = 0; slot < ions.Count; slot++)
            {
                int ion = order[slot];
                if (ion == MovingIons.Empty)
                    continue;
                float* moved = displacements + 3L * ion, velocity = velocities + 3L * ion;
                moved[0] += toLength * (int)(x[slot] - lastX[ion]);
                moved[1] += toLength * (int)(y[slot] - lastY[ion]);
                moved[2] += toLength * (int)(z[slot] - lastZ[ion]);
                (lastX[ion], lastY[ion], lastZ[ion]) = (x[slot], y[slot], z[slot]);
                velocity[0] = toVelocity * vx[slot];
                velocity[1] = toVelocity * vy[slot];
                velocity[2] = toVelocity * vz[slot];

                double mass = masses[kinds[ion]], a = vx[slot], b = vy[slot], c = vz[slot];
                double pa = mass * a, pb = mass * b;
                (xx, yy, zz) = (xx + pa * a, yy + pb * b, zz + mass * c * c);
                (xy, xz, yz) = (xy + pa * b, xz + pa * c, yz + pb * c);
            }
        }

        (Kinetic, Stress) = ((xx + yy + zz) / 2, virial + new Stress(xx, yy, zz, xy, xz, yz));
    }
}

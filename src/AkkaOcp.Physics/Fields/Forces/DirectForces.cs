using System.Numerics;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Potentials;

namespace AkkaOcp.Physics.Fields;

/// <summary>Every pair once: O(N) for each ion. The energy is the exact one, in double precision.</summary>
internal sealed unsafe class DirectForces : IForceField
{
    private readonly Cell _cell;
    private readonly int _parts;

    // Each part has about as many pairs, and forces of its own to add to.
    private readonly PinnedBuffer<float> _partial;
    private readonly Action<int> _sumPart;
    private readonly ExactEnergy _energy;
    private CancellationToken _stop;

    public DirectForces(Cell cell)
    {
        (_cell, _parts) = (cell, Parts(cell.Ions.Count));
        Ions = new MovingIons(cell.Ions.Count);
        _partial = new PinnedBuffer<float>(3 * Ions.Stride * _parts);
        _sumPart = SumPart;
        _energy = new ExactEnergy(Ions.At, cell.Sums);
    }

    public MovingIons Ions { get; }

    /// <summary>The most threads that can share the sum.</summary>
    public static int Parts(int n) => Math.Clamp(n / 1000 * 2, 1, 16);

    public double ForcesAndEnergy(Crew crew, CancellationToken stop)
    {
        Forces(near: true, smooth: true, crew, stop);
        return _energy.PerIon(crew, stop) * Ions.Count;
    }

    public void Shares(double[] byIon, CancellationToken stop)
    {
        var (sums, ions) = (_cell.Sums, Ions.At);
        for (int ion = 0; ion < Ions.Count; ion++)
        {
            stop.ThrowIfCancellationRequested();
            double z = _cell.Charges.Of(ion), others = sums.ExactPotential(ions, 0, ion, ions[ion])
                + sums.ExactPotential(ions, ion + 1, Ions.Count, ions[ion]);
            byIon[ion] = z * (others + z * sums.AtContact - Ions.Count * _cell.Charges.Mean * sums.Mean)
                / _cell.Box.Side;
        }
    }

    public void Forces(bool near, bool smooth, Crew crew, CancellationToken stop)
    {
        if (!near)
            return;

        _stop = stop;
        crew.Run(_parts, _sumPart);
        int length = 3 * Ions.Stride;
        float unit = (float)Math.Pow(Position.Side / _cell.Box.Side, 2);
        for (int i = 0; i < length; i += Vector<float>.Count)
        {
            Vector<float> sum = default;
            for (int part = 0; part < _parts; part++)
                sum += Vector.Load(_partial.Pointer + (long)part * length + i);
            (sum * unit).Store(Ions.Forces + i);
        }
    }

    private void SumPart(int part)
    {
        float* forces = _partial.Pointer + (long)part * 3 * Ions.Stride;
        new Span<float>(forces, 3 * Ions.Stride).Clear();
        for (int ion = FirstOf(part), end = FirstOf(part + 1); ion < end; ion++)
        {
            _stop.ThrowIfCancellationRequested();
            _cell.Sums.AddForces(Ions.At, ion, 0, ion, _cell.Charges.Of(ion), forces, Ions.Stride);
        }
    }

    private int FirstOf(int part) => (int)(Ions.Count * Math.Sqrt((double)part / _parts));
}

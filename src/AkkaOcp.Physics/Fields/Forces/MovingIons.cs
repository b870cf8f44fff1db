using System.Numerics;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Fields;

/// <summary>
/// Ions with their momenta and forces, in the order that suits a force field. A slot may be empty. An empty one has
/// no momentum and gets no force.
/// </summary>
internal sealed unsafe class MovingIons
{
    public const int Empty = -1;

    /// <summary>Slots that a thread takes at once: whole cache lines of each array.</summary>
    public const int Slice = 1024;

    private readonly PinnedBuffer<float> _forces;
    private Arrays _now;
    private Arrays? _spare;

    /// <param name="slots">The most slots that will be in use.</param>
    public MovingIons(int slots)
    {
        // An odd number of cache lines keeps the three axes in different sets of the cache.
        Stride = ((slots + Configuration.Padding) / 16 | 1) * 16 + 32;
        _now = new Arrays(slots, Stride);
        _forces = new PinnedBuffer<float>(6 * Stride);
    }

    /// <summary>The slots in use.</summary>
    public int Count { get; private set; }

    public int Slices => (Count + Slice - 1) / Slice;

    /// <summary>From a slot's x to its y, and on to its z, in <see cref="Momenta"/> and <see cref="Forces"/>.</summary>
    public int Stride { get; }

    public Configuration At => _now.At;

    /// <summary>The ion in each slot, or <see cref="Empty"/>.</summary>
    public int[] Ions => _now.Ions;

    /// <summary>At unit mass, so that kT = 1 is the variance of each component.</summary>
    public float* Momenta => _now.Momenta.Pointer;

    /// <summary>After <see cref="LoadForces"/>: the forces in kT/a, which lie where momenta would.</summary>
    public float* CarriedForces => _now.Momenta.Pointer;

    /// <summary>−∇U/Γ, in (Ze)²/a².</summary>
    public float* Forces => _forces.Pointer;

    /// <summary>The part of the <see cref="Forces"/> that comes from a mesh.</summary>
    public float* SmoothForces => _forces.Pointer + 3 * Stride;

    /// <summary>The slots of one slice.</summary>
    public (int Start, int End) SliceAt(int slice) => (slice * Slice, Math.Min(Count, (slice + 1) * Slice));

    /// <summary>Puts each ion, at rest, into the slot of its own number.</summary>
    public void Load(Configuration ions)
    {
        Count = ions.Count;
        ions.CopyTo(At);
        _now.Momenta.Span.Clear();
        for (int slot = 0; slot < Count; slot++)
            Ions[slot] = slot;
    }

    /// <summary>
    /// Copies another's slots, with its forces as <see cref="CarriedForces"/>, which a new order takes along.
    /// </summary>
    public void LoadForces(MovingIons other, double gamma)
    {
        Count = other.Count;
        Array.Copy(other.At.X, At.X, Count);
        Array.Copy(other.At.Y, At.Y, Count);
        Array.Copy(other.At.Z, At.Z, Count);
        Array.Copy(other.Ions, Ions, Count);
        for (int axis = 0; axis < 3; axis++)
        {
            float* from = other.Forces + axis * other.Stride, to = CarriedForces + axis * Stride;
            for (int slot = 0; slot < Count; slot += Vector<float>.Count)
                (Vector.Load(from + slot) * (float)gamma).Store(to + slot);
        }
    }

    /// <summary>Writes the positions in one slice back, each under its ion's number.</summary>
    public void Store(Configuration ions, int slice)
    {
        for (var (slot, end) = SliceAt(slice); slot < end; slot++)
        {
            if (Ions[slot] != Empty)
                ions[Ions[slot]] = At[slot];
        }
    }

    /// <summary>The forces, each under its ion's number.</summary>
    public Force[] ForcesByIon(int n)
    {
        var forces = new Force[n];
        for (int slot = 0; slot < Count; slot++)
        {
            if (Ions[slot] != Empty)
                forces[Ions[slot]] = new(Forces[slot], Forces[Stride + slot], Forces[2 * Stride + slot]);
        }

        return forces;
    }

    /// <summary>Begins a new order of so many slots, each of which <see cref="Reorder"/> must then fill.</summary>
    public void BeginOrder(int slots)
    {
        (_now, _spare) = (_spare ?? new Arrays(At.Count, Stride), _now);
        Count = slots;
    }

    /// <summary>Fills one slice from the old slots named. ~slot leaves an empty one at that slot's position.</summary>
    public void Reorder(ReadOnlySpan<int> sources, int slice)
    {
        Arrays old = _spare!, now = _now;
        float* from = old.Momenta.Pointer, to = now.Momenta.Pointer;
        uint[] x = now.At.X, y = now.At.Y, z = now.At.Z, oldX = old.At.X, oldY = old.At.Y, oldZ = old.At.Z;
        int stride = Stride;
        for (var (slot, end) = SliceAt(slice); slot < end; slot++)
        {
            int empty = sources[slot] >> 31, source = sources[slot] ^ empty;
            (x[slot], y[slot], z[slot]) = (oldX[source], oldY[source], oldZ[source]);
            now.Ions[slot] = old.Ions[source] | empty;
            ((int*)to)[slot] = ((int*)from)[source] & ~empty;
            ((int*)to)[stride + slot] = ((int*)from)[stride + source] & ~empty;
            ((int*)to)[2 * stride + slot] = ((int*)from)[2 * stride + source] & ~empty;
        }
    }

    private sealed class Arrays(int slots, int stride)
    {
        public Configuration At { get; } = new(slots);

        public int[] Ions { get; } = new int[slots];

        public PinnedBuffer<float> Momenta { get; } = new(3 * stride);
    }
}

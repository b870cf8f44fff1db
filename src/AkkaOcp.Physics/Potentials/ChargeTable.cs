using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Potentials;

/// <summary>The charge of each species, as <see cref="ILanes{T}.Lookup"/> finds it from a tagged position.</summary>
internal readonly unsafe struct ChargeTable<T>
    where T : unmanaged, ILanes<T>
{
    private const int Entries = 16;

    private readonly PinnedBuffer<double> _memory = new(Entries);

    public ChargeTable(Charges charges)
    {
        for (int entry = 0; entry < Entries; entry++)
        {
            double z = charges[Math.Min(entry % Mixture.MostSpecies, charges.Species - 1)];
            if (T.IsDouble)
                _memory.Pointer[entry] = z;
            else
                ((float*)_memory.Pointer)[entry] = (float)z;
        }
    }

    public void* Pointer => _memory.Pointer;
}

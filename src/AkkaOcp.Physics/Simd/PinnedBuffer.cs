using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AkkaOcp.Physics.Simd;

/// <summary>Zeroed memory that starts on a cache line and never moves. Its pointer is good while this is reachable.</summary>
internal readonly unsafe struct PinnedBuffer<T>
    where T : unmanaged
{
    private const int CacheLine = 64;

    private readonly T[] _array;

    public PinnedBuffer(int length)
    {
        _array = GC.AllocateArray<T>(length + CacheLine / sizeof(T) + 1, pinned: true);
        nint first = (nint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(_array));
        Pointer = (T*)((first + CacheLine - 1) & -CacheLine);
        Length = length;
    }

    public T* Pointer { get; }

    public int Length { get; }

    public Span<T> Span => new(Pointer, Length);
}

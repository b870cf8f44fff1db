using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AkkaOcp.Physics.Numerics;

/// <summary>
/// Zeroed memory that starts on a cache line and never moves. Its pointer is good while this is reachable.
/// </summary>
internal readonly unsafe struct PinnedBuffer<T>
    where T : unmanaged
{
    private readonly T[] _array;

    public PinnedBuffer(int length)
    {
        _array = GC.AllocateUninitializedArray<T>(length + Cache.Line / sizeof(T) + 1, pinned: true);
        nint first = (nint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(_array));
        Pointer = (T*)((first + Cache.Line - 1) & -Cache.Line);
        Length = length;
        Cache.PreferHugePages(Pointer, (long)length * sizeof(T));
        Span.Clear();
    }

    public T* Pointer { get; }

    public int Length { get; }

    public Span<T> Span => new(Pointer, Length);
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace AkkaOcp.Physics.Numerics;

/// <summary>
/// Hints to the memory system. They change the speed alone, and do nothing where they are not understood.
/// </summary>
internal static unsafe partial class Cache
{
    public const int Line = 64;

    private const int HugePage = 2 << 20, Page = 4096, AdviseHugePages = 14;

    /// <summary>Starts loading a cache line. The address need not be valid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch(void* address)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(address);
    }

    /// <summary>Asks Linux to back untouched memory with huge pages, which spare most address translations.</summary>
    public static void PreferHugePages(void* start, long bytes)
    {
        if (bytes >= HugePage && OperatingSystem.IsLinux())
            _ = Advise(((nint)start + Page - 1) & -Page, (nuint)(bytes - Page), AdviseHugePages);
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint address, nuint length, int advice);
}

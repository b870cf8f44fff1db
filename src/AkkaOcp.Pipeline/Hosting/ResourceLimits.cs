using System.Runtime.InteropServices;

namespace AkkaOcp.Pipeline.Hosting;

/// <summary>The limits of <c>ulimit</c> on Linux, in bytes. Each is null where there is none.</summary>
internal static class ResourceLimits
{
    /// <summary><c>ulimit -f</c>.</summary>
    public static long? FileSize { get; } = Read(1);

    /// <summary><c>ulimit -d</c>.</summary>
    public static long? Data { get; } = Read(2);

    /// <summary><c>ulimit -v</c>.</summary>
    public static long? AddressSpace { get; } = Read(9);

    /// <summary>The lower of the two limits on memory, with the command that shows it.</summary>
    public static (long Bytes, string Command)? Memory => (AddressSpace, Data) switch
    {
        ({ } space, var data) when !(data < space) => (space, "ulimit -v"),
        (_, { } data) => (data, "ulimit -d"),
        _ => null,
    };

    private static long? Read(int resource)
    {
        // The soft limit comes first. "Unlimited" has all bits set.
        long[] limits = new long[2];
        return OperatingSystem.IsLinux() && Environment.Is64BitProcess && GetLimit(resource, limits) == 0
            && limits[0] >= 0
            ? limits[0]
            : null;
    }

    [DllImport("libc", EntryPoint = "getrlimit")]
    private static extern int GetLimit(int resource, [Out] long[] limits);
}

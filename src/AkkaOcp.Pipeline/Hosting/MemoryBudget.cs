namespace AkkaOcp.Pipeline.Hosting;

/// <summary>How much of this process's memory its chains can have.</summary>
internal static class MemoryBudget
{
    /// <summary>The actors, the journal and the report, and what the runtime takes from a small container.</summary>
    private const long OwnBytes = 96 << 20;

    /// <summary>
    /// The most that .NET gives its heap: the machine's memory, but three quarters of a container's or a batch job's.
    /// Under <c>ulimit</c> it is half of the limit, which the collector does not report.
    /// </summary>
    public static long Heap { get; } = Math.Min(
        GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, ResourceLimits.Memory?.Bytes / 2 ?? long.MaxValue);

    /// <summary>For a chain that runs alone.</summary>
    public static long Most => Math.Max(Heap - OwnBytes, Heap / 4);

    /// <summary>For chains that run side by side, and leave gaps in the heap as they come and go.</summary>
    public static long Shared => Most / 5 * 4;
}

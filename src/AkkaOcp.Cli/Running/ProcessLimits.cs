using System.Runtime.InteropServices;
using AkkaOcp.Cli.Display;
using AkkaOcp.Pipeline.Hosting;
using AkkaOcp.Sweeps;

namespace AkkaOcp.Cli.Running;

/// <summary>Names the limit of <c>ulimit</c> that is in the way, which the errors of .NET and SQLite do not.</summary>
internal static class ProcessLimits
{
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    /// <summary>
    /// Libraries and the threads of any run, and the stacks that a core adds. The heap and compiled code reserve 70% of
    /// the limit, so each counts more than threefold.
    /// </summary>
    private const long LeastBytes = 1_000_000_000, BytesPerCore = 12_000_000;

    private static readonly ManualResetEventSlim FileWasTooLarge = new();
    private static PosixSignalRegistration? _registration;

    /// <summary>Makes a write beyond <c>ulimit -f</c> fail as on a full disk. SIGXFSZ would kill the process.</summary>
    public static void Watch() => _registration = ResourceLimits.FileSize is null
        ? null
        : PosixSignalRegistration.Create(FileTooLarge, context =>
        {
            context.Cancel = true;
            FileWasTooLarge.Set();
        });

    /// <summary>Refuses to start threads for which there is no room, since the runtime would then abort.</summary>
    public static void RequireRoomFor(int workers)
    {
        long needed = LeastBytes + (BytesPerCore * workers);
        if (ResourceLimits.AddressSpace is { } limit && limit < needed)
        {
            throw new InputException(
                $"\"ulimit -v\" limits this process to {Amounts.Bytes(limit)}, and with "
                + $"{Amounts.Of(workers, "worker")} it needs {needed / 1e9:0.00} GB. Raise the limit"
                + (limit > LeastBytes + BytesPerCore ? ", or lower --workers." : "."));
        }
    }

    /// <summary>What to say after the error, if a limit has caused it.</summary>
    public static string? Behind(Exception fault)
    {
        // The signal is handled on another thread, so it may be noted after the write has failed. A busy thread pool
        // takes half a second or more to add a thread.
        var patience = TimeSpan.FromSeconds(fault is InputException ? 0.5 : 3);
        if (_registration is not null && FileWasTooLarge.Wait(patience))
        {
            return $"A file has reached {Amounts.Bytes(ResourceLimits.FileSize!.Value)}, the most that \"ulimit -f\" "
                + "allows. Raise that limit, and give the command again.";
        }

        // An assembly that cannot be mapped is reported as missing.
        return fault.GetBaseException() is OutOfMemoryException or FileLoadException or FileNotFoundException
            ? OnMemory()
            : null;
    }

    /// <summary>Why the heap is smaller than the machine's memory, if <c>ulimit</c> is why.</summary>
    public static string? OnMemory() => ResourceLimits.Memory is var (bytes, command) && bytes / 2 == MemoryBudget.Heap
        ? $"\"{command}\" limits this process to {Amounts.Bytes(bytes)}, and its heap gets half. Raise that limit."
        : null;
}

using Akka.Configuration;
using AkkaOcp.Pipeline.Hosting;
using AkkaOcp.Sweeps;

namespace AkkaOcp.Pipeline.Storage;

/// <summary>The settings under <c>ocp.journal</c> that hocon/journal.conf explains.</summary>
/// <param name="Disk">Null if the disk is to be probed.</param>
/// <param name="LargestValue">In bytes. A larger checkpoint or start is stored in pieces of this size.</param>
internal sealed record JournalSettings(DiskKind? Disk, int LargestValue)
{
    /// <summary>SQLite takes 1e9 bytes for a row, with its other columns.</summary>
    private const int SqliteLimit = 999_000_000;

    public static JournalSettings From(Config config) => new(
        config.GetString("ocp.journal.disk") switch
        {
            "auto" => null,
            "local" => DiskKind.Local,
            "network" => DiskKind.Network,
            "no-locks" => DiskKind.NoLocks,
            var other => throw new InputException(
                $"--akka-config sets ocp.journal.disk to {other}. It must be auto, local, network or no-locks."),
        },
        (int)Math.Min(
            SqliteLimit,
            config.Positive(
                "ocp.journal.largest-value", "a size such as 128MiB", key => config.GetByteSize(key) ?? 0)));
}

using System.Diagnostics;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Pipeline.Storage;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;

namespace AkkaOcp.Pipeline;

/// <summary>A chain's positions, where it then stood, and whether that was its newest checkpoint.</summary>
/// <remarks>While a chain is tiling, the positions are those of a smaller cell.</remarks>
internal sealed record StoredConfiguration(Configuration Ions, ChainSummary Summary, bool IsNewest);

/// <summary>Looks into a sweep's folder without holding it, also while the sweep runs on this host.</summary>
internal static class StoredSweep
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    /// <summary>The live process that holds the folder, in words, or null.</summary>
    public static string? Holder(string directory) => FolderLease.Holder(directory)?.ToString();

    /// <summary>The process that has left its claim there and fallen silent, in words. It may be suspended.</summary>
    public static string? SilentHolder(string directory) =>
        Claim.Owners(directory).FirstOrDefault(owner => !owner.HasEnded && !owner.IsAlive(directory))?.ToString();

    /// <summary>A value that changes whenever the journal is written, or null if that cannot be read.</summary>
    public static string? Stamp(string directory)
    {
        try
        {
            return JournalAccess.Fingerprint(RealPath.Of(JournalFile.PathIn(directory)));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>What the journal holds, or null if there is none.</summary>
    public static SweepRecord? Read(string directory) => File.Exists(JournalFile.PathIn(directory))
        ? JournalAccess.AsVisitor(directory, journal => journal.Sweep())
        : null;

    /// <summary>The positions in a chain's newest intact checkpoint. A first save under way is waited for.</summary>
    public static StoredConfiguration LatestConfiguration(string directory, ChainKey chain)
    {
        bool isSaving = JournalFile.HasLog(RealPath.Of(JournalFile.PathIn(directory)), JournalFile.Rollback);
        for (var clock = Stopwatch.StartNew(); ; Thread.Sleep(100))
        {
            bool waits = isSaving && clock.Elapsed < Patience && Holder(directory) is not null;
            StoredConfiguration? latest = JournalAccess.AsVisitor(directory, journal =>
                waits && journal.History(chain).Commits is [] ? null : LatestConfiguration(journal, directory, chain));
            if (latest is not null)
                return latest;
        }
    }

    private static StoredConfiguration LatestConfiguration(JournalReader journal, string directory, ChainKey chain)
    {
        var commits = journal.History(chain).Commits;
        for (int age = 0; age < commits.Count; age++)
        {
            if (journal.Checkpoint(chain, commits[age].Snapshot, commits[age].Commit) is { } checkpoint)
                return new StoredConfiguration(checkpoint.Unpack().Ions, commits[age].Commit.Summary, age == 0);
        }

        throw new InputException(commits.Count == 0
            ? $"{ChainName.Of(chain)} has no checkpoint in {directory} yet. Run the sweep further."
            : $"The checkpoints of {ChainName.Of(chain)} in {directory} are damaged. More moves would make them anew.");
    }
}

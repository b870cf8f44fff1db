using System.IO.Hashing;

namespace AkkaOcp.Pipeline.Storage;

/// <summary>
/// Takes the journal from a holder that may be only suspended. Its <see cref="Gate"/> is closed, but it can still
/// write to the files that it has open. So copies take their names, and it is left with files that nobody reads.
/// </summary>
internal static class Takeover
{
    /// <summary>An earlier holder's name with this ending says that the copies are still to be made.</summary>
    public const string Extension = ".pending";

    /// <summary>The database comes first: should a kill part them, its copy still fits the old log.</summary>
    private static readonly string[] Endings = ["", JournalFile.Wal, JournalFile.Rollback];

    public static void MoveToCopies(string path, Gate gate)
    {
        // A holder that wakes right now can still finish a save. Two equal passes show one moment, as after a crash.
        string[] files;
        UInt128[] copied;
        do
        {
            files = [.. Endings.Select(ending => path + ending).Where(File.Exists)];
            copied = [.. files.Select(file => Copy(file, gate.DraftOf(file)))];
        }
        while (!files.Select(Hash).SequenceEqual(copied));

        gate.Remove(path + JournalFile.Shm);
        Array.ForEach(files, gate.Install);
    }

    private static UInt128 Copy(string file, string draft)
    {
        File.Delete(draft);
        UnlockedFile.Copy(file, draft);
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(draft, File.GetUnixFileMode(file));
        return Hash(draft);
    }

    private static UInt128 Hash(string file)
    {
        var hash = new XxHash128();
        using FileStream stream = UnlockedFile.OpenRead(file);
        hash.Append(stream);
        return hash.GetCurrentHashAsUInt128();
    }
}

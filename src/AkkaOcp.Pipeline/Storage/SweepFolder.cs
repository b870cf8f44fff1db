using AkkaOcp.Sweeps;

namespace AkkaOcp.Pipeline.Storage;

/// <summary>A leased folder. If it was made for a sweep that never began, disposing removes it again.</summary>
internal sealed class SweepFolder : IDisposable
{
    private readonly List<string> _made;

    private SweepFolder(FolderLease lease, List<string> made) => (Lease, _made) = (lease, made);

    public FolderLease Lease { get; }

    /// <summary>Takes the folder and its journal, also from a holder that has fallen silent.</summary>
    /// <exception cref="InputException">It is in use, holds other files, or cannot be written.</exception>
    /// <exception cref="SweepException">The disk is full, or SQLite cannot be loaded.</exception>
    public static SweepFolder Open(string directory)
    {
        SqliteLibrary.Require();
        SweepFolder folder = Take(directory);
        try
        {
            JournalAccess.Reclaim(folder.Lease, directory);
            return folder;
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        Lease.Dispose();
        try
        {
            foreach (string directory in _made.TakeWhile(made => !Directory.EnumerateFileSystemEntries(made).Any()))
                Directory.Delete(directory);
        }
        catch (IOException)
        {
            // Someone else has come to use it, or has removed it.
        }
    }

    public static void RefuseUnrelated(string directory)
    {
        if (File.Exists(directory))
            throw new InputException($"{directory} is a file. A sweep needs a folder.");
        if (!Directory.Exists(directory) || File.Exists(JournalFile.PathIn(directory)))
            return;
        string? stranger = Directory.EnumerateFileSystemEntries(directory)
            .Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal)
            .FirstOrDefault(name => !IsHarmless(name));
        if (stranger is not null)
        {
            throw new InputException(
                $"{directory} holds other files, such as {stranger}, and no {JournalFile.Name}. Nothing in it is "
                + "touched. Choose a new or empty folder.");
        }
    }

    private static SweepFolder Take(string directory)
    {
        try
        {
            RefuseUnrelated(directory);
            var made = new List<string>();
            string? missing = Path.TrimEndingDirectorySeparator(Path.GetFullPath(directory));
            for (; missing is not null && !Directory.Exists(missing); missing = Path.GetDirectoryName(missing))
                made.Add(missing);
            Directory.CreateDirectory(directory);
            return new SweepFolder(FolderLease.Acquire(directory), made);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // The system's message would name the claim's file, which means nothing to the user.
            string cause = e is UnauthorizedAccessException
                ? "it is read-only, or belongs to another user"
                : e.Message.Split(" : ")[0].TrimEnd('.');
            throw new InputException(
                $"Cannot write to the folder \"{directory}\": {cause}. Mend this, or choose another folder.", e);
        }
    }

    // What a killed start, a file system or a file manager leaves in a folder that is otherwise empty.
    private static bool IsHarmless(string name) =>
        name.StartsWith(JournalFile.Name + JournalFile.Draft, StringComparison.Ordinal)
        || LeaseHolder.OwnerOf(name) is not null
        || name is "lost+found" or ".DS_Store" or "Thumbs.db" or "desktop.ini" or ".gitkeep";
}

namespace AkkaOcp.Pipeline.Storage;

/// <summary>
/// A folder of the holder's own, through which it names every file that it changes. Whoever takes over removes the
/// gate, and the system then fails each such call. A check before the call would not do: a process can be suspended
/// between the two.
/// </summary>
/// <param name="Folder">A full path with no link in it.</param>
internal sealed record Gate(string Folder)
{
    /// <summary>The endings of a gate's name, and of what is left of one.</summary>
    public const string Extension = ".gate", Closed = ".closed";

    private const int Attempts = 8;

    public bool IsOpen => Directory.Exists(Folder);

    /// <summary>
    /// The way to a file as GATE/../FILE, for SQLite alone: .NET would shorten it. So would Windows, but there a file
    /// that the holder has open cannot be taken from it.
    /// </summary>
    public string To(string path) =>
        OperatingSystem.IsWindows() ? path : Path.Join(Folder, Path.GetRelativePath(Folder, path));

    /// <summary>Where to build the file that is to take this one's place.</summary>
    public string DraftOf(string path) => Path.Combine(Folder, Path.GetFileName(path));

    /// <summary>Puts a file's draft in its place.</summary>
    public void Install(string path) => Move(DraftOf(path), path);

    /// <summary>Deletes a file or an empty folder, if it is there, by way of the gate.</summary>
    public void Remove(string path)
    {
        string removed = Path.Combine(Folder, Guid.NewGuid().ToString("N"));
        if (Directory.Exists(path))
        {
            Directory.Move(path, removed);
            Directory.Delete(removed);
        }
        else if (File.Exists(path))
        {
            Move(path, removed);
            File.Delete(removed);
        }
    }

    /// <summary>Closes it in one step, whatever is in it, and then tidies up.</summary>
    public void Close()
    {
        string closed = Path.ChangeExtension(Folder, Closed);
        try
        {
            Directory.Move(Folder, closed);
        }
        catch (IOException) when (!IsOpen)
        {
        }

        try
        {
            Directory.Delete(closed, recursive: true);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // It may be gone, or hold another user's drafts. They do no harm.
        }
    }

    // On Windows a virus scanner may have either file open for a moment.
    private void Move(string from, string to)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                File.Move(from, to, overwrite: true);
                return;
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException && attempt < Attempts && IsOpen)
            {
                Thread.Sleep(5 << attempt);
            }
        }
    }
}

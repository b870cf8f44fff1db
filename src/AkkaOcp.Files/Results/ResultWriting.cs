namespace AkkaOcp.Files.Results;

/// <summary>A file that follows from the journal was not written. The message names the cause and the fix.</summary>
internal sealed class ResultFileException(string message, Exception cause) : IOException(message, cause)
{
    private const int ReadOnlyDisk = 30;

    /// <summary>Whether no file can be made in the folder at all.</summary>
    public bool IsReadOnly => InnerException is UnauthorizedAccessException or IOException { HResult: ReadOnlyDisk };
}

/// <summary>Writes a folder's result files in steps, so that trouble with one does not hold back the others.</summary>
internal sealed class ResultWriting(string directory, string? gate)
{
    private Exception? _fault;

    private bool IsShutOut => gate is not null && !Directory.Exists(gate);

    /// <summary>A step that fails is tried once more.</summary>
    public void Try(Action step)
    {
        if (Attempt(step) is not null && Attempt(step) is { } fault)
            _fault ??= fault;
    }

    public void ThrowIfFailed()
    {
        if (_fault is null)
            return;
        throw new ResultFileException(
            IsShutOut
                ? $"This process no longer holds {directory}, so it writes no result files there."
                : $"Not all result files in {directory} are up to date. {Cause(_fault)}. The journal is not affected. "
                    + "Mend this, and \"ocp report\" writes them again.",
            _fault);
    }

    // The system's message would name a draft, which means nothing to the user.
    private static string Cause(Exception fault) => fault is UnauthorizedAccessException
        ? "The folder is read-only, or belongs to another user"
        : fault.Message.Split(" : ")[0].TrimEnd('.');

    private Exception? Attempt(Action step)
    {
        // A step may also delete files, or make a folder.
        if (IsShutOut)
            return new DirectoryNotFoundException();
        try
        {
            AtomicFile.WithDraftsIn(gate, step);
            return null;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return fault;
        }
    }
}

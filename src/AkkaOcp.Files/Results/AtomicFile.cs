using System.Text;

namespace AkkaOcp.Files.Results;

/// <summary>Replaces a file so that a reader, or a crash, finds the old content or the new and never a part.</summary>
internal static class AtomicFile
{
    private const string Suffix = ".partial";

    /// <summary>With pauses that double, these take 1.3 s.</summary>
    private const int Attempts = 8;

    private static readonly AsyncLocal<string?> Drafts = new();

    /// <summary>Writes UTF-8 with LF line ends.</summary>
    public static void Write(string path, Action<TextWriter> write)
    {
        string draft = Drafts.Value is { } drafts ? Path.Combine(drafts, Path.GetFileName(path)) : path;
        string partial = $"{draft}.{Guid.NewGuid():N}{Suffix}";
        try
        {
            using (var stream = new FileStream(partial, FileMode.CreateNew, FileAccess.Write))
            using (var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16) { NewLine = "\n" })
            {
                write(writer);
                writer.Flush();
                stream.Flush(flushToDisk: true);
            }

            Replace(partial, path);
        }
        catch (ArgumentOutOfRangeException e) when (e.Message.Contains("file length", StringComparison.Ordinal))
        {
            // This is what .NET makes of EFBIG.
            throw new IOException($"{path} would be larger than the disk or \"ulimit -f\" allows.", e);
        }
        finally
        {
            Discard(partial);
        }
    }

    /// <summary>
    /// Has every write within the work build its file in the given folder, and not beside the old one. Once that folder
    /// is removed, none of them can replace a file.
    /// </summary>
    public static void WithDraftsIn(string? folder, Action work)
    {
        string? outer = Drafts.Value;
        Drafts.Value = folder;
        try
        {
            work();
        }
        finally
        {
            Drafts.Value = outer;
        }
    }

    /// <summary>The name that a half-written file was to take, or any other name unchanged.</summary>
    public static string FinalName(string name) =>
        name.EndsWith(Suffix, StringComparison.Ordinal) && name[..^Suffix.Length] is var stem
            && Path.GetExtension(stem) is ['.', .. var id] && Guid.TryParseExact(id, "N", out _)
        ? Path.ChangeExtension(stem, null)
        : name;

    /// <summary>Removes what killed writers left. Files of the last minute may belong to a live one.</summary>
    public static void RemoveLeftovers(string directory)
    {
        foreach (string path in Directory.EnumerateFiles(directory, "*" + Suffix))
        {
            if (FinalName(path) != path && DateTime.UtcNow - File.GetLastWriteTimeUtc(path) > TimeSpan.FromMinutes(1))
                Discard(path);
        }
    }

    // Windows denies this while another program has either file open, as a virus scanner does for a moment.
    private static void Replace(string partial, string path)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                File.Move(partial, path, overwrite: true);
                return;
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException)
            {
                if (attempt == Attempts || !File.Exists(partial))
                    throw new IOException($"{path} cannot be replaced: {CauseOf(e)}.", e);
                Thread.Sleep(5 << attempt);
            }
        }
    }

    private static string CauseOf(Exception fault) => fault is UnauthorizedAccessException
        ? "another program has it open, or it belongs to another user"
        : fault.Message.Split(" : ")[0].TrimEnd('.');

    private static void Discard(string partial)
    {
        try
        {
            File.Delete(partial);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // It is only litter, and a later write removes it.
        }
    }
}

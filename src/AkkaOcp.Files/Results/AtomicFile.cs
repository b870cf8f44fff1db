using System.Text;

namespace AkkaOcp.Files.Results;

/// <summary>Replaces a file so that a reader, or a crash, finds the old content or the new and never a part.</summary>
internal static class AtomicFile
{
    private const string Suffix = ".partial";

    /// <summary>Writes UTF-8 with LF line ends.</summary>
    public static void Write(string path, Action<TextWriter> write)
    {
        string partial = $"{path}.{Guid.NewGuid():N}{Suffix}";
        try
        {
            using (var stream = new FileStream(partial, FileMode.CreateNew, FileAccess.Write))
            using (var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16) { NewLine = "\n" })
            {
                write(writer);
                writer.Flush();
                stream.Flush(flushToDisk: true);
            }

            File.Move(partial, path, overwrite: true);
        }
        finally
        {
            if (File.Exists(partial))
                File.Delete(partial);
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
                File.Delete(path);
        }
    }
}

namespace AkkaOcp.Pipeline.Storage;

/// <summary>Follows symbolic links as the system does. SQLite keeps its logs beside the real file.</summary>
internal static class RealPath
{
    private const int MostLinks = 40;

    /// <summary>The full path with no link in it. It need not exist.</summary>
    /// <exception cref="IOException">The links go round in a circle.</exception>
    public static string Of(string path)
    {
        int links = 0;
        return Follow("", Path.GetFullPath(path));

        // ResolveLinkTarget takes ".." from the path as written, which is wrong inside a linked folder.
        string Follow(string real, string rest)
        {
            if (Path.GetPathRoot(rest) is { Length: > 0 } root)
                (real, rest) = (root, rest[root.Length..]);
            foreach (string name in rest.Split([Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar]))
            {
                string next = Path.TrimEndingDirectorySeparator(Path.GetFullPath(Path.Join(real, name)));
                if (new FileInfo(next).LinkTarget is not { } target)
                    real = next;
                else if (++links <= MostLinks)
                    real = Follow(real, target);
                else
                    throw new IOException($"The symbolic links in {path} go round in a circle.");
            }

            return real;
        }
    }
}

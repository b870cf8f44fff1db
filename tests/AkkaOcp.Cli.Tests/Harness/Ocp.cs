namespace AkkaOcp.Cli.Tests.Harness;

/// <summary>Runs the real <c>ocp</c> as child processes in a scratch folder. Disposing ends and removes all.</summary>
internal sealed class Ocp : IDisposable
{
    private readonly List<OcpProcess> _children = [];

    /// <summary>The children's working directory.</summary>
    public string Folder { get; } = Directory.CreateTempSubdirectory("ocp-test-").FullName;

    /// <summary>Variables for the children started from now on.</summary>
    public Dictionary<string, string> Environment { get; } = [];

    public static string Sample(string name) => Path.Combine(AppContext.BaseDirectory, "samples", name);

    public string PathOf(string relative) => Path.Combine(Folder, relative);

    public string Write(string relative, string text)
    {
        string path = PathOf(relative);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
        return path;
    }

    /// <param name="line">Arguments, split at spaces.</param>
    /// <param name="verbatim">Further arguments, passed as they are.</param>
    public OcpProcess Start(string line, params string[] verbatim)
    {
        string[] arguments = [.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. verbatim];
        var child = new OcpProcess(arguments, Folder, Environment);
        lock (_children)
            _children.Add(child);
        return child;
    }

    /// <inheritdoc cref="Start"/>
    public Task<OcpResult> RunAsync(string line, params string[] verbatim) => Start(line, verbatim).ExitAsync();

    /// <summary>The SHA-256 of every file below a folder, to show that a refusal changed nothing.</summary>
    public SortedDictionary<string, string> Fingerprint(string relative) => new(
        Directory.EnumerateFiles(PathOf(relative), "*", SearchOption.AllDirectories).ToDictionary(
            path => path,
            path => Convert.ToHexString(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(path)))),
        StringComparer.Ordinal);

    public void Dispose()
    {
        foreach (OcpProcess child in _children)
            child.Dispose();
        Directory.Delete(Folder, recursive: true);
    }
}

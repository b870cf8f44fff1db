namespace AkkaOcp.Cli.Tests.Harness;

/// <summary>Runs the real <c>ocp</c> in a scratch folder. Disposing ends and removes all.</summary>
internal sealed class Ocp : IDisposable
{
    /// <summary>Long enough for a loaded machine. It only keeps a hung test from waiting for ever.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly List<OcpProcess> _children = [];

    /// <summary>The commands' working directory.</summary>
    public string Folder { get; } = Directory.CreateTempSubdirectory("ocp-test-").FullName;

    /// <summary>Variables for the commands started from now on.</summary>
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

    /// <summary>Starts a process, for a test of signals, kills, clusters or limits.</summary>
    /// <param name="line">Arguments, split at spaces.</param>
    /// <param name="verbatim">Further arguments, passed as they are.</param>
    public OcpProcess Start(string line, params string[] verbatim)
    {
        var child = new OcpProcess(Arguments(line, verbatim), Folder, Environment);
        lock (_children)
            _children.Add(child);
        return child;
    }

    /// <summary>
    /// Runs a command to its end, in this process. It gets a process of its own if the test has set variables, or has
    /// one running, which would compute on while the command waits for its turn.
    /// </summary>
    /// <inheritdoc cref="Start" path="/param"/>
    public Task<OcpResult> RunAsync(string line, params string[] verbatim)
    {
        lock (_children)
        {
            if (Environment.Count > 0 || _children.Any(child => !child.HasExited))
                return Start(line, verbatim).ExitAsync();
        }

        return InProcess.RunAsync(Arguments(line, verbatim), Folder);
    }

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

    private static string[] Arguments(string line, string[] verbatim) =>
        [.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. verbatim];
}

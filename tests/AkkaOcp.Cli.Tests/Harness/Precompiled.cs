using System.Text.Json;

namespace AkkaOcp.Cli.Tests.Harness;

/// <summary>
/// A ReadyToRun copy of the program, since compiling is most of a short process. The first test to need it makes it,
/// so no build waits for it.
/// </summary>
internal static class Precompiled
{
    /// <summary>These take longer to compile than all the tests would gain.</summary>
    private static readonly string[] LeftOut =
    [
        "LanguageExt.Core.dll", "MathNet.Numerics.dll", "SharpCompress.dll", "System.Reactive.dll",
        "System.Linq.Async.dll", "Newtonsoft.Json.dll", "System.Drawing.Common.dll", "System.Security.Permissions.dll",
    ];

    private static readonly string Plain = AppContext.BaseDirectory, Folder = Path.Combine(Plain, "precompiled");
    private static readonly Lazy<string> Program = new(Make);

    /// <summary>What starts <c>ocp</c>.</summary>
    public static string[] Command =>
        [Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", Program.Value];

    /// <summary>Settings for a quick start. A script's <c>ocp</c> runs without, as a user's does.</summary>
    public static IReadOnlyDictionary<string, string> Tuning { get; } = new Dictionary<string, string>
    {
        ["DOTNET_EnableWriteXorExecute"] = "0",

        // A killed process would leave its sockets behind.
        ["DOTNET_EnableDiagnostics"] = "0",

        // Hexadecimal. Only what is really hot is compiled again.
        ["DOTNET_TC_CallCountThreshold"] = "2000",
    };

    private static string Make()
    {
        string[] own = [.. Assets("project", "runtime").Select(path => Path.GetFileName(path))];
        string[] packages = [.. Assets("package", "runtime").Select(path => Path.GetFileName(path))];
        string[] copied =
        [
            "ocp.deps.json", "ocp.runtimeconfig.json", .. packages.Intersect(LeftOut),
            .. Assets("package", "runtimeTargets"), .. own.Select(file => Path.ChangeExtension(file, "pdb")),
        ];
        foreach (string file in copied)
            Copy(new(Path.Combine(Plain, file)), new(Path.Combine(Folder, file)));

        // The packages seldom change, so they are compiled apart.
        Crossgen.Update(Plain, packages.Except(LeftOut), packages, Folder);
        Crossgen.Update(Plain, own, [.. packages, .. own], Folder);
        return Path.Combine(Folder, "ocp.dll");
    }

    /// <summary>The program's files of one kind, as its manifest lists them.</summary>
    private static IEnumerable<string> Assets(string source, string kind)
    {
        var manifest = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(Path.Combine(Plain, "ocp.deps.json")));
        return
            from library in manifest.GetProperty("targets").EnumerateObject().Single().Value.EnumerateObject()
            where manifest.GetProperty("libraries").GetProperty(library.Name).GetProperty("type").ValueEquals(source)
            from assets in library.Value.EnumerateObject()
            where assets.Name == kind
            from asset in assets.Value.EnumerateObject()
            select asset.Name;
    }

    private static void Copy(FileInfo from, FileInfo to)
    {
        if (to.Exists && (to.Length, to.LastWriteTimeUtc) == (from.Length, from.LastWriteTimeUtc))
            return;
        to.Directory!.Create();
        from.CopyTo(to.FullName, overwrite: true);
    }
}

using System.Diagnostics;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace AkkaOcp.Cli.Tests.Harness;

/// <summary>The SDK's ReadyToRun compiler, which the project file has NuGet fetch.</summary>
internal static class Crossgen
{
    /// <summary>Compiles assemblies, unless nothing that they may use has changed since the last time.</summary>
    /// <param name="from">The folder of the plain assemblies.</param>
    /// <param name="files">Those to compile.</param>
    /// <param name="references">Those that they may use, themselves included.</param>
    /// <param name="to">The folder of the results.</param>
    public static void Update(string from, IEnumerable<string> files, string[] references, string to)
    {
        // The code is for this processor and for these very assemblies, so it may inline them and their generics.
        string[] bubble = [Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "*.dll"), .. references];
        string[] command =
        [
            Path.Combine(Metadata("NuGetPackageRoot"), Metadata("Crossgen"), "tools", "crossgen2"),
            "-O", "--instruction-set", "native", "--inputbubble",
            .. bubble.SelectMany(file => new[] { "-r", file, "--inputbubbleref", file }),
        ];
        string[] state = [.. command, .. references.Select(file => Hash(Path.Combine(from, file)))];
        foreach (string file in files)
        {
            string result = Path.Combine(to, file), stamp = result + ".inputs";
            if (File.Exists(result) && File.Exists(stamp) && File.ReadLines(stamp).SequenceEqual(state))
                continue;
            File.Delete(stamp);
            Run([.. command, "-o", result, file], from);
            File.WriteAllLines(stamp, state);
        }
    }

    private static void Run(string[] command, string folder)
    {
        using Process process = Child.Start(command, folder, null);
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, $"{command[^1]} could not be precompiled:\n{output}{errors.Result}");
    }

    private static string Hash(string path) => Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(path)));

    private static string Metadata(string key) => typeof(Crossgen).Assembly
        .GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == key).Value!;
}

using System.Runtime.InteropServices;
using AkkaOcp.Pipeline.Hosting;

namespace AkkaOcp.Cli.Running;

/// <summary>
/// Fits the runtime into the limits of <c>ulimit</c>, under which it would abort in mid-run. It takes these settings
/// from the environment alone, so the process replaces itself once. Its id and its standard streams stay.
/// </summary>
internal static class RuntimeRestart
{
    /// <summary>Several times the code that a sweep compiles.</summary>
    private const long CodeBytes = 256 << 20;

    /// <summary>Returns if nothing is to be changed, or if it cannot be. The user's variables are kept.</summary>
    public static void IfLimited()
    {
        const string CommandLine = "/proc/self/cmdline";
        (string Name, string Value)[] missing =
            [.. Settings().Where(setting => Environment.GetEnvironmentVariable(setting.Name) is null)];
        if (missing.Length == 0 || Environment.ProcessPath is not { } program || !File.Exists(CommandLine))
            return;

        if (missing.Any(setting => SetVariable(setting.Name, setting.Value, overwrite: 1) != 0))
            return;
        RemoveDiagnosticSocket();
        _ = Execute(program, [.. File.ReadAllText(CommandLine)[..^1].Split('\0'), null]);
    }

    // The next runtime would find its name taken, and leave it behind.
    private static void RemoveDiagnosticSocket()
    {
        try
        {
            string sockets = $"dotnet-diagnostic-{Environment.ProcessId}-*-socket";
            Array.ForEach(Directory.GetFiles(Path.GetTempPath(), sockets), File.Delete);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // Without a usable folder there is no socket of ours.
        }
    }

    private static IEnumerable<(string Name, string Value)> Settings()
    {
        if (ResourceLimits.Memory is not null)
        {
            // For each thread, glibc reserves 64 MB for malloc and as a rule 8 MB of stack. The size is hexadecimal.
            yield return ("MALLOC_ARENA_MAX", "1");
            yield return ("DOTNET_Thread_DefaultStackSize", "180000");
        }

        // To keep compiled code from being writable, the runtime holds it in a file in memory, which the limit counts.
        if (ResourceLimits.FileSize < CodeBytes)
            yield return ("DOTNET_EnableWriteXorExecute", "0");
    }

    [DllImport("libc", EntryPoint = "setenv", CharSet = CharSet.Ansi, BestFitMapping = false)]
    private static extern int SetVariable(string name, string value, int overwrite);

    [DllImport("libc", EntryPoint = "execv", CharSet = CharSet.Ansi, BestFitMapping = false)]
    private static extern int Execute(string program, string?[] arguments);
}

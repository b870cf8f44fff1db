using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace AkkaOcp.Cli.Tests.Harness;

/// <summary>Starts every program that a test needs, with neither the terminal nor the signals of the tests.</summary>
internal static class Child
{
    /// <summary>Standard input is empty, and the caller reads the other two streams.</summary>
    public static Process Start(string[] command, string folder, IEnumerable<KeyValuePair<string, string>>? environment)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach ((string name, string value) in environment ?? [])
            start.Environment[name] = value;

        InheritedSignals.Reset();
        Process process = Process.Start(start)!;
        process.StandardInput.Close();
        return process;
    }

    /// <summary>Runs a program to its end. The exit code is 127 if it cannot be started.</summary>
    public static async Task<OcpResult> RunAsync(
        string[] command, string folder, IReadOnlyDictionary<string, string>? environment = null)
    {
        try
        {
            using Process process = Start(command, folder, environment);
            using var patience = CancellationTokenSource.CreateLinkedTokenSource(TestContext.Current.CancellationToken);
            patience.CancelAfter(Ocp.Patience);
            using CancellationTokenRegistration kill = patience.Token.Register(() => process.Kill(true));
            string[] streams =
                await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            await process.WaitForExitAsync(CancellationToken.None);
            return new(process.ExitCode, streams[0], streams[1]);
        }
        catch (Win32Exception e)
        {
            return new(127, "", e.Message);
        }
    }
}

using System.ComponentModel;
using System.Diagnostics;

namespace AkkaOcp.Cli.Tests.Harness;

/// <summary>Runs scripts that have the real <c>ocp</c> on their path, for what only a shell can set up.</summary>
internal static class Shell
{
    /// <summary>Runs a bash script in the scratch folder. The exit code is 127 if it cannot be started.</summary>
    /// <param name="ocp">Gives the folder and the environment.</param>
    /// <param name="script">It may put further commands into <c>bin</c>.</param>
    /// <param name="wrapper">A command that takes the shell as its last arguments.</param>
    public static async Task<OcpResult> ShellAsync(this Ocp ocp, string script, params string[] wrapper)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The script is written for Linux.");
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        string program = Path.Combine(AppContext.BaseDirectory, "ocp.dll");
        ocp.Write("bin/ocp", $"#!/bin/sh\nexec '{host}' '{program}' \"$@\"\n");
        string[] command = [.. wrapper, "bash", "-c", $"chmod +x bin/*; PATH=$PWD/bin:$PATH:/usr/sbin:/sbin\n{script}"];
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = ocp.Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach ((string name, string value) in ocp.Environment)
            start.Environment[name] = value;

        try
        {
            using Process shell = Process.Start(start)!;

            // It only keeps a hung test from waiting for ever.
            using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(5));
            using CancellationTokenRegistration kill = patience.Token.Register(() => shell.Kill(true));
            Task<string> output = shell.StandardOutput.ReadToEndAsync(), errors = shell.StandardError.ReadToEndAsync();
            await shell.WaitForExitAsync(TestContext.Current.CancellationToken);
            return new(shell.ExitCode, await output, await errors);
        }
        catch (Win32Exception e)
        {
            return new(127, "", e.Message);
        }
    }
}

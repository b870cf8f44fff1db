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
        ocp.Write("bin/ocp", $"#!/bin/sh\nexec '{string.Join("' '", Precompiled.Command)}' \"$@\"\n");
        string[] command = [.. wrapper, "bash", "-c", $"chmod +x bin/*; PATH=$PWD/bin:$PATH:/usr/sbin:/sbin\n{script}"];
        return await Child.RunAsync(command, ocp.Folder, ocp.Environment);
    }
}

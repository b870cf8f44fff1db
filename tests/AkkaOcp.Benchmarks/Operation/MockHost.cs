using System.Diagnostics;
using System.Runtime.InteropServices;

namespace AkkaOcp.Benchmarks.Operation;

/// <summary>An <c>ocp</c> process under other-host.c, whose variables set what it meets.</summary>
internal sealed class MockHost : IDisposable
{
    public const string Library = "other-host.so";

    private readonly Process _process;
    private readonly Task<string> _errors;

    /// <param name="program">What starts <c>ocp</c>.</param>
    /// <param name="folder">Where it runs, and where the library has been compiled.</param>
    /// <param name="line">Its arguments.</param>
    /// <param name="variables">Each as NAME=VALUE.</param>
    public MockHost(string[] program, string folder, string line, string[] variables)
    {
        var start = new ProcessStartInfo(program[0], [.. program[1..], .. line.Split(' ')])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // A killed process would leave the sockets of its diagnostics behind.
            Environment = { ["LD_PRELOAD"] = Path.Combine(folder, Library), ["DOTNET_EnableDiagnostics"] = "0" },
        };
        foreach (string[] pair in variables.Select(variable => variable.Split('=')))
            start.Environment[pair[0]] = pair[1];
        _process = Process.Start(start)!;
        _process.BeginOutputReadLine();
        _errors = _process.StandardError.ReadToEndAsync();
    }

    public bool IsSuspended => File.ReadAllText($"/proc/{_process.Id}/stat").Contains(") T ", StringComparison.Ordinal);

    /// <summary>False without Linux or a C compiler.</summary>
    public static bool Compile(string folder)
    {
        string source = Path.Combine(AppContext.BaseDirectory, "Fixtures", "other-host.c");
        try
        {
            using var compiler = Process.Start("cc", ["-shared", "-fPIC", "-o", Path.Combine(folder, Library), source]);
            compiler.WaitForExit();
            return OperatingSystem.IsLinux() && compiler.ExitCode == 0;
        }
        catch (System.ComponentModel.Win32Exception)
        {
            return false;
        }
    }

    public void Wake() => _ = Kill(_process.Id, 18);

    public void Terminate() => _ = Kill(_process.Id, 15);

    /// <summary>Fails if the process ends first.</summary>
    public void WaitUntil(Func<bool> condition)
    {
        for (var clock = Stopwatch.StartNew(); _process.HasExited || !condition(); Thread.Sleep(10))
        {
            if (_process.HasExited || clock.Elapsed > TimeSpan.FromMinutes(2))
                throw Failure("ended or stalled");
        }
    }

    /// <summary>Waits for the end, and gives what it wrote to standard error.</summary>
    public string Expect(int code, string text = "") =>
        _process.WaitForExit(TimeSpan.FromMinutes(10)) && _process.ExitCode == code
        && _errors.Result.Contains(text, StringComparison.Ordinal)
            ? _errors.Result
            : throw Failure($"did not end with {code} and \"{text}\"");

    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Kill(int process, int signal);

    private InvalidOperationException Failure(string what)
    {
        Kill();
        return new($"ocp {what}. Its exit code is {_process.ExitCode}, after:\n{_errors.Result}");
    }
}

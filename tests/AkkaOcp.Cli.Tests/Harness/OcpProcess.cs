using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace AkkaOcp.Cli.Tests.Harness;

/// <summary>One running <c>ocp</c>.</summary>
internal sealed class OcpProcess : IDisposable
{
    private readonly Process _process;
    private readonly Task<string> _output;
    private readonly StringBuilder _errors = new();

    public OcpProcess(string[] arguments, string folder, IReadOnlyDictionary<string, string> environment)
    {
        _process = Child.Start([.. Precompiled.Command, .. arguments], folder, Precompiled.Tuning.Concat(environment));
        _output = _process.StandardOutput.ReadToEndAsync();
        _process.ErrorDataReceived += (_, line) =>
        {
            lock (_errors)
                _errors.Append(line.Data is null ? "" : line.Data + "\n");
        };
        _process.BeginErrorReadLine();
    }

    public int Id => _process.Id;

    public bool HasExited => _process.HasExited;

    /// <summary>Standard error so far.</summary>
    public string Errors
    {
        get
        {
            lock (_errors)
                return _errors.ToString();
        }
    }

    /// <summary>SIGKILL.</summary>
    public void Kill() => _process.Kill();

    /// <summary>SIGINT, as from Ctrl-C.</summary>
    public void Interrupt() => Signal(2);

    /// <summary>SIGTERM.</summary>
    public void Terminate() => Signal(15);

    /// <summary>SIGSTOP.</summary>
    public void Freeze() => Signal(OperatingSystem.IsLinux() ? 19 : 17);

    /// <summary>SIGCONT.</summary>
    public void Thaw() => Signal(OperatingSystem.IsLinux() ? 18 : 19);

    public void Signal(int number)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no POSIX signals.");
        if (!HasExited)
            _ = SendSignal(Id, number);
    }

    /// <summary>Polls until the condition holds. Fails if the process ends first.</summary>
    public async Task WaitUntilAsync(Func<bool> condition)
    {
        var clock = Stopwatch.StartNew();
        for (bool ended = false; !condition(); ended = HasExited)
        {
            Assert.False(ended, $"ocp ended before the condition held:\n{Errors}");
            Assert.True(clock.Elapsed < Ocp.Patience, $"The condition never held:\n{Errors}");
            await Task.Delay(25, TestContext.Current.CancellationToken);
        }
    }

    /// <summary>Waits until standard error holds the text.</summary>
    public Task WaitForAsync(string text) => WaitUntilAsync(() => Errors.Contains(text, StringComparison.Ordinal));

    public async Task<OcpResult> ExitAsync()
    {
        CancellationToken cancelled = TestContext.Current.CancellationToken;
        Task exit = _process.WaitForExitAsync(cancelled);
        await exit.WaitAsync(Ocp.Patience, cancelled).ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        Assert.True(exit.IsCompletedSuccessfully, $"ocp did not end:\n{Errors}");
        return new(_process.ExitCode, await _output, Errors);
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int SendSignal(int process, int signal);
}

using System.Runtime.InteropServices;

namespace AkkaOcp.Cli.Running;

/// <summary>
/// Windows reports a closed console as SIGHUP and a shutdown as SIGTERM. It ends the process as soon as the handler
/// returns, or else after about 5 s. So there the handler, which has a thread of its own, waits for the save.
/// </summary>
internal sealed class ConsoleClosing(bool isWindows)
{
    private readonly TaskCompletionSource _saved = new();

    /// <summary>For the handler, once it has asked for the stop.</summary>
    public void AwaitSave(PosixSignal signal)
    {
        if (isWindows && signal is PosixSignal.SIGHUP or PosixSignal.SIGTERM)
            _saved.Task.Wait();
    }

    public void NoteSaved() => _saved.TrySetResult();
}

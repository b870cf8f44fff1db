using System.Diagnostics;
using System.Runtime.InteropServices;
using AkkaOcp.Cli.CommandLine;
using AkkaOcp.Cli.Display;

namespace AkkaOcp.Cli.Running;

/// <summary>Turns Ctrl-C, SIGTERM, SIGHUP and the time limit into one request to save and stop.</summary>
internal sealed class StopSignals : IDisposable
{
    /// <summary>A wrapper such as timeout(1) sends one signal to the process and another to its group.</summary>
    private static readonly TimeSpan Echo = TimeSpan.FromMilliseconds(20);

    private static readonly Stopwatch Age = new();

    private readonly CancellationTokenSource _stop = new();
    private readonly PosixSignalRegistration[] _registrations;
    private TimeSpan? _firstInterrupt;

    public StopSignals() => _registrations =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal),
        PosixSignalRegistration.Create(PosixSignal.SIGHUP, OnSignal),
    ];

    /// <summary>The time since the process began.</summary>
    public static TimeSpan Elapsed => Age.Elapsed;

    public CancellationToken Token => _stop.Token;

    public static void NoteProcessStart() => Age.Start();

    /// <summary>Asks for the stop early enough that saving ends within the limit.</summary>
    /// <param name="limit">Counted from the start of the process.</param>
    /// <param name="saving">How long saving and writing the results may take.</param>
    public async Task StopBeforeAsync(TimeSpan limit, TimeSpan saving)
    {
        // A long limit can afford a margin for a slow disk. A short one must leave some time for moves.
        double margin = saving.TotalSeconds + Math.Min(0.03 * limit.TotalSeconds, 60);
        TimeSpan due = limit - TimeSpan.FromSeconds(Math.Min(margin, limit.TotalSeconds / 2));
        while (due - Elapsed is var wait && wait > TimeSpan.Zero)
            await Task.Delay(TimeSpan.FromSeconds(Math.Min(wait.TotalSeconds, 86400)), Token);
        Stop("The time limit is near. Saving.");
    }

    public void Dispose()
    {
        foreach (PosixSignalRegistration registration in _registrations)
            registration.Dispose();
        _stop.Cancel();
    }

    private void OnSignal(PosixSignalContext context)
    {
        context.Cancel = true;
        if (context.Signal != PosixSignal.SIGINT)
        {
            Stop($"Received {context.Signal}. Saving.");
        }
        else if (Elapsed - (_firstInterrupt ??= Elapsed) < Echo)
        {
            Stop("Saving. Press Ctrl-C again to leave at once.");
        }
        else
        {
            Terminal.Say("Left at once. The sweep resumes from its last checkpoints.");
            Environment.Exit((int)ExitCode.Stopped);
        }
    }

    private void Stop(string reason)
    {
        if (_stop.IsCancellationRequested)
            return;
        _ = _stop.CancelAsync();
        Terminal.Say(reason);
    }
}

using System.Diagnostics;
using System.Runtime.InteropServices;
using AkkaOcp.Cli.CommandLine;
using AkkaOcp.Cli.Display;

namespace AkkaOcp.Cli.Running;

/// <summary>Turns Ctrl-C, the signals of batch systems and the time limit into one request to save and stop.</summary>
internal sealed class StopSignals : IDisposable
{
    /// <summary>A wrapper such as timeout(1) sends one signal to the process and another to its group.</summary>
    private static readonly TimeSpan Echo = TimeSpan.FromMilliseconds(20);

    private static readonly Stopwatch Age = new();

    /// <summary>They last as long as the process: SIGXCPU comes every second, and would change the exit code.</summary>
    private static readonly List<PosixSignalRegistration> Registrations = [];

    /// <summary>What stands in for the signals, where the process is another program's.</summary>
    private static CancellationToken? _host;

    private readonly CancellationTokenSource _stop = CancellationTokenSource.CreateLinkedTokenSource(_host ?? default);
    private readonly ConsoleClosing _closing = new(OperatingSystem.IsWindows());
    private TimeSpan? _firstInterrupt;

    public StopSignals()
    {
        foreach ((PosixSignal signal, string name) in _host is null ? Signals() : [])
            Registrations.Add(PosixSignalRegistration.Create(signal, context => OnSignal(context, name)));
    }

    /// <summary>The time since the command began.</summary>
    public static TimeSpan Elapsed => Age.Elapsed;

    public CancellationToken Token => _stop.Token;

    public static void NoteProcessStart() => Age.Start();

    /// <summary>Times a command from now, and stops it on the token and on no signal.</summary>
    public static void NoteHostedStart(CancellationToken stop)
    {
        _host = stop;
        Age.Restart();
    }

    /// <summary>Asks for the stop early enough that saving ends within the limit.</summary>
    /// <param name="limit">Counted from the start of the command.</param>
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

    public void Stop(string reason)
    {
        if (_stop.IsCancellationRequested)
            return;
        _ = _stop.CancelAsync();
        Terminal.Say(reason);
    }

    /// <summary>Call it only once all is saved.</summary>
    public void Dispose()
    {
        _stop.Cancel();
        _closing.NoteSaved();
    }

    private static IEnumerable<(PosixSignal Signal, string Name)> Signals()
    {
        foreach (PosixSignal signal in new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP })
            yield return (signal, signal.ToString());

        // .NET has no names for the warnings of schedulers. These are Linux's numbers.
        if (OperatingSystem.IsLinux())
        {
            yield return ((PosixSignal)10, "SIGUSR1");
            yield return ((PosixSignal)12, "SIGUSR2");
            yield return ((PosixSignal)24, "SIGXCPU");
        }
    }

    private void OnSignal(PosixSignalContext context, string name)
    {
        context.Cancel = true;
        if (context.Signal != PosixSignal.SIGINT)
        {
            Stop($"Received {name}. Saving.");
            _closing.AwaitSave(context.Signal);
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
}

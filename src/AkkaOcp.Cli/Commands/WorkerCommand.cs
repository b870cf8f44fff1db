using System.CommandLine;
using AkkaOcp.Cli.CommandLine;
using AkkaOcp.Cli.Display;
using AkkaOcp.Cli.Running;
using AkkaOcp.Files.Text;
using AkkaOcp.Pipeline;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Cli.Commands;

/// <summary><c>ocp worker</c>: lends this machine to a running sweep.</summary>
internal sealed class WorkerCommand() : OcpCommand(
    "worker",
    "Lend this machine to a sweep that runs with --listen.",
    [Join, Workers, Wait, MaxTime, Listen, Settings.Advertise, Settings.AkkaConfig],
    "ocp worker --join runs/paper/cluster.ticket",
    "ocp worker --join cluster.ticket --workers 8 --listen 10.0.0.7:7701")
{
    private static readonly TimeSpan DefaultWait = TimeSpan.FromMinutes(10), HandBackTime = TimeSpan.FromSeconds(3);

    private static readonly Setting<string?> Join = Setting.One<string?>(
        "join", "TICKET", "The sweep's cluster.ticket, or a copy of it.", text => text);

    private static readonly Setting<TimeSpan?> Wait = Setting.One<TimeSpan?>(
        "wait", "90s|30m|12h", "Give up after so long without a ticket or a coordinator. Default: 10m.",
        text => Values.Duration(text));

    private static readonly Setting<int?> Workers = Settings.Workers with { Help = "Cores to lend. Default: all." };

    private static readonly Setting<TimeSpan?> MaxTime =
        Settings.MaxTime with { Help = "Hand the chains back and exit with 75 before this time is up." };

    private static readonly Setting<string?> Listen = Settings.Listen with
    {
        Help = "This worker's own address. Default: any free port on the interface that leads to the sweep.",
    };

    protected override async Task<ExitCode> ExecuteAsync(ParseResult parsed, SettingValues flags)
    {
        string ticket = flags.Get(Join)
            ?? throw new InputException($"\"ocp worker\" needs --join, as in \"{Examples[0]}\".");
        var options = new OperatingOptions
        {
            Workers = flags.Get(Workers) ?? Environment.ProcessorCount,
            Listen = flags.Get(Listen),
            Advertise = flags.Get(Settings.Advertise),
            AkkaConfig = flags.Get(Settings.AkkaConfig) is { } hocon ? TextFile.ReadAll(hocon, maxMegabytes: 1) : null,
        };

        ProcessLimits.RequireRoomFor(options.Workers);
        using var signals = new StopSignals();
        if (flags.Get(MaxTime) is { } limit)
            _ = signals.StopBeforeAsync(limit, HandBackTime);
        WorkerEnding ending = await new WorkerProcess(ticket, options, Terminal.Say)
            .RunAsync(flags.Get(Wait) ?? DefaultWait, signals.Token);

        Terminal.Say(ending switch
        {
            WorkerEnding.SweepIsOver => "The sweep is over.",
            WorkerEnding.NothingLeftToDo => "The coordinator is gone, and had no more work for this worker.",
            _ => "Stopped. The sweep goes on without this worker.",
        });
        Print(parsed, new { SweepIsOver = ending == WorkerEnding.SweepIsOver }, () => { });
        return ending == WorkerEnding.Stopped ? ExitCode.Stopped : ExitCode.Done;
    }
}

using System.CommandLine;
using AkkaOcp.Cli.CommandLine;
using AkkaOcp.Cli.Display;
using AkkaOcp.Cli.Running;
using AkkaOcp.Files.Results;
using AkkaOcp.Pipeline;
using AkkaOcp.Sweeps.Planning.Input;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Cli.Commands;

/// <summary><c>ocp status</c>. It never opens the database, which only the coordinator's host may do.</summary>
internal sealed class StatusCommand : OcpCommand
{
    private readonly Argument<string> _directory;

    public StatusCommand()
        : base(
            "status", "Show a sweep's progress, values and time left, also while it runs.", [],
            "ocp status runs/paper", "ocp status runs/paper --json") =>
        _directory = AddArgument("DIR", "The sweep's folder.");

    protected override Task<ExitCode> ExecuteAsync(ParseResult parsed, SettingValues flags)
    {
        string directory = FolderArgument.Existing(parsed.GetRequiredValue(_directory));
        string? holder = StoredSweep.Holder(directory);
        SweepResults results = ResultsJson.Read(directory);

        // A killed run had no chance to say that it ended.
        if (holder is null)
            results = results with { Running = false, Nodes = [] };

        Print(parsed, results, () => ResultsView.Print(results));
        ResultsView.Warn(
            results.Points.Where(point => point.Complete),
            results.Limits.Where(limit => limit.Complete),
            results.Transport.Where(limit => limit.Complete));
        foreach (PointResult point in results.Points.Where(point => point.Failure is not null))
            Terminal.Warn($"{point.Key} was given up: {point.Failure}");

        string age = results.Written is { } written
            ? $" These figures are {Amounts.Time(Math.Max(0, (DateTimeOffset.UtcNow - written).TotalSeconds))} old."
            : "";
        if (holder is not null)
            Terminal.Say($"Running, as {holder}.{age}");
        else if (!results.Complete)
            Terminal.Say($"Not running.{age} Go on with: ocp resume {Terminal.ShellWord(directory)}");
        return Task.FromResult(ExitCode.Done);
    }
}

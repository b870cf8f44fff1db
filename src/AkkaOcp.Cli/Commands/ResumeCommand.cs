using System.CommandLine;
using AkkaOcp.Cli.CommandLine;
using AkkaOcp.Cli.Running;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Cli.Commands;

/// <summary><c>ocp resume</c>: goes on with a stored plan.</summary>
internal sealed class ResumeCommand : SweepCommand
{
    private readonly Argument<string> _directory;

    public ResumeCommand()
        : base(
            "resume", "Go on with the plan stored in a folder.", Settings.Operating,
            "ocp resume runs/paper", "ocp resume runs/paper --workers 16 --max-time 12h") =>
        _directory = AddArgument("DIR", "The sweep's folder.");

    protected override Task<ExitCode> ExecuteAsync(ParseResult parsed, SettingValues flags)
    {
        string directory = FolderArgument.Existing(parsed.GetRequiredValue(_directory));
        if (flags.Get(Settings.Out) is { } other && Path.GetRelativePath(directory, other) != ".")
            throw new InputException($"A sweep resumes in its own folder. Copy {directory} to {other} first.");

        return RunAsync(
            parsed,
            Operation.From(flags, directory, new InputPaths(null, flags)),
            new SweepRequest { Name = flags.Get(Settings.Name), FitMinN = flags.Get(Settings.FitMinN) });
    }
}

using System.CommandLine;
using AkkaOcp.Cli.CommandLine;
using AkkaOcp.Cli.Display;
using AkkaOcp.Cli.Estimating;
using AkkaOcp.Cli.Running;
using AkkaOcp.Files.Results;
using AkkaOcp.Pipeline;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning.Input;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Cli.Commands;

/// <summary><c>ocp report</c>: derives all result files from the journal again.</summary>
internal sealed class ReportCommand : OcpCommand
{
    private readonly Argument<string> _directory;

    public ReportCommand()
        : base(
            "report", "Redo the analysis and all result files from the journal, with no new moves.",
            [Settings.FitMinN], "ocp report runs/paper", "ocp report runs/paper --fit-min-n 1000") =>
        _directory = AddArgument("DIR", "The sweep's folder.");

    protected override Task<ExitCode> ExecuteAsync(ParseResult parsed, SettingValues flags)
    {
        string directory = FolderArgument.Existing(parsed.GetRequiredValue(_directory));
        int? smallest = flags.Get(Settings.FitMinN);
        string? holder = StoredSweep.Holder(directory);
        SweepResults results = holder is null
            ? Rewrite(directory, smallest)
            : Refit(ResultsJson.Read(directory), smallest);

        Print(parsed, results, () => ResultsView.Print(results));
        ResultsView.Warn(results.Points, results.Limits);
        Terminal.Say(holder is null
            ? $"The results and report.html are in {Terminal.ShellWord(directory)}"
            : $"The sweep is running, as {holder}, and keeps its files up to date itself. None was written.");
        return Task.FromResult(ExitCode.Done);
    }

    private static SweepResults Rewrite(string directory, int? smallest)
    {
        using var sweep = Sweep.Open(directory);
        SweepRecord stored = sweep.Stored ?? throw FolderArgument.Empty(directory);
        SweepRecord record = stored with { Plan = stored.Plan.WithFitMinN(smallest) };
        SweepResults results = SweepAnalysis.Analyse(record) with { Written = DateTimeOffset.UtcNow };
        results = TimeLeft.Add(results, record, Environment.ProcessorCount);
        ResultFiles.Write(directory, record, results);
        return results;
    }

    private static SweepResults Refit(SweepResults results, int? smallest)
    {
        if (smallest is null)
            return results;
        PointResult[] points = [.. results.Points.Select(point => point with { FitMinN = smallest })];
        return results with { Points = points, Limits = SweepAnalysis.Limits(points), EquationOfState = [] };
    }
}

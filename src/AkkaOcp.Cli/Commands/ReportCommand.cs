using System.CommandLine;
using AkkaOcp.Cli.CommandLine;
using AkkaOcp.Cli.Display;
using AkkaOcp.Cli.Estimating;
using AkkaOcp.Cli.Running;
using AkkaOcp.Files.Results;
using AkkaOcp.Pipeline;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning.Input;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Cli.Commands;

/// <summary><c>ocp report</c>: derives all result files from the journal again, which it only reads.</summary>
internal sealed class ReportCommand : OcpCommand
{
    private const int Rounds = 3;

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
        string? holder = StoredSweep.Holder(directory), stamp = null;
        SweepResults? results = null;

        // The folder is not held, so a sweep can start, wake or even end meanwhile. Its files must not be left stale.
        for (int round = 0; holder is null && round < Rounds; round++)
        {
            if (round > 0 && stamp == StoredSweep.Stamp(directory))
                break;
            stamp = StoredSweep.Stamp(directory);
            (SweepRecord record, results) = Analyse(directory, smallest);
            if ((holder = StoredSweep.Holder(directory)) is null)
                Write(directory, record, results);
        }

        results ??= Refit(ResultsJson.Read(directory), smallest);
        Print(parsed, results, () => ResultsView.Print(results));
        ResultsView.Warn(results.Points, results.Limits, results.Transport);
        if (holder is null && StoredSweep.SilentHolder(directory) is { } silent)
            Terminal.Note($"The sweep last ran as {silent}, which has died or is suspended. These are its last saves.");
        Terminal.Say(holder is null
            ? $"The results and report.html are in {Terminal.ShellWord(directory)}"
            : $"The sweep is running, as {holder}, and keeps its files up to date itself. None was written.");
        return Task.FromResult(ExitCode.Done);
    }

    private static (SweepRecord Record, SweepResults Results) Analyse(string directory, int? smallest)
    {
        SweepRecord stored = StoredSweep.Read(directory) ?? throw FolderArgument.Empty(directory);
        SweepRecord record = stored with { Plan = stored.Plan.WithFitMinN(smallest) };
        SweepResults results = SweepAnalysis.Analyse(record) with { Written = DateTimeOffset.UtcNow };
        return (record, TimeLeft.Add(results, record, Environment.ProcessorCount));
    }

    private static void Write(string directory, SweepRecord record, SweepResults results)
    {
        try
        {
            ResultFiles.Write(directory, record, results);
        }
        catch (ResultFileException e) when (e.IsReadOnly)
        {
            throw new InputException(
                $"Cannot write to the folder \"{directory}\": it is read-only, or belongs to another user. Mend this, "
                + "or report on a copy of it.",
                e);
        }
    }

    private static SweepResults Refit(SweepResults results, int? smallest) => smallest is null
        ? results
        : SweepAnalysis.Refit(results with { Points = [.. results.Points.Select(x => x with { FitMinN = smallest })] });
}

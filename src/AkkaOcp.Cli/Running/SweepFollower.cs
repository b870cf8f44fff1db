using System.Diagnostics;
using AkkaOcp.Cli.Display;
using AkkaOcp.Cli.Estimating;
using AkkaOcp.Files.Results;
using AkkaOcp.Pipeline;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Cli.Running;

/// <summary>Shows a running sweep's progress, keeps its result files up to date, and stops it if it idles.</summary>
internal sealed class SweepFollower(
    Operation operation, IReadOnlyList<string> notes, StopSignals signals, string gate)
    : ISweepListener, IDisposable
{
    private readonly IProgressView _view = Terminal.IsLive ? new LiveProgress() : new LogProgress();
    private readonly Pace _showing = new(TimeSpan.FromSeconds(Terminal.IsLive ? 0.5 : 2));
    private readonly Pace _status = new(TimeSpan.FromSeconds(2));
    private readonly Pace _files = new(TimeSpan.FromMinutes(1), firstAfter: TimeSpan.FromMinutes(1));
    private readonly FileTrouble _trouble = new();
    private readonly Stopwatch _idle = Stopwatch.StartNew();
    private int _workers = operation.Options.Workers;

    public void Dispose() => _view.Dispose();

    public void OnProgress(SweepProgress progress)
    {
        if (progress.Nodes.Any(node => node.Chains.Count > 0))
            _idle.Restart();
        else if (operation.Wait is { } wait && _idle.Elapsed > wait)
            signals.Stop($"No worker has run a chain for {Amounts.Time(wait.TotalSeconds)}. Stopping.");

        SweepRecord record = progress.Record;
        _workers = progress.Nodes.Sum(node => node.Workers);
        NodeResult[] nodes = operation.Options.Listen is null ? [] :
            [.. progress.Nodes.Select(node =>
                new NodeResult(node.Name, node.Workers, [.. node.Chains.Select(ChainName.Of)]))];
        SweepResults Live(SweepResults results) => Stamped(results, record) with { Running = true, Nodes = nodes };

        _status.IfDue(() => _trouble.WarnOf(
            () => ResultFiles.WriteStatus(operation.Directory, Live(progress.Results), gate)));
        _files.IfDue(() => _trouble.WarnOf(
            () => ResultFiles.Write(operation.Directory, record, Live(progress.Results), gate)));
        _showing.IfDue(() => _view.Show(
            Live(PointsAlone(record)),
            progress.Nodes.SelectMany(node => node.Chains).Select(chain => chain.Point).ToHashSet()));
    }

    public void OnLimits(IReadOnlyList<LimitResult> limits) => _view.Show(limits);

    public void OnNotice(string text) => Terminal.Say(text);

    /// <summary>Writes all result files at the end.</summary>
    public SweepResults Finish(SweepOutcome outcome)
    {
        SweepResults results = Stamped(outcome.Results, outcome.Record);
        void Write() => ResultFiles.Write(operation.Directory, outcome.Record, results, gate);

        // A stopped sweep must keep its exit code, or a job script would not go on with it.
        if (outcome.Ending == SweepEnding.Stopped)
            _trouble.WarnOf(Write);
        else
            Write();
        return results;
    }

    /// <summary>The display needs no fits, and only the points of this run.</summary>
    private static SweepResults PointsAlone(SweepRecord record) => new()
    {
        Name = record.Plan.Name,
        Points =
        [
            .. record.Plan.Points.ExceptBy(record.Plan.Held, point => point.Key)
                .Select(point => SweepAnalysis.Point(point, record)),
        ],
    };

    private SweepResults Stamped(SweepResults results, SweepRecord record) => TimeLeft.Add(
        results with { Written = DateTimeOffset.UtcNow, Notes = [.. notes, .. results.Notes] },
        record,
        _workers);
}

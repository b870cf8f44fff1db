using AkkaOcp.Cli.Running;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Cli.Display;

/// <summary>Progress for a log file: plain lines, which grow rarer as the run grows longer.</summary>
internal sealed class LogProgress : IProgressView
{
    /// <summary>A larger sweep gets no line for each point and limit.</summary>
    private const int MaxListedPoints = 100;

    private const double FirstSummarySeconds = 10;
    private const double LongestSilenceSeconds = 600;

    private HashSet<PointKey>? _complete;
    private double _nextSummary = FirstSummarySeconds;
    private bool _listed = true;

    private static double Now => StopSignals.Elapsed.TotalSeconds;

    public void Dispose()
    {
    }

    public void Show(SweepResults results, IReadOnlySet<PointKey> running)
    {
        _listed = results.Points.Count <= MaxListedPoints;
        PointResult[] complete = [.. results.Points.Where(point => point.Complete)];
        _complete ??= [.. complete.Select(point => point.Key)];
        foreach (PointResult point in complete.Where(point => _complete.Add(point.Key) && _listed))
            Line($"{point.Key}: u = {ResultsView.Energy(point)}");

        if (Now < _nextSummary)
            return;
        _nextSummary = Now + Math.Min(Now, LongestSilenceSeconds);
        string active = ResultsView.Few(
            results.Points.Where(point => running.Contains(point.Key))
                .Select(point => $"{point.Key} ({ResultsView.Progress(point)})"),
            "; ");
        string nodes = results.Nodes.Count > 0 ? $" on {Amounts.Of(results.Nodes.Count, "node")}" : "";
        string work = active.Length > 0 ? $"Running{nodes}: {active}" : "Nothing is running";
        Line($"{ResultsView.Headline(results)}. {work}.");
    }

    public void Show(IReadOnlyList<LimitResult> limits)
    {
        foreach (LimitResult limit in limits.Where(limit => limit.Quote && _listed))
            Line(ResultsView.Sentence(limit));
    }

    private static void Line(string text) => Terminal.Say($"[{Amounts.Time(Now)}] {text}");
}

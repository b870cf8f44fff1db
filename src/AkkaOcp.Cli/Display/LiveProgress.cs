using AkkaOcp.Cli.Running;
using AkkaOcp.Physics;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Planning.Input;
using AkkaOcp.Sweeps.Results;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace AkkaOcp.Cli.Display;

/// <summary>Progress on a terminal: a table that is redrawn in place, and cleared at the end.</summary>
internal sealed class LiveProgress : IProgressView
{
    private const int MaxNodeRows = 6;

    /// <summary>Columns that all but the bar need.</summary>
    private const int WidthWithoutBar = 58;

    private static readonly Style Dim = new(decoration: Decoration.Dim);

    public void Dispose() => Terminal.Pin(null);

    public void Show(SweepResults results, IReadOnlySet<PointKey> running) =>
        Terminal.Pin(Draw(results, running, Terminal.Size.Width, Terminal.Size.Height));

    public void Show(IReadOnlyList<LimitResult> limits)
    {
        foreach (LimitResult limit in limits.Where(limit => limit.Quote))
            Terminal.Say(ResultsView.Sentence(limit));
    }

    private static Rows Draw(SweepResults results, IReadOnlySet<PointKey> running, int width, int height)
    {
        NodeResult[] nodes = [.. results.Nodes.OrderByDescending(node => node.Running.Count).Take(MaxNodeRows)];
        int room = Math.Max(1, height - 5 - (nodes.Length == 0 ? 0 : nodes.Length + 2));
        int bar = Math.Min(width - WidthWithoutBar, 20);
        bool named = results.Points.Any(point => point.Potential != Potential.Aaep);

        // Where not all points fit, those that run go first, then those that wait.
        var shown =
            results.Points.OrderBy(point => (!running.Contains(point.Key), point.Complete))
                .Take(room).Select(point => point.Key).ToHashSet();
        var table = new TextTable(">Γ", ">N", " ", " ", " ", ">progress", "u = U/NkT", ">left");
        foreach (PointResult point in results.Points.Where(point => shown.Contains(point.Key)))
        {
            table.Add(
                point.Complete ? new Style(Color.Green)
                    : running.Contains(point.Key) ? Style.Plain : Dim,
                Values.Show(point.Gamma),
                Values.Show(point.N),
                named ? Values.Show(point.Potential) : null,
                point.Key.Series.Details is [_, _, .. var matter] ? matter : null,
                bar >= 5 ? Bar(point, bar) : null,
                ResultsView.Progress(point).PadLeft(7),
                (point.U is null ? "" : ResultsView.Energy(point)).PadRight(15),
                point is { Complete: false, SecondsLeft: { } left } ? Amounts.Time(left) : "");
        }

        string elapsed = Amounts.Time(StopSignals.Elapsed.TotalSeconds);
        int hidden = results.Points.Count - shown.Count;
        IRenderable[] cluster = nodes.Length == 0 ? [] : [new Text(" "), ResultsView.NodeTable(nodes).Render()];
        return new(
        [
            table.Render(),
            new Text(hidden > 0 ? $"and {Amounts.Of(hidden, "more point")}" : " ", Dim),
            new Text($"[{elapsed}] {ResultsView.Headline(results)}. Ctrl-C saves."),
            .. cluster,
        ]);
    }

    private static string Bar(PointResult point, int width)
    {
        double share = point.Complete ? 1 : point.Moves / Math.Max(1.0, point.PlannedMoves ?? long.MaxValue);
        int filled = (int)(Math.Min(share, 1) * width);
        return new string('━', filled) + new string('·', width - filled);
    }
}

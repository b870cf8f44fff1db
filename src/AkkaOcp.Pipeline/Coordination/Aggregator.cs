using System.Collections.Immutable;
using Akka.Actor;
using AkkaOcp.Pipeline.Storage;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Pipeline.Coordination;

/// <summary>
/// Makes the results. It takes a series' limits as soon as its chains are finished, and asks for another size if they
/// need one. It is the only caller of the listener.
/// </summary>
internal sealed class Aggregator : ReceiveActor, IWithTimers
{
    private readonly ISweepListener _listener;
    private readonly Dictionary<SeriesKey, int> _unfinished;
    private ImmutableDictionary<SeriesKey, SeriesResults> _finished = [];

    public Aggregator(IReadOnlyList<Job> jobs, ISweepListener listener, FolderLease lease, TimeSpan interval)
    {
        _listener = listener;
        _unfinished = jobs.CountBy(job => job.Plan.Key.Series).ToDictionary();

        // The next look is asked for only after this one, so a slow listener builds up no queue.
        Receive<Standing>(now =>
        {
            lease.Verify();
            listener.OnProgress(new SweepProgress(now.Sweep, now.Nodes, _finished));
            Timers.StartSingleTimer(nameof(GetStanding), new GetStanding(), interval);
        });
        Receive<GetStanding>(get => Context.Parent.Tell(get));
        Receive<ChainFinished>(finished => Sender.Tell(new ChainCounted(Count(finished))));
        Receive<Notice>(notice => listener.OnNotice(notice.Text));
        Receive<Conclude>(end =>
        {
            Sender.Tell(new SweepOutcome(end.Ending, end.Sweep, SweepAnalysis.Analyse(end.Sweep, _finished)));
            Context.Stop(Self);
        });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() => Context.Parent.Tell(new GetStanding());

    // Returns the size that the chain's series needs next, if any.
    private PointPlan? Count(ChainFinished finished)
    {
        SeriesKey key = finished.Chain.Point.Series;
        if (--_unfinished[key] > 0)
            return null;

        SeriesResults series = SweepAnalysis.Series(key, finished.Sweep);
        if (LimitPlanner.NextSize(series, finished.Sweep.Plan) is { } next)
        {
            _unfinished[key] = next.Replicas;
            return next;
        }

        _finished = _finished.Add(key, series);
        _listener.OnLimits(series.Limits);
        return null;
    }

    internal sealed record GetStanding;

    internal sealed record Standing(SweepRecord Sweep, IReadOnlyList<NodeProgress> Nodes);

    internal sealed record ChainFinished(ChainKey Chain, SweepRecord Sweep);

    /// <summary>The answer to <see cref="ChainFinished"/>, with the point to add, if any.</summary>
    internal sealed record ChainCounted(PointPlan? Needed);

    internal sealed record Notice(string Text);

    /// <summary>Its last message, which it answers with the <see cref="SweepOutcome"/>.</summary>
    internal sealed record Conclude(SweepEnding Ending, SweepRecord Sweep);
}

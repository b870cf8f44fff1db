using Akka.Actor;
using AkkaOcp.Pipeline.Storage;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;

namespace AkkaOcp.Pipeline.Coordination;

/// <summary>Fits a Γ as soon as all its N are finished, and is the only caller of the listener.</summary>
internal sealed class Aggregator : ReceiveActor, IWithTimers
{
    private readonly ISweepListener _listener;
    private readonly Dictionary<PointKey, int> _unfinished;

    public Aggregator(IReadOnlyList<Job> jobs, ISweepListener listener, FolderLease lease, TimeSpan interval)
    {
        _listener = listener;
        _unfinished = jobs.CountBy(job => job.Plan.Key.Series).ToDictionary();

        // The next look is asked for only after this one, so a slow listener builds up no queue.
        Receive<SweepProgress>(progress =>
        {
            lease.Verify();
            listener.OnProgress(progress);
            Timers.StartSingleTimer(nameof(GetProgress), new GetProgress(), interval);
        });
        Receive<GetProgress>(get => Context.Parent.Tell(get));
        Receive<ReviewSweep>(request =>
        {
            SweepPlan? larger = request.Review(request.Sweep);
            Job[] added = larger is null ? [] :
                [.. Job.In(request.Sweep with { Plan = larger })
                    .Where(job => !request.Sweep.Plan.Points.Contains(job.Plan))];
            foreach (var (series, count) in added.CountBy(job => job.Plan.Key.Series))
                _unfinished[series] = count;
            Context.Parent.Tell(new SweepReviewed(larger ?? request.Sweep.Plan, added));
        });
        Receive<ChainFinished>(OnChainFinished);
        Receive<Notice>(notice => listener.OnNotice(notice.Text));
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() => Context.Parent.Tell(new GetProgress());

    private void OnChainFinished(ChainFinished finished)
    {
        var series = finished.Chain.Point.Series;
        if (--_unfinished[series] > 0)
            return;
        _listener.OnLimits(SweepAnalysis.Limits(finished.Sweep.Plan.Points
            .Where(point => point.Key.Series == series)
            .Select(point => SweepAnalysis.Point(point, finished.Sweep))));
    }

    internal sealed record GetProgress;

    internal sealed record ChainFinished(ChainKey Chain, SweepRecord Sweep);

    internal sealed record ReviewSweep(SweepRecord Sweep, Func<SweepRecord, SweepPlan?> Review);

    internal sealed record SweepReviewed(SweepPlan Plan, IReadOnlyList<Job> Added);

    internal sealed record Notice(string Text);
}

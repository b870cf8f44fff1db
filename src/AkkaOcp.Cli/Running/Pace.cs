using System.Diagnostics;

namespace AkkaOcp.Cli.Running;

/// <summary>Repeats a chore at an interval, or more seldom if it would take over 2% of a core.</summary>
internal sealed class Pace(TimeSpan interval, TimeSpan firstAfter = default)
{
    private const double RestPerWork = 50;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private TimeSpan _due = firstAfter;
    private TimeSpan _lastCost;

    public void IfDue(Action chore)
    {
        TimeSpan began = _clock.Elapsed;
        if (began < _due)
            return;
        chore();

        // One slow turn says little: it may have waited for the compiler or the disk.
        TimeSpan cost = _clock.Elapsed - began;
        TimeSpan rest = (cost < _lastCost ? cost : _lastCost) * RestPerWork;
        _due = began + (interval * 0.9) + (rest > interval ? rest - interval : default);
        _lastCost = cost;
    }
}

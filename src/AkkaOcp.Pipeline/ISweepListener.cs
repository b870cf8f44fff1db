using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Pipeline;

/// <summary>
/// Follows a running sweep. Calls come one at a time, on a thread of their own, and never after the run has returned.
/// A slow listener is called less often and holds up no chain. If it throws, the sweep saves, stops and rethrows.
/// </summary>
public interface ISweepListener
{
    /// <summary>At the start and about twice a second, while this process still holds the folder.</summary>
    void OnProgress(SweepProgress progress)
    {
    }

    /// <summary>The last N of one Γ has finished, and these are its limits.</summary>
    void OnLimits(IReadOnlyList<LimitResult> limits)
    {
    }

    /// <summary>A sentence for the user: a size was added, a chain was restarted, or a node came or went.</summary>
    void OnNotice(string text)
    {
    }
}

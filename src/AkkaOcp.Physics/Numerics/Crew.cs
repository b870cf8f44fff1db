using System.Runtime.ExceptionServices;

namespace AkkaOcp.Physics;

/// <summary>
/// Lets other threads take slices of one leading thread's sums. The crew starts no thread: the caller lends them.
/// Slices are fixed by the work and not by the crew, so the results do not depend on who comes, or when.
/// </summary>
public sealed class Crew
{
    // The unclaimed slices [low, high), as high << 32 | low. The leader claims from below and helpers from above,
    // so that a slice of the mesh tends to stay in one core's cache.
    private long _unclaimed;
    private int _unfinished;
    private int _helpers;
    private Action<int>? _work;
    private Exception? _fault;
    private volatile bool _dismissed;

    /// <summary>The threads at work just now, the leader included.</summary>
    internal int Size => 1 + Volatile.Read(ref _helpers);

    /// <summary>Takes slices on the calling thread, spinning between them, until the crew is dismissed.</summary>
    public void Assist()
    {
        Interlocked.Increment(ref _helpers);
        var idle = default(SpinWait);
        while (!_dismissed)
        {
            if (TryRunSlice(fromBelow: false))
                idle.Reset();
            else
                idle.SpinOnce(sleep1Threshold: -1);
        }

        Interlocked.Decrement(ref _helpers);
    }

    /// <summary>Releases the helpers, and any that come later.</summary>
    public void Dismiss() => _dismissed = true;

    /// <summary>
    /// Runs slices 0 to count − 1, and returns when all are done. A helper's exception is thrown here.
    /// </summary>
    internal void Run(int count, Action<int> work)
    {
        if (count == 1 || Volatile.Read(ref _helpers) == 0)
        {
            for (int slice = 0; slice < count; slice++)
                work(slice);
            return;
        }

        _work = work;
        _unfinished = count;
        Volatile.Write(ref _unclaimed, (long)count << 32);
        var idle = default(SpinWait);
        while (Volatile.Read(ref _unfinished) > 0)
        {
            if (!TryRunSlice(fromBelow: true))
                idle.SpinOnce(sleep1Threshold: -1);
        }

        if (Interlocked.Exchange(ref _fault, null) is { } fault)
            ExceptionDispatchInfo.Throw(fault);
    }

    private bool TryRunSlice(bool fromBelow)
    {
        long seen;
        do
        {
            seen = Volatile.Read(ref _unclaimed);
            if ((int)seen == (int)(seen >> 32))
                return false;
        }
        while (Interlocked.CompareExchange(ref _unclaimed, fromBelow ? seen + 1 : seen - (1L << 32), seen) != seen);

        try
        {
            _work!(fromBelow ? (int)seen : (int)(seen >> 32) - 1);
        }
        catch (Exception fault)
        {
            Interlocked.CompareExchange(ref _fault, fault, null);
        }

        Interlocked.Decrement(ref _unfinished);
        return true;
    }
}

using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Pipeline;

/// <summary>How a run ended.</summary>
public enum SweepEnding
{
    /// <summary>Every chain that was asked for is finished.</summary>
    Complete,

    /// <summary>Stopped on request, with the progress saved.</summary>
    Stopped,

    /// <summary>Some chains were given up, and all others are finished.</summary>
    Failed,
}

/// <summary>What a run leaves.</summary>
public sealed class SweepOutcome
{
    internal SweepOutcome(SweepEnding ending, SweepRecord record, SweepResults results) =>
        (Ending, Record, Results) = (ending, record, results);

    /// <summary>How it ended.</summary>
    public SweepEnding Ending { get; }

    /// <summary>Of all that the journal then held.</summary>
    public SweepResults Results { get; }

    internal SweepRecord Record { get; }
}

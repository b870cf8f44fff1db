using AkkaOcp.Sweeps.Records;

namespace AkkaOcp.Pipeline;

internal enum SweepEnding
{
    /// <summary>Every chain that was asked for is finished.</summary>
    Complete,

    /// <summary>Stopped on request, with the progress saved.</summary>
    Stopped,

    /// <summary>Some chains were given up, and all others are finished.</summary>
    Failed,
}

/// <summary>How a run ended, and what the journal then held.</summary>
internal sealed record SweepOutcome(SweepEnding Ending, SweepRecord Record);

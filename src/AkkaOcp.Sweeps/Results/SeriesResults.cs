using AkkaOcp.Sweeps.Planning;

namespace AkkaOcp.Sweeps.Results;

/// <summary>The points of one series by rising N, and their limits.</summary>
internal sealed record SeriesResults(
    SeriesKey Key, IReadOnlyList<PointResult> Points, IReadOnlyList<LimitResult> Limits);

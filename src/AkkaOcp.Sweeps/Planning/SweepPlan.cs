namespace AkkaOcp.Sweeps.Planning;

/// <summary>What a sweep computes. No two points share a key.</summary>
internal sealed record SweepPlan(string Name, IReadOnlyList<PointPlan> Points);

namespace AkkaOcp.Sweeps.Planning;

/// <summary>What a sweep computes. No two points share a key.</summary>
internal sealed record SweepPlan(string Name, IReadOnlyList<PointPlan> Points)
{
    /// <summary>Stored points that this run was not asked for. They stay in the results and get no moves.</summary>
    /// <remarks>It holds for one run and is not stored, so <c>resume</c> finishes them.</remarks>
    public IReadOnlySet<PointKey> Held { get; init; } = new HashSet<PointKey>();

    public SweepPlan With(params IEnumerable<PointPlan> added) => this with { Points = [.. Points, .. added] };

    /// <summary>The plan with one smallest N for all its limits, or as it is if none is given.</summary>
    public SweepPlan WithFitMinN(int? n) =>
        n is null ? this : this with { Points = [.. Points.Select(point => point with { FitMinN = n })] };
}

namespace AkkaOcp.Sweeps.Planning;

/// <summary>A point as it was asked for, before it meets what is stored.</summary>
/// <param name="Plan">The point with every default filled in.</param>
/// <param name="Series">The number of the series that named it.</param>
/// <param name="BlockIsDefault">No block length was given, so a stored one goes first.</param>
internal sealed record RequestedPoint(PointPlan Plan, int Series, bool BlockIsDefault)
{
    /// <summary>No number of replicas was given.</summary>
    public bool ReplicasAreDefault { get; init; }

    /// <summary>Other physical conditions give the same point.</summary>
    public bool HasTwin { get; init; }

    /// <summary>No number of moves was given, and no error.</summary>
    public bool LengthIsDefault { get; init; }

    /// <summary>It stands for the sizes that a limit needs, and its own N means nothing.</summary>
    public bool ChoosesSizes => Plan.LimitError is not null || Plan.TransportLimitError is not null;
}

namespace AkkaOcp.Physics.Observables;

/// <summary>A named vector of sums over one part of a block. The journal and the cluster carry it unread.</summary>
/// <param name="Name">Says what the sums are.</param>
/// <param name="Part">The bin or the quarter, from 0.</param>
/// <param name="Sums">Only the block that is being filled changes them. Counts are exact up to 2⁵³.</param>
internal sealed record Tally(string Name, int Part, double[] Sums)
{
    public Tally Copy() => this with { Sums = [.. Sums] };
}

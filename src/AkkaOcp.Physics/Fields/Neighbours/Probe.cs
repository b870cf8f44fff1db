namespace AkkaOcp.Physics.Fields;

/// <summary>A point where the potential of all ions but the one at <c>Home</c> is wanted.</summary>
internal record struct Probe(Position At, Position Home, double Potential);

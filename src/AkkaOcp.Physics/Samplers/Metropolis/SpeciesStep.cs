namespace AkkaOcp.Physics.Samplers.Metropolis;

/// <summary>The trial cube of one species of a mixture.</summary>
/// <param name="Step">Its half-width, in L/2³².</param>
/// <param name="Tried">The discarded moves of the species since that was tuned.</param>
/// <param name="Accepted">How many of them were accepted.</param>
internal readonly record struct SpeciesStep(uint Step, long Tried = 0, long Accepted = 0);

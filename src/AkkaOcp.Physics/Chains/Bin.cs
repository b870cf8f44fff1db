namespace AkkaOcp.Physics.Chains;

/// <summary>Averages over consecutive moves. The energy is sampled after every move, accepted or not.</summary>
/// <param name="Moves">Trial moves in the bin.</param>
/// <param name="Accepted">How many of them were accepted. In a hybrid chain: the moves times min(1, e^(−ΔH)).</param>
/// <param name="U">The mean of u = U/(NkT).</param>
/// <param name="Variance">⟨u²⟩ − ⟨u⟩² in the bin. The square is kept centred, since var(u)/u² can be 1e-11.</param>
/// <param name="NsSum">The sum of the sampled N_s, the number of ions in the sphere of radius r_m.</param>
/// <param name="NsSamples">How often N_s was sampled. It can be 0.</param>
public readonly record struct Bin(long Moves, long Accepted, double U, double Variance, long NsSum, long NsSamples);

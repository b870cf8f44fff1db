namespace AkkaOcp.Physics.Theory;

/// <summary>The limit of u at one Γ.</summary>
/// <param name="State">The state.</param>
/// <param name="Gamma">Γ.</param>
/// <param name="U">The limit.</param>
/// <param name="Error">Its whole error.</param>
/// <param name="Systematic">The part of that which may have one sign at all Γ.</param>
internal readonly record struct StateLimit(MatterState State, double Gamma, double U, double Error, double Systematic);

namespace AkkaOcp.Physics.Sampling;

/// <summary>A trial move. All of it is known before any energy is.</summary>
/// <param name="Ion">The ion to move.</param>
/// <param name="Shift">Its displacement.</param>
/// <param name="Threshold">−ln of a uniform number. ΔU is below it with probability min(1, e^(−ΔU)).</param>
internal readonly record struct Move(int Ion, Position Shift, double Threshold);

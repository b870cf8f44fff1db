namespace AkkaOcp.Benchmarks.Peers;

/// <summary>One run of molecular dynamics on one core.</summary>
/// <param name="Energies">u at each sample of the measured steps.</param>
/// <param name="Seconds">The CPU time of those steps.</param>
/// <param name="First">u of the first configuration.</param>
internal sealed record PeerRun(double[] Energies, double Seconds, double First);

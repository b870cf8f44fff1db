using MathNet.Numerics;

namespace AkkaOcp.Physics.Theory;

/// <summary>
/// The fluid at a fixed κ. The known part is Debye and Hückel's u = −(Γ/2) √(κ² + 3Γ), with 3Γ levelled off so that u
/// tends to the lattice's energy. The terms are those of <see cref="FluidForm"/>, and have far more to make up.
/// </summary>
internal sealed class ScreenedFluidForm(double kappa, double madelungConstant) : IFreeEnergyForm
{
    private readonly double _most = 4 * madelungConstant * madelungConstant - kappa * kappa;

    public MatterState State => MatterState.Fluid;

    public double Kappa => kappa;

    public double MadelungConstant => madelungConstant;

    public int Terms => 20;

    // ∫ u dΓ/Γ, with Γ = gamma t⁴.
    public double KnownFreeEnergy(double gamma) =>
        Integrate.GaussLegendre(t => 4 * KnownEnergy(gamma * Math.Pow(t, 4)) / t, 0, 1, 128);

    public double KnownEnergy(double gamma) =>
        -gamma / 2 * Math.Sqrt(kappa * kappa + 3 * gamma * _most / (3 * gamma + _most));

    public void TermsAt(double gamma, Span<double> terms) => FluidForm.Shapes(gamma, terms);

    public double Prior(int k) => 0.5 * Math.Pow(0.7, k);
}

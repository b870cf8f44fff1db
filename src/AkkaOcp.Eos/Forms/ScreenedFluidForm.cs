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

    // f is ∫ u dΓ/Γ, with Γ = gamma t⁴.
    public Jet Known(Jet gamma)
    {
        double f = Integrate.GaussLegendre(t => 4 * Energy(gamma.Value * Math.Pow(t, 4)).Value / t, 0, 1, 128);
        Jet u = Energy(gamma);
        return default(Jet) with { Value = f, L = u.Value, LL = u.L / 2, LLL = u.LL / 3 };
    }

    public Jet[] TermsAt(Jet gamma) => FluidForm.Shapes(gamma, Terms);

    public double Prior(int k) => 0.5 * Math.Pow(0.7, k);

    private Jet Energy(Jet gamma) => -0.5 * gamma * (kappa * kappa + 3 * _most * gamma / (3 * gamma + _most)).Pow(0.5);
}

namespace AkkaOcp.Physics.Theory;

/// <summary>
/// The plasma at one Γ in the thermodynamic limit, with standard errors. Energies and the pressure are excess parts per
/// ion. A figure is NaN where it does not exist, as all are for a crystal far below melting.
/// </summary>
public sealed class Thermodynamics
{
    private readonly Jet _f;
    private readonly Lazy<Jet[]> _deviations;
    private readonly Blend _ions;

    internal Thermodynamics(double gamma, double kappa, MatterState state, Estimate? f, Blend? ions = null)
    {
        (Gamma, Kappa, State, Extrapolated) = (gamma, kappa, state, f?.Extrapolated ?? true);
        (_f, _ions) = (f?.F ?? double.NaN * Jet.Gamma(gamma), ions ?? Blend.Pure);
        _deviations = new(f?.Deviations ?? (() => [_f]));
    }

    /// <summary>The coupling parameter Γ.</summary>
    public double Gamma { get; }

    /// <summary>The state, which need not be the stable one.</summary>
    public MatterState State { get; }

    /// <summary>The energy, in kT.</summary>
    public double U => _f.L;

    /// <summary>The error of <see cref="U"/>.</summary>
    public double UErr => Error(f => f.L);

    /// <summary>The free energy, in kT. That of a mixture lacks the ideal entropy of mixing.</summary>
    public double F => _f.Value;

    /// <summary>The error of <see cref="F"/>.</summary>
    public double FErr => Error(f => f.Value);

    /// <summary>The pressure in nkT, at a fixed screening length. Without screening it is u/3.</summary>
    public double Pressure => PressureOf(_f);

    /// <summary>The error of <see cref="Pressure"/>.</summary>
    public double PressureErr => Error(PressureOf);

    /// <summary>The heat capacity at constant volume, u − Γ du/dΓ, in k.</summary>
    public double Cv => CvOf(_f);

    /// <summary>The error of <see cref="Cv"/>.</summary>
    public double CvErr => Error(CvOf);

    /// <summary>The entropy u − f, in k.</summary>
    public double Entropy => U - F;

    /// <summary>The error of <see cref="Entropy"/>.</summary>
    public double EntropyErr => Error(f => f.L - f.Value);

    /// <summary>Whether it lies outside what was fitted.</summary>
    public bool Extrapolated { get; }

    /// <summary>κ of the pair potential e^(−κr)/r, in 1/a.</summary>
    public double Kappa { get; }

    /// <summary>The pairs' part of a screened u, without the background and the ions' clouds.</summary>
    public double UPair => U + Background + Gamma * Kappa * _ions.MeanSquare / 2;

    /// <summary>The error of <see cref="UPair"/>.</summary>
    public double UPairErr => AtLeastRounding(UPair, UErr);

    /// <summary>The pairs' part of a screened pressure.</summary>
    public double PressurePair => Pressure + Background;

    /// <summary>The error of <see cref="PressurePair"/>.</summary>
    public double PressurePairErr => AtLeastRounding(PressurePair, PressureErr);

    /// <summary>(∂P/∂n)/kT at a fixed temperature, with the ideal gas. At strong coupling it is negative.</summary>
    public double Compressibility => 1 + StiffnessOf(_f);

    /// <summary>The error of <see cref="Compressibility"/>.</summary>
    public double CompressibilityErr => AtLeastRounding(Compressibility, Error(StiffnessOf));

    /// <summary>The same of the pairs' part, which is 1/S(k → 0) of a screened fluid.</summary>
    public double CompressibilityPair => Compressibility + 2 * Background;

    /// <summary>The error of <see cref="CompressibilityPair"/>.</summary>
    public double CompressibilityPairErr => AtLeastRounding(CompressibilityPair, CompressibilityErr);

    /// <summary>
    /// The adiabatic sound speed of the pairs' part, in a ω_p, without a crystal's shear. It needs screening.
    /// </summary>
    public double SoundSpeed => SoundOf(_f);

    /// <summary>The error of <see cref="SoundSpeed"/>.</summary>
    public double SoundSpeedErr => AtLeastRounding(SoundSpeed, Error(f => SoundOf(_f + f) - SoundSpeed));

    /// <summary>Self-diffusion in a² ω_p, of the fluid from Γ = 1 on and up to κ = 3.</summary>
    public double Diffusion => Transport(fits => fits.Diffusion).Value;

    /// <summary>The error of <see cref="Diffusion"/>.</summary>
    public double DiffusionErr => Transport(fits => fits.Diffusion).Error;

    /// <summary>Shear viscosity in m n a² ω_p, likewise.</summary>
    public double Viscosity => Transport(fits => fits.Viscosity).Value;

    /// <summary>The error of <see cref="Viscosity"/>.</summary>
    public double ViscosityErr => Transport(fits => fits.Viscosity).Error;

    /// <summary>False for a fit at one κ, which gives no derivative by it.</summary>
    internal bool KnowsKappa { get; init; } = true;

    internal Jet Jet => _f;

    // 3Γ⟨z⟩²/2κ².
    private double Background => Kappa > 0 ? 1.5 * Gamma * _ions.SquaredMean / (Kappa * Kappa) : double.NaN;

    private double ByKappa => KnowsKappa || Kappa == 0 ? Kappa : double.NaN;

    private static double CvOf(Jet f) => f.L - f.Bend;

    // An exact term, such as the background's under weak screening, can be far larger than the fitted rest.
    private static double AtLeastRounding(double value, double error) => Math.Max(error, 1e-15 * Math.Abs(value));

    private double Error(Func<Jet, double> of) => Math.Sqrt(_deviations.Value.Sum(one => of(one) * of(one)));

    // p = D f, with D = (Γ ∂/∂Γ − κ ∂/∂κ)/3.
    private double PressureOf(Jet f) => (f.L - ByKappa * f.K) / 3;

    // p + D p.
    private double StiffnessOf(Jet f) => PressureOf(f) + (f.Bend + ByKappa * (f.K - 2 * f.LK + 2 * Kappa * f.KK)) / 9;

    private double SoundOf(Jet f)
    {
        double byTemperature = 1 + PressureOf(f) - (f.Bend - Kappa * f.LK) / 3;
        double adiabatic = 1 + StiffnessOf(f) + 2 * Background + byTemperature * byTemperature / (1.5 + CvOf(f));
        return Math.Sqrt(adiabatic / (3 * Gamma * _ions.SquaredMean));
    }

    private (double Value, double Error) Transport(
        Func<(TransportFit Diffusion, TransportFit Viscosity), TransportFit> of) =>
        State == MatterState.Fluid
            ? of(ShippedTransport.Fits).At(Gamma, Kappa, _ions.Spread)
            : (double.NaN, double.NaN);
}

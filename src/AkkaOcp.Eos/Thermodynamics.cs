namespace AkkaOcp.Physics.Theory;

/// <summary>
/// The plasma at one Γ in the thermodynamic limit. All are excess parts per ion, with standard errors. They are
/// NaN where the state cannot exist: for a crystal far below melting.
/// </summary>
public sealed class Thermodynamics
{
    internal Thermodynamics()
    {
    }

    /// <summary>The coupling parameter Γ.</summary>
    public double Gamma { get; internal init; }

    /// <summary>The state, which need not be the stable one.</summary>
    public MatterState State { get; internal init; }

    /// <summary>The energy, in kT.</summary>
    public double U { get; internal init; }

    /// <summary>The error of <see cref="U"/>.</summary>
    public double UErr { get; internal init; }

    /// <summary>The free energy, in kT.</summary>
    public double F { get; internal init; }

    /// <summary>The error of <see cref="F"/>.</summary>
    public double FErr { get; internal init; }

    /// <summary>The pressure u/3, in nkT. NaN for a screened plasma, where f at one κ does not give it.</summary>
    public double Pressure => IsScreened ? double.NaN : U / 3;

    /// <summary>The error of <see cref="Pressure"/>.</summary>
    public double PressureErr => IsScreened ? double.NaN : UErr / 3;

    /// <summary>The heat capacity at constant volume, u − Γ du/dΓ, in k.</summary>
    public double Cv { get; internal init; }

    /// <summary>The error of <see cref="Cv"/>.</summary>
    public double CvErr { get; internal init; }

    /// <summary>The entropy u − f, in k.</summary>
    public double Entropy => U - F;

    /// <summary>The error of <see cref="Entropy"/>.</summary>
    public double EntropyErr { get; internal init; }

    /// <summary>Whether Γ lies outside the couplings that were fitted.</summary>
    public bool Extrapolated { get; internal init; }

    internal bool IsScreened { get; init; }

    internal static Thermodynamics Unknown(double gamma, MatterState state) => new()
    {
        Gamma = gamma,
        State = state,
        U = double.NaN,
        UErr = double.NaN,
        F = double.NaN,
        FErr = double.NaN,
        Cv = double.NaN,
        CvErr = double.NaN,
        EntropyErr = double.NaN,
        Extrapolated = true,
    };
}

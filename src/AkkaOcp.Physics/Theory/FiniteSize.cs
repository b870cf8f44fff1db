using AkkaOcp.Physics.Model;

namespace AkkaOcp.Physics.Theory;

/// <summary>The finite-size law of a state. A point with none given is taken for a fluid.</summary>
internal static class FiniteSize
{
    /// <summary>δ = u(N) − u(∞).</summary>
    public static double Shift(double gamma, int n, Plasma plasma, MatterState? state) =>
        Lattice.Of(state) is { } lattice
            ? CrystalShift.Of(gamma, n, plasma, lattice)
            : ScreenedShift.Of(gamma, n, plasma) + Mixing.OfRounding(gamma, n, plasma).Shift;

    /// <summary>How far u − δ of an endless chain may lie from the limit.</summary>
    public static double Allowance(double gamma, int n, Plasma plasma, MatterState? state) =>
        Lattice.Of(state) is { } lattice
            ? SystematicError.OfFineMesh * plasma.Strength(gamma) + CrystalShift.Remainder(gamma, n, plasma, lattice)
            : SystematicError.Of(gamma, n, plasma) + Mixing.OfRounding(gamma, n, plasma).Allowance;
}

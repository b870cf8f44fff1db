using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Potentials;

namespace AkkaOcp.Physics.Samplers.Metropolis;

/// <summary>
/// The mesh, cut-off and batch of a cell, with the model of their error that sets the guard's band.
/// </summary>
/// <param name="Gamma">The plasma's <see cref="Plasma.Strength"/>.</param>
/// <param name="Box">The cell.</param>
/// <param name="Plasma">The plasma.</param>
/// <param name="Points">Mesh points a side.</param>
/// <param name="SpacingsPerCutoff">r_c/h, with h the mesh spacing.</param>
internal sealed record MeshLayout(double Gamma, Box Box, Plasma Plasma, int Points, double SpacingsPerCutoff)
{
    /// <summary>
    /// The least band, in rms errors of a random configuration. Equilibrium errors are about 30% smaller.
    /// </summary>
    public const double BandInErrors = 8;

    /// <summary>r_c in L.</summary>
    public double Cutoff => SpacingsPerCutoff / Points;

    /// <summary>False where the screening leaves so little beyond the cut-off that the guard can see to it.</summary>
    public bool HasMesh { get; init; } = true;

    /// <summary>Whether short moves correct each other as <see cref="Dipoles"/>.</summary>
    public bool HasDipoles { get; init; }

    /// <summary>Narrow columns fit the sphere better, and wide ones fill the vectors better.</summary>
    public int ColumnsPerSide { get; init; }

    /// <summary>Where a longer batch would save as much in solves as it costs in corrections.</summary>
    public int BatchMoves { get; init; }

    /// <summary>Mesh points a side for the total energy, or null if that is summed exactly.</summary>
    public int? EnergyPoints { get; init; }

    /// <summary>In L.</summary>
    public double TypicalStep => TypicalMetropolis.Step(Gamma, Box) / Box.Side;

    /// <summary>h in a.</summary>
    private double Spacing => Box.Side / Points;

    /// <summary>The guard's least band, in kT.</summary>
    /// <param name="step">The half-width of the trial cube, in L.</param>
    /// <param name="peakCharge">The largest |charge − mean| of a mesh point, in ions.</param>
    /// <param name="peakPotential">The largest |potential| on the mesh, in 1/L.</param>
    public double Band(double step, double peakCharge, double peakPotential)
    {
        // A clustered configuration aliases more than an ideal gas, whose peak stays below this, and rounds more too.
        double ionsPerPoint = Box.N / Math.Pow(Points, 3);
        double unevenness = Math.Max(1, peakCharge / (0.6 + 2 * Math.Sqrt(ionsPerPoint)));
        return BandInErrors * RmsError(step) * unevenness + 3e-6 * Gamma * peakPotential / Box.Side;
    }

    /// <summary>
    /// The distance in L beyond which moves of a step in L count as dipoles. Null if they are too long for that.
    /// </summary>
    public double? DipoleReach(double step) =>
        HasDipoles && PairReach(step) / Box.Side is < 0.25 and var reach && DipoleError(step) < 2 * FieldError(step)
            ? reach
            : null;

    /// <summary>
    /// The rms error of ΔU among random ions, in kT, for a step in L. It is fitted to measured errors.
    /// </summary>
    public double RmsError(double step) =>
        DipoleReach(step) is null ? FieldError(step) : double.Hypot(FieldError(step), DipoleError(step));

    /// <summary>Within this, in a, moves are no dipoles: no pair may err by over a quarter of the band.</summary>
    public double PairReach(double step) =>
        Dipoles.Reach(step * Box.Side, BandInErrors / 4 * FieldError(step) / Gamma);

    // At the end of a batch.
    private double DipoleError(double step) =>
        Gamma * Dipoles.RmsError(Box, Plasma.Kappa, step * Box.Side, TypicalMetropolis.Acceptance(Gamma) * BatchMoves);

    private double FieldError(double step)
    {
        // Beyond 4.5 spacings the window's own aliasing shows, and a longer cut-off gains less.
        double aliasing = 2.9e-4 * Math.Sqrt(Spacing)
            * Math.Exp(-1.6 * (SpacingsPerCutoff - 3) + 0.85 * Math.Max(0, SpacingsPerCutoff - 4.5));

        // The errors are waves of about the mesh's spacing, so a shorter move feels only their slope.
        double reach = 2.5 * step * Points, felt = reach / Math.Sqrt(1 + reach * reach);
        const double Rounding = 3e-6;
        if (!HasMesh)
        {
            // Each of the r_c³ neighbours lacks up to P(1)/r_c.
            double cutoff = Cutoff * Box.Side, x = Plasma.Kappa * cutoff;
            double lacking = Math.Exp(-x) * (3 + x) / 2 * Math.Sqrt(cutoff) / Plasma.Stiffness;
            return Gamma * double.Hypot(0.6 * felt * lacking, Rounding);
        }

        double kink = Interaction.Of(Plasma).KinkError(Box, Spacing);
        return Gamma * double.Hypot(felt * double.Hypot(aliasing, kink), Rounding);
    }
}

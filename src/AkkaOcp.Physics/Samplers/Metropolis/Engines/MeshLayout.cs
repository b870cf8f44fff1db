using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Potentials;

namespace AkkaOcp.Physics.Samplers.Metropolis;

/// <summary>
/// The mesh, cut-off and batch of a cell, with models of their error and their cost. The choice follows from Γ, N and
/// the plasma alone, and never from a timing, so that a chain gives the same bits in every run.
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
    private const double BandInErrors = 8;

    /// <summary>
    /// The rms error of ΔU/Γ of a coarse mesh. At weak coupling the guard would bear far more, but the running energy
    /// would not.
    /// </summary>
    private const double WorstWithoutMesh = 3e-4;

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

    /// <summary>The modelled time of a move on one AVX-512 core.</summary>
    public double Nanoseconds
    {
        get
        {
            double near = 2 * (60 + 0.55 * Math.Pow(Cutoff * Box.Side, 3));

            // About 0.6 of the band's half-width is the share of moves that fall into it.
            double band = BandInErrors * RmsError(TypicalStep);
            double sums = Referee.TakesShortMoves(Gamma, Box, Plasma)
                ? 1.5
                : Referee.Cost(Referee.SinglePrecisionBand(Gamma, Box), band);
            double guard = Math.Min(1, 0.6 * band) * sums * Interaction.PairNanoseconds(Box) * Box.N;
            return (HasMesh ? 220 : 130) + near + SolveNanoseconds / BatchMoves + CorrectionNanoseconds * BatchMoves
                + guard;
        }
    }

    private Interaction Interaction => Interaction.Of(Plasma);

    /// <summary>h in a.</summary>
    private double Spacing => Box.Side / Points;

    private double SolveNanoseconds => HasMesh ? MeshGrid.SolveNanoseconds(Points) : 2.0 * Math.Pow(Box.N, 2 / 3.0);

    /// <summary>In L.</summary>
    private double TypicalStep => TypicalMetropolis.Step(Gamma, Box) / Box.Side;

    // A move meets half of the batch's accepted moves, each of which is two charges or one dipole. It is priced anew
    // if its own ion is among them.
    private double CorrectionNanoseconds => TypicalMetropolis.Acceptance(Gamma) * (!HasDipoles
        ? Interaction.PairNanoseconds(Box)
        : (Plasma.Kappa > 0 ? 0.24 : 0.15) + (300 + 8 * (1 + Interaction.PairNanoseconds(Box)) * NearIons) / Box.N);

    private double NearIons => Math.Pow(PairReach(TypicalStep), 3);

    /// <summary>The layout that the models rate fastest.</summary>
    public static MeshLayout ForMoves(double gamma, int n, Plasma plasma)
    {
        double strength = plasma.Strength(gamma);
        bool[] choices = plasma.Kappa > 0 ? [true, false] : [true];
        return (
            from hasMesh in choices
            from points in MeshGrid.Sizes
            from tenths in Enumerable.Range(28, 28)
            where tenths <= 2.5 * points
            let layout = new MeshLayout(strength, new Box(n), plasma, points, tenths / 10.0) { HasMesh = hasMesh }
            where hasMesh || layout.RmsError(1) < WorstWithoutMesh * strength
            from candidate in layout.Candidates()
            select candidate)
            .MinBy(layout => layout.Nanoseconds)!;
    }

    /// <summary>
    /// Mesh points a side for the total energy, which then errs by about 2e-7 Γ per ion. Null if the exact sum is done
    /// sooner than a mesh that is fine enough.
    /// </summary>
    public static int? PointsForEnergy(double gamma, int n, Plasma plasma)
    {
        // The waves that the mesh misses add up at random in a fluid: the error per ion is that of a ΔU over 2√N.
        var box = new Box(n);
        var interaction = Interaction.Of(plasma);
        bool mayFreeze = gamma >= Lattice.LeastCrystalGamma && !interaction.IsSmooth;
        bool Suffices(int points) => points >= (mayFreeze ? MeshGrid.PointsForBraggPeaks : 32)
            && box.Side / points < 1.15 && interaction.KinkError(box, box.Side / points) < 4e-7 * Math.Sqrt(n);
        return n < (mayFreeze ? 20_000 : 4000) ? null : MeshGrid.Sizes.FirstOrDefault(Suffices, MeshGrid.Sizes[^1]);
    }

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

    /// <summary>With the columns and the batch that suit the mesh and the cut-off.</summary>
    public MeshLayout Completed(double shareOfBatch = 1) => this with
    {
        ColumnsPerSide = Math.Max(4, (int)(Math.Clamp(Cutoff * Box.Side / 4.5, 1, 2) / Cutoff)),
        BatchMoves = 64
            * (int)Math.Max(1, Math.Round(shareOfBatch * Math.Sqrt(SolveNanoseconds / CorrectionNanoseconds) / 64)),
    };

    // The dipoles' error grows with the batch, so a shorter one than the fastest may do better.
    private IEnumerable<MeshLayout> Candidates()
    {
        yield return Completed();
        for (double share = 1; share > 0.3 && TypicalStep * Box.Side < 1.5; share *= 0.6)
        {
            MeshLayout layout = (this with { HasDipoles = true }).Completed(share);
            if (layout.DipoleReach(1.2 * TypicalStep) is not null)
                yield return layout;
        }
    }

    // In a. No one pair may err by more than a quarter of the band.
    private double PairReach(double step) =>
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

        return Gamma * double.Hypot(felt * double.Hypot(aliasing, Interaction.KinkError(Box, Spacing)), Rounding);
    }
}

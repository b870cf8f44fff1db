using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Samplers.Metropolis;

namespace AkkaOcp.Physics.Recipes;

/// <summary>What a Metropolis move costs with each engine and mesh, and which is the fastest.</summary>
internal sealed class MoveCosts(KernelTimes times)
{
    /// <summary>
    /// The rms error of ΔU/Γ of a coarse mesh. At weak coupling the guard would bear far more, but the running energy
    /// would not.
    /// </summary>
    private const double WorstWithoutMesh = 3e-4;

    /// <summary>The mesh, or null where direct sums are asked for or are faster.</summary>
    public MeshLayout? Choose(ChainSettings settings)
    {
        if (settings.Engine == EngineKind.Direct)
            return null;
        MeshLayout mesh = Fastest(settings.Gamma, settings.N, settings.Plasma);
        return settings.Engine == EngineKind.Mesh || Nanoseconds(mesh) < Nanoseconds(settings, null) ? mesh : null;
    }

    public MeshLayout Fastest(double gamma, int n, Plasma plasma)
    {
        double strength = plasma.Strength(gamma);
        bool[] choices = plasma.Kappa > 0 ? [true, false] : [true];
        MeshLayout fastest = (
            from hasMesh in choices
            from points in MeshGrid.Sizes
            from tenths in Enumerable.Range(28, 28)
            where tenths <= 2.5 * points
            let layout = new MeshLayout(strength, new Box(n), plasma, points, tenths / 10.0) { HasMesh = hasMesh }
            where hasMesh || layout.RmsError(1) < WorstWithoutMesh * strength
            from candidate in Candidates(layout)
            select candidate)
            .MinBy(Nanoseconds)!;
        return fastest with { EnergyPoints = EnergyMesh.Points(gamma, n, plasma) };
    }

    public double Nanoseconds(ChainSettings settings, MeshLayout? mesh) => mesh is not null
        ? Nanoseconds(mesh)
        : times.DirectMove.Fixed
            + times.DirectMove.PerPair * times.Pair(settings.Plasma, new Box(settings.N)) * settings.N;

    public double Nanoseconds(MeshLayout layout)
    {
        var (gamma, box, plasma, _, _) = layout;
        double near = 2 * (times.NearMove.Fixed + times.NearMove.PerIon * Math.Pow(layout.Cutoff * box.Side, 3));

        // About 0.6 of the band's half-width is the share of moves that fall into it.
        double band = MeshLayout.BandInErrors * layout.RmsError(layout.TypicalStep);
        double sums = Referee.TakesShortMoves(gamma, box, plasma)
            ? 1.5
            : Referee.Cost(Referee.SinglePrecisionBand(gamma, box), band);
        double guard = Math.Min(1, 0.6 * band) * sums * times.Pair(plasma, box) * box.N;
        return (layout.HasMesh ? times.MeshMove.WithMesh : times.MeshMove.Without) + near
            + Solve(layout) / layout.BatchMoves + Correction(layout) * layout.BatchMoves + guard;
    }

    /// <summary>With the columns and the batch that suit the mesh and the cut-off.</summary>
    public MeshLayout Completed(MeshLayout layout, double shareOfBatch = 1) => layout with
    {
        ColumnsPerSide = Columns.PerSideFor(layout.Cutoff, layout.Box),
        BatchMoves =
            64 * (int)Math.Max(1, Math.Round(shareOfBatch * Math.Sqrt(Solve(layout) / Correction(layout)) / 64)),
    };

    // The dipoles' error grows with the batch, so a shorter one than the fastest may do better.
    private IEnumerable<MeshLayout> Candidates(MeshLayout bare)
    {
        yield return Completed(bare);
        for (double share = 1; share > 0.3 && bare.TypicalStep * bare.Box.Side < 1.5; share *= 0.6)
        {
            MeshLayout layout = Completed(bare with { HasDipoles = true }, share);
            if (layout.DipoleReach(1.2 * bare.TypicalStep) is not null)
                yield return layout;
        }
    }

    private double Solve(MeshLayout layout) =>
        layout.HasMesh ? times.Solve(layout.Points) : 2.0 * Math.Pow(layout.Box.N, 2 / 3.0);

    // A move meets half of the batch's accepted moves, each of which is two charges or one dipole. It is priced anew
    // if its own ion is among them.
    private double Correction(MeshLayout layout)
    {
        double pair = times.Pair(layout.Plasma, layout.Box);
        return TypicalMetropolis.Acceptance(layout.Gamma) * (!layout.HasDipoles
            ? pair
            : (layout.Plasma.Kappa > 0 ? times.Dipole.Screened : times.Dipole.Plain)
                + (300 + 8 * (1 + pair) * Math.Pow(layout.PairReach(layout.TypicalStep), 3)) / layout.Box.N);
    }
}

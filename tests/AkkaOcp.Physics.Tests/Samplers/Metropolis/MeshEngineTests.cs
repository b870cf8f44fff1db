using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Recipes;
using AkkaOcp.Physics.Samplers.Metropolis;
using AkkaOcp.Physics.Tests.Support;

namespace AkkaOcp.Physics.Tests.Samplers.Metropolis;

public class MeshEngineTests
{
    [Theory]
    [InlineData(2, 1, StartKind.Random, Potential.Aaep)]
    [InlineData(37, 10, StartKind.Random, Potential.Aaep)]
    [InlineData(1024, 0.01, StartKind.Bcc, Potential.Aaep)]
    [InlineData(1024, 100, StartKind.Bcc, Potential.Aaep)]
    [InlineData(999, 100, StartKind.Random, Potential.Aaep)]
    [InlineData(4394, 1, StartKind.Random, Potential.Aaep)]
    [InlineData(4394, 10, StartKind.Bcc, Potential.Aaep)]
    [InlineData(8192, 100, StartKind.Bcc, Potential.Aaep)]
    [InlineData(500, 10, StartKind.Fcc, Potential.Ewald)]
    public void It_makes_the_direct_engines_moves_at_every_width(
        int n, double gamma, StartKind start, Potential potential)
    {
        var settings = new ChainSettings
        {
            Gamma = gamma,
            N = n,
            Start = start,
            Potential = potential,
            WarmupMoves = 20_000,
            BlockMoves = 20_000,
        };
        Outcome direct = Samples.Run(settings with { Engine = EngineKind.Direct }, 100_000);
        foreach (var width in Samples.Widths)
        {
            Outcome mesh = Samples.Run(settings with { Engine = EngineKind.Mesh }, 100_000, width: width);
            Assert.Equal(direct.Summary.Checksum, mesh.Summary.Checksum);
            Assert.Equal(direct.U, mesh.U, Math.Max(direct.UErr / 10, 1e-6 * Math.Abs(direct.U)));
            Assert.InRange(mesh.Summary.Guard.Recomputed, 1, mesh.Summary.Guard.Moves / 4);
        }
    }

    [Theory]
    [InlineData(Potential.Aaep, 0, null)]
    [InlineData(Potential.Aaep, 0, "6:1,8:2")]
    [InlineData(Potential.Ewald, 0.5, null)]
    public void So_it_does_with_short_moves_as_dipoles(Potential potential, double kappa, string? mixture)
    {
        var settings = new ChainSettings
        {
            Gamma = 100,
            N = 8192,
            Plasma = new Plasma(potential, kappa, mixture is null ? null : Mixture.FromSpec(mixture)),
            WarmupMoves = 10_000,
            BlockMoves = 10_000,
        };
        Outcome mesh = Samples.Run(settings with { Engine = EngineKind.Mesh }, 20_000);
        MeshLayout layout = CostModel.Current.Moves.Fastest(settings.Gamma, settings.N, settings.Plasma);
        Assert.NotNull(layout.DipoleReach(mesh.Summary.Step / layout.Box.Side));
        Outcome direct = Samples.Run(settings with { Engine = EngineKind.Direct }, 20_000);
        Assert.Equal(direct.Summary.Checksum, mesh.Summary.Checksum);

        // The errors of the moves add up at random between two pins, beside that of the mesh's total energy.
        double wander = layout.RmsError(mesh.Summary.Step / layout.Box.Side) * Math.Sqrt(20_000) / settings.N;
        Assert.Equal(direct.U, mesh.U, 3 * wander + 1e-6 * settings.Gamma);
    }

    [Fact]
    public void Without_the_guard_it_goes_astray()
    {
        var settings = new ChainSettings { Gamma = 100, N = 999, WarmupMoves = 20_000, Engine = EngineKind.Direct };
        Outcome unguarded = Samples.Run(
            settings, 100_000,
            (_, cell, guard) => new BatchedEngine(
                cell, EngineFactory.MeshField(cell, Samples.Layout(cell)), guard)
            { IsGuarded = false });
        Assert.NotEqual(Samples.Run(settings, 100_000).Summary.Checksum, unguarded.Summary.Checksum);
    }

    [Fact]
    public void A_band_that_is_too_narrow_widens_itself()
    {
        // The layout is told of a Γ a hundred times too small, and so is its band.
        var settings = new ChainSettings { Gamma = 1, N = 1000, WarmupMoves = 0 };
        MeshLayout layout = CostModel.Current.Moves.Fastest(1, 1000, Potential.Aaep);
        GuardReport report = Samples.Run(
            settings, 100_000,
            (_, cell, guard) =>
                new BatchedEngine(cell, EngineFactory.MeshField(cell, layout with { Gamma = 0.01 }), guard))
            .Summary.Guard;
        Assert.InRange(report.Band / layout.RmsError(0.4), 4, 16);
        Assert.InRange(report.WorstError / layout.RmsError(0.4), 1.5, 6);
    }

    // At 0.002 all ions are within one mesh spacing, which wraps the mesh's integers around.
    [Theory]
    [InlineData(0.002, 1)]
    [InlineData(0.1, 0.001)]
    [InlineData(0.1, 10)]
    [InlineData(0.5, 1)]
    public void A_clustered_start_changes_no_move(double extent, double gamma)
    {
        var settings = new ChainSettings { Gamma = gamma, N = 4100, Start = StartKind.Given, WarmupMoves = 20_000 };
        Configuration cluster = Samples.RandomIons(settings.N, 1, extent);
        Outcome direct = Samples.Run(settings with { Engine = EngineKind.Direct }, 20_000, given: cluster);
        Outcome mesh = Samples.Run(settings with { Engine = EngineKind.Mesh }, 20_000, given: cluster);
        Assert.Equal(direct.Summary.Checksum, mesh.Summary.Checksum);
        Assert.Equal(direct.U, mesh.U, 2e-5 * Math.Max(gamma, Math.Abs(direct.U)));
    }

    [Theory]
    [InlineData(100, EngineKind.Direct)]
    [InlineData(10_000, EngineKind.Mesh)]
    [InlineData(10_000_000, EngineKind.Mesh)]
    public void Auto_picks_by_size(int n, EngineKind engine) => Assert.All(
        new[] { 0.01, 1, 100 },
        gamma => Assert.Equal(engine, CostModel.Current.RecipeFor(new ChainSettings { Gamma = gamma, N = n }).Engine));
}

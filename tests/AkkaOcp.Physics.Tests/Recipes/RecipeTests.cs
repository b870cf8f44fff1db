using System.Globalization;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Recipes;

namespace AkkaOcp.Physics.Tests.Recipes;

public class RecipeTests
{
    private static readonly ChainSettings Open = new() { Gamma = 1, N = 256, Sampler = SamplerKind.Auto };

    // The lines were written by the last release that stored no recipes.
    [Fact]
    public void Runs_that_stored_no_recipe_get_the_choices_that_they_were_started_with()
    {
        Plasma[] plasmas =
        [
            Potential.Aaep, Potential.Ewald, new(Potential.Ewald, 1), new(Potential.Ewald, 4),
            new(Potential.Ewald, 0, new Mixture((1, 2), (3, 1))),
        ];

        IEnumerable<string> lines =
            from plasma in plasmas
            from gamma in new[] { 0.1, 10, 100, 400 }
            from n in new[] { 128, 2000, 54_000 }
            from sampler in new[] { SamplerKind.Metropolis, SamplerKind.Auto }
            let state = gamma > 200 && !plasma.IsMixed ? MatterState.Bcc : (MatterState?)null
            select Line(CostModel.BeforeRecipes.RecipeFor(
                new() { Gamma = gamma, N = n, Plasma = plasma, Sampler = sampler, State = state }));

        Assert.Equal(File.ReadLines(Path.Combine(AppContext.BaseDirectory, "Fixtures", "format-2-recipes.txt")), lines);
    }

    [Fact]
    public void A_chain_follows_its_recipe_whatever_the_model_would_choose_now()
    {
        var slowPairs = new CostModel(new KernelTimes { DirectMove = (1e6, 1) });
        ChainSettings settings = Open with { Sampler = SamplerKind.Metropolis };

        var chain = Chain.Begin(settings, slowPairs.RecipeFor(settings), null);
        chain.Advance(1000);

        Assert.Equal(EngineKind.Direct, Chain.Start(settings).Summary.Engine);
        Assert.Equal(EngineKind.Mesh, Chain.Resume(settings, chain.Checkpoint()).Summary.Engine);
    }

    // With the cut-off at 2.4 a, half of the states were accepted.
    [Fact]
    public void Long_steps_that_skip_the_mesh_keep_the_first_shell_among_the_near_pairs()
    {
        Recipe recipe = CostModel.Current.RecipeFor(
            new() { Gamma = 30, N = 4000, Potential = Potential.Ewald, Sampler = SamplerKind.Hybrid });

        Assert.InRange(recipe.Forces!.Cutoff * recipe.Forces.Box.Side, 2.7, 4.5);
    }

    [Fact]
    public void Resuming_refuses_the_settings_of_another_chain()
    {
        ChainCheckpoint checkpoint = Chain.Start(Open).Checkpoint();
        ChainSettings[] others =
        [
            Open with { Gamma = 2 }, Open with { N = 257 }, Open with { Seed = 2 }, Open with { Replica = 1 },
            Open with { Potential = Potential.Ewald }, Open with { Mixture = new((6, 1), (8, 1)) },
            Open with { Sampler = SamplerKind.Hybrid }, Open with { Engine = EngineKind.Mesh },
            Open with { BlockMoves = 1000 }, Open with { WarmupMoves = 0 }, Open with { Acceptance = 0.3 },
            Open with { State = MatterState.Fcc }, Open with { Start = StartKind.Tiled }, Open with { Kappa = 1 },
        ];

        Assert.All(others, other => Assert.Throws<ArgumentException>(() => Chain.Resume(other, checkpoint)));
    }

    [Fact]
    public void Resuming_may_name_what_was_chosen_and_change_the_estimator()
    {
        var chain = Chain.Start(Open);
        chain.Advance(5000);
        ChainSettings named = Open with { Sampler = chain.Summary.Sampler, Engine = chain.Summary.Engine };
        var resumed = Chain.Resume(named with { Estimator = EstimatorKind.Reduced }, chain.Checkpoint());

        chain.Advance(20_000);
        resumed.Advance(20_000);

        Assert.True(resumed.Recipe.IsReduced);
        Assert.Equal(chain.Summary.Checksum, resumed.Summary.Checksum);
    }

    [Theory]
    [InlineData(Potential.Aaep, 1, 1, "Ewald")]
    [InlineData(Potential.Ewald, 11, 1, "κ is 11")]
    [InlineData(Potential.Ewald, double.NaN, 1, "κ is NaN")]
    [InlineData(Potential.Ewald, 0, 101, "ratio")]
    public void A_plasma_that_cannot_run_names_its_problem(Potential potential, double kappa, double z, string named) =>
        Assert.Contains(
            named,
            (Open with { Potential = potential, Kappa = kappa, Mixture = new((1, 1), (z, 1)) }).Problem(),
            StringComparison.Ordinal);

    private static string Line(Recipe recipe) => string.Create(
        CultureInfo.InvariantCulture,
        $"{recipe.Sampler} {recipe.Engine} {recipe.VarianceTimesMoves:G6} {recipe.ControlGain:G6}"
        + $" {(recipe.Sampler == SamplerKind.Hybrid ? 0 : recipe.ControlInterval)}"
        + $" | {recipe.Forces?.Points} {recipe.Forces?.Cutoff:G6} {recipe.Forces?.IsFine} {recipe.Forces?.HasMesh}"
        + $" | {recipe.Moves[0]?.Points} {recipe.Moves[0]?.Cutoff:G6} {recipe.Moves[0]?.ColumnsPerSide}"
        + $" {recipe.Moves[0]?.BatchMoves} {recipe.Moves[0]?.HasDipoles} {recipe.Moves[0]?.EnergyPoints} |");
}

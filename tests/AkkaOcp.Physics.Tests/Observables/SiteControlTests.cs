using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Physics.Recipes;
using AkkaOcp.Physics.Tests.Support;
using MathNet.Numerics.Statistics;

namespace AkkaOcp.Physics.Tests.Observables;

public class SiteControlTests
{
    // The last cell is wider than the field reaches.
    [Theory]
    [InlineData(2, 40)]
    [InlineData(2, 3)]
    [InlineData(16, 10)]
    [InlineData(128, 1)]
    public void Its_mean_is_zero_where_displacements_wrap(int n, double gamma)
    {
        Configuration sites = Lattice.Bcc.Fill(Lattice.Bcc.CellsWithin(n));
        var chain = Chain.Start(new() { Gamma = gamma, N = n, Potential = Potential.Ewald, Start = StartKind.Bcc });
        var field = new DirectForces(new Cell(sites, gamma, Potential.Ewald, Processor.Width));
        var (control, carrying) = (new SiteControl(sites), new MovingIons(n));

        double[] means = [.. Enumerable.Range(1, 40_000 / n).Select(Sample).Chunk(1000 / n).Select(Enumerable.Average)];

        double error = means.StandardDeviation() / Math.Sqrt(means.Length);
        Assert.InRange(error, 0, 0.05);
        Assert.Equal(0, means.Mean(), 4 * error);

        double Sample(int index)
        {
            chain.Advance(4L * n * index);
            Configuration ions = chain.Checkpoint().Ions;
            field.Ions.Load(ions);
            field.Forces(near: true, smooth: true, new Crew(), CancellationToken.None);
            carrying.LoadForces(field.Ions, gamma);
            return control.Sum(carrying, ions) / n;
        }
    }

    [Theory]
    [InlineData(100, false)]
    [InlineData(150, true)]
    public void Only_a_crystal_that_can_last_has_it(double gamma, bool isUsed)
    {
        var settings = new ChainSettings { Gamma = gamma, N = 16, State = MatterState.Bcc };
        var cell = new Cell(Samples.RandomIons(16, 1), gamma, settings.Plasma, Processor.Width);
        var field = new DirectForces(cell);
        field.Ions.Load(cell.Ions);
        double energy = gamma * field.ForcesAndEnergy(new Crew(), CancellationToken.None);

        ReadOnlyMemory<double> sample =
            new ControlSums(cell, field, CostModel.Current.RecipeFor(settings).Controls, settings).Of(
                energy, new Crew(), CancellationToken.None);

        Assert.Equal(isUsed, sample.Span[ControlSums.Sites] != 0);
    }
}

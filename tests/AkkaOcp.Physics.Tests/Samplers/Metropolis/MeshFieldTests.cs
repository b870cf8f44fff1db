using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Recipes;
using AkkaOcp.Physics.Samplers.Metropolis;
using AkkaOcp.Physics.Tests.Support;

namespace AkkaOcp.Physics.Tests.Samplers.Metropolis;

public class MeshFieldTests
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    // The guard's band rests on this model, so it is checked over the range of layouts that can be chosen.
    [Theory]
    [InlineData(Potential.Aaep, 300, 16, 2.8, 0.5)]
    [InlineData(Potential.Aaep, 10_000, 16, 3.0, 0.5)]
    [InlineData(Potential.Aaep, 10_000, 32, 3.7, 0.004)]
    [InlineData(Potential.Aaep, 100_000, 48, 4.5, 0.007)]
    [InlineData(Potential.Aaep, 100_000, 96, 3.3, 0.5)]
    [InlineData(Potential.Ewald, 20_000, 16, 4.0, 0.5)]
    [InlineData(Potential.Ewald, 20_000, 16, 2.8, 0.01)]
    [InlineData(Potential.Ewald, 5000, 32, 3.5, 0.5)]
    [InlineData(Potential.Ewald, 20_000, 32, 4.5, 0.003)]
    [InlineData(Potential.Aaep, 100_000, 96, 5.5, 0.002)]
    [InlineData(Potential.Ewald, 20_000, 32, 5.0, 0.5)]
    [InlineData(Potential.Ewald, 20_000, 32, 5.5, 0.5)]
    [InlineData(Potential.Ewald, 60_000, 32, 5.5, 0.5)]
    [InlineData(Potential.Ewald, 100_000, 32, 5.5, 0.01)]
    [InlineData(Potential.Ewald, 20_000, 32, 5.5, 0.01)]
    [InlineData(Potential.Ewald, 20_000, 48, 5.5, 0.003)]
    public void The_error_of_a_move_is_as_modelled(Potential potential, int n, int points, double spacings, double step)
    {
        const int Moves = 512;
        var (cell, crew) = (new Cell(Samples.RandomIons(n, 1), 1, potential, Processor.Width), new Crew());
        MeshLayout layout =
            CostModel.Current.Moves.Completed(new(1, cell.Box, potential, points, spacings)) with
            {
                BatchMoves = Moves,
            };
        var (batch, homes, changes) = (new Batch(Moves), new Position[Moves], new double[Moves]);
        var stream = new RandomStream(new ChainSettings { Gamma = 1, N = n }, Purpose.MeasuredMoves);
        batch.Draw(stream, 0, Moves, n, (uint)(step * Position.Side), crew);
        double band = EngineFactory.MeshField(cell, layout).Evaluate(batch, homes, changes, crew);

        var referee = new Referee(cell);
        double rms = Math.Sqrt(batch.Moves
            .Select((move, m) =>
                cell.Coupling * changes[m] - referee.Exact(move.Ion, homes[m].Shifted(move.Shift), crew))
            .Average(error => error * error));
        Assert.InRange(band / rms, 8, 20);
    }

    [Theory]
    [InlineData(Potential.Aaep, 10_000, 1)]
    [InlineData(Potential.Aaep, 10_000, 100)]
    [InlineData(Potential.Aaep, 30_000, 10)]
    [InlineData(Potential.Ewald, 4001, 100)]
    public void The_total_energy_is_that_of_the_exact_sum(Potential potential, int n, double gamma)
    {
        var chain =
            Chain.Start(new ChainSettings { Gamma = gamma, N = n, Potential = potential, WarmupMoves = 30 * n });
        chain.Advance(0);
        Configuration ions = chain.Checkpoint().Ions;
        double exact = Energy.Exact(ions, potential, stop: Stop);
        Assert.Equal(exact, Energy.ByMesh(ions, potential, stop: Stop), 1e-6);
        foreach (var width in Samples.Widths)
        {
            var cell = new Cell(ions, gamma, potential, width);
            Assert.Equal(exact, EngineFactory.MeshField(cell, Samples.Layout(cell)).Energy(new Crew(), Stop), 1e-6);
        }
    }

    [Fact]
    public void So_is_that_of_a_crystal()
    {
        var chain =
            Chain.Start(new ChainSettings { Gamma = 200, N = 21_296, Start = StartKind.Bcc, WarmupMoves = 600_000 });
        chain.Advance(0);
        double exact = Energy.Exact(chain.Checkpoint().Ions, Potential.Aaep, stop: Stop);
        Assert.Equal(exact, ((MetropolisMemory)chain.Checkpoint().Cursor.Sampler).Energy.Total / 200 / 21_296, 1e-6);
    }

    [Fact]
    public void Columns_follow_from_the_positions_and_not_their_history()
    {
        // Coarse coordinates give many ties, and a corner of the box at first makes columns outgrow their room.
        var random = new Random(1);
        Position Coarse(Position p) => new(p.X, p.Y & 0xF800_0000, p.Z & 0xFC00_0000);
        Configuration ions = Samples.RandomIons(2000, 1, extent: 0.3);
        var columns = new Columns(ions, 4);
        for (int move = 0; move < 20_000; move++)
        {
            int ion = random.Next(ions.Count);
            Position to = Coarse(Samples.RandomPoint(random, move < 10_000 ? 1 : 0.2));
            for (int slab = 0; slab < 3; slab++)
                columns.Move(ions[ion], to, slab, 3);
            ions[ion] = to;
        }

        var rebuilt = new Columns(ions, 4);
        for (int index = 0; index < columns.Count; index++)
            Assert.Equal(Contents(rebuilt[index]), Contents(columns[index]));
    }

    private static (Position Ion, int Rank)[] Contents(Column column) =>
        [.. Enumerable.Range(column.First, column.End - column.First)
            .Select(i => (column[i], column.Rank(column[i]) - column.First))];
}

using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Potentials;
using AkkaOcp.Physics.Tests.Support;

namespace AkkaOcp.Physics.Tests.Fields;

public class ForceFieldTests
{
    [Theory]
    [InlineData(Potential.Aaep)]
    [InlineData(Potential.Ewald)]
    public void Direct_forces_are_the_exact_ones_at_every_length_and_width(Potential potential)
    {
        foreach (int n in Enumerable.Range(2, 34).Append(2003))
            AssertExact(Samples.RandomIons(n, n), potential, cell => new DirectForces(cell), 3e-6, 1e-12);
    }

    [Theory]
    [InlineData(Potential.Ewald, 2, 16, false, 1)]
    [InlineData(Potential.Ewald, 37, 16, false, 1)]
    [InlineData(Potential.Ewald, 901, 16, false, 1)]
    [InlineData(Potential.Ewald, 901, 32, true, 1)]
    [InlineData(Potential.Ewald, 5003, 32, false, 1)]
    [InlineData(Potential.Ewald, 1500, 32, true, 0.6)]
    [InlineData(Potential.Aaep, 3001, 48, true, 1)]
    public void Mesh_forces_are_the_exact_ones_at_every_width(
        Potential potential, int n, int points, bool isFine, double extent)
    {
        // A mesh's errors go as 1/h for the energy and 1/h² for the force, which shows in the smallest cells.
        double scale = Math.Max(1, 0.5 * points / new Box(n).Side);
        AssertExact(
            Samples.RandomIons(n, n, extent),
            potential,
            cell => new ForceLayout(cell.Box, points, isFine ? 5.25 : 4.5, isFine).Build(cell),
            (isFine && potential == Potential.Ewald ? 4e-5 : 3e-4) * scale * scale,
            3e-6 * scale * Math.Max(1, 10 / Math.Sqrt(n)));
    }

    [Fact]
    public void The_forces_of_one_large_configuration_have_their_stated_accuracy()
    {
        // The AAEP is the worse case, and most so in the smallest cell that is given to the mesh.
        Configuration ions = Samples.RandomIons(100_001, 8);
        Force[] exact =
            [.. Enumerable.Range(0, 500).Select(ion => AaepForces<Double256>.On(ions, ion, (0, ions.Count)))];

        Assert.InRange(RmsError(exact, Forces.ByMesh(ions, Potential.Aaep, new Crew())), 1e-8, 1e-4);
    }

    [Theory]
    [InlineData(false, 2500)]
    [InlineData(true, 30_000)]
    public void A_crew_and_an_abandoned_sum_change_no_bit(bool byMesh, int n)
    {
        var cell = new Cell(Samples.RandomIons(n, 2), 1, Potential.Ewald, Processor.Width);
        IForceField Build() => byMesh ? new ForceLayout(cell.Box, 64, 4.5, false).Build(cell) : new DirectForces(cell);
        var (energy, forces) = Evaluate(Build(), cell, new Crew());

        IForceField field = Build();
        using var stop = new CancellationTokenSource();
        stop.CancelAfter(1);
        void SumUntilStopped()
        {
            field.Ions.Load(cell.Ions);
            while (true)
                field.ForcesAndEnergy(new Crew(), stop.Token);
        }

        Assert.Throws<OperationCanceledException>(SumUntilStopped);
        var shared = Samples.WithCrew(2, crew => Evaluate(field, cell, crew));
        Assert.Equal(energy, shared.Energy);
        Assert.Equal(forces, shared.Forces);
    }

    private static (double Energy, Force[] Forces) Evaluate(IForceField field, Cell cell, Crew crew)
    {
        field.Ions.Load(cell.Ions);
        return (field.ForcesAndEnergy(crew, CancellationToken.None), field.Ions.ForcesByIon(cell.Ions.Count));
    }

    private static void AssertExact(
        Configuration ions, Potential potential, Func<Cell, IForceField> build, double ofForce, double ofEnergy)
    {
        Force[] exact = Forces.Of(ions, potential, new Crew());
        double u = Energy.Exact(ions, potential);
        foreach (VectorWidth width in Samples.Widths)
        {
            var cell = new Cell(ions, 1, potential, width);
            var (energy, forces) = Evaluate(build(cell), cell, new Crew());
            Assert.InRange(RmsError(exact, forces), 0, ofForce);
            Assert.Equal(u, energy / ions.Count, ofEnergy * Math.Max(1, u));
        }
    }

    // Relative where a close pair makes the force large, since single precision is.
    private static double RmsError(Force[] exact, Force[] forces) => Math.Sqrt(exact.Zip(forces, (a, b) =>
        Square(new(a.X - b.X, a.Y - b.Y, a.Z - b.Z)) / Math.Max(1, Square(a))).Average());

    private static double Square(Force f) => f.X * f.X + f.Y * f.Y + f.Z * f.Z;
}

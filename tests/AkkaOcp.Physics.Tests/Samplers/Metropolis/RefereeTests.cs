using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Potentials;
using AkkaOcp.Physics.Samplers.Metropolis;
using AkkaOcp.Physics.Tests.Support;

namespace AkkaOcp.Physics.Tests.Samplers.Metropolis;

public class RefereeTests
{
    [Theory]
    [InlineData(300, Potential.Aaep)]
    [InlineData(300, Potential.Ewald)]
    [InlineData(10_000, Potential.Aaep)]
    [InlineData(10_000, Potential.Ewald)]
    [InlineData(200_000, Potential.Aaep)]
    [InlineData(200_000, Potential.Ewald)]
    public void Single_precision_errs_by_a_small_part_of_its_band(int n, Potential potential)
    {
        Configuration ions = Samples.RandomIons(n, seed: n);
        foreach (var width in Samples.Widths)
        {
            var cell = new Cell(ions, 1, potential, width);
            var (referee, crew, random) = (new Referee(cell), new Crew(), new Random(1));
            double[] errors =
            [
                .. from ion in Enumerable.Range(0, 100)
                   let to = ions[ion].Shifted(Samples.RandomPoint(random, ion % 2 == 0 ? 1 : 0.3 / cell.Box.Side))
                   select referee.Fast(ion, to, crew) - referee.Exact(ion, to, crew),
            ];

            double rms = Math.Sqrt(errors.Average(error => error * error));
            Assert.InRange(Referee.SinglePrecisionBand(cell.Gamma, cell.Box) / rms, 15, 100);
        }
    }

    [Theory]
    [InlineData(6001, 0.25)]
    [InlineData(6001, 0.9)]
    [InlineData(200_003, 0.01)]
    [InlineData(200_003, 0.25)]
    [InlineData(200_003, 0.9)]
    public void The_sum_for_short_moves_errs_no_more_than_its_model_says(int n, double length)
    {
        Configuration ions = Samples.RandomIons(n, seed: n);
        foreach (var width in Samples.Widths)
        {
            var cell = new Cell(ions, 10, Potential.Aaep, width);
            var (referee, crew, unit) = (new Referee(cell), new Crew(), length / cell.Box.Side);
            double[] errors =
            [
                .. from ion in Enumerable.Range(n - 60, 60)
                   let to = ions[ion].Shifted(Position.FromFractions(
                       0.8 * unit * Math.Cos(ion), -0.6 * unit, 0.8 * unit * Math.Sin(ion)))
                   let exact = referee.Exact(ion, to, crew)
                   select (referee.Short(ion, to, crew) - exact) / (cell.Gamma + Math.Abs(exact)),
            ];

            double rms = Math.Sqrt(errors.Average(error => error * error));
            Assert.InRange(rms / ShortMove.RmsError(cell.Box, length), 0, 1.3);
        }
    }
}

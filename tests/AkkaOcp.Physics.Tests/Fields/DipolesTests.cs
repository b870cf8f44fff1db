using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Tests.Support;

namespace AkkaOcp.Physics.Tests.Fields;

public class DipolesTests
{
    private const int Accepted = 701;

    [Theory]
    [InlineData(10_000, 0.15, Potential.Aaep, 0, null)]
    [InlineData(10_000, 0.5, Potential.Ewald, 0, null)]
    [InlineData(300_000, 0.5, Potential.Aaep, 0, null)]
    [InlineData(10_000, 0.15, Potential.Aaep, 0, "6:1,8:1")]
    [InlineData(10_000, 0.15, Potential.Ewald, 0.1, null)]
    [InlineData(10_000, 0.15, Potential.Ewald, 0.3, "6:1,8:1")]
    public void They_err_as_their_model_says(int n, double step, Potential potential, double kappa, string? mixture)
    {
        var plasma = new Plasma(potential, kappa, mixture is null ? null : Mixture.FromSpec(mixture));
        double model = Dipoles.RmsError(new Box(n), kappa, step, Accepted);
        foreach (double[] errors in Errors(n, step, plasma, Dipoles.Reach(step, model)))
        {
            // The rms of 100 errors is uncertain by 7%. With screening the model is that of the worst place, a face.
            Assert.InRange(Math.Sqrt(errors.Average(error => error * error)) / model, kappa > 0 ? 0.25 : 0.6, 1.21);
            Assert.InRange(errors.Max(Math.Abs) / model, 0, 4.5);
        }
    }

    [Fact]
    public void Under_strong_screening_no_pair_errs_beyond_the_tolerance()
    {
        const double Tolerance = 1e-5;
        var plasma = new Plasma(Potential.Ewald, 1);
        foreach (double[] errors in Errors(10_000, 0.15, plasma, Dipoles.Reach(0.15, Tolerance)))
            Assert.InRange(errors.Max(Math.Abs), 1e-9, Tolerance);
    }

    [Fact]
    public void With_every_pair_near_they_give_the_sum_over_the_ends()
    {
        foreach (double[] errors in Errors(10_000, 0.5, Potential.Aaep, 40))
            Assert.InRange(errors.Max(Math.Abs), 0, 2e-6);
    }

    // Of ΔU/Γ against the plain pair terms, at each width. The moves fill no whole number of vectors.
    private static IEnumerable<double[]> Errors(int n, double step, Plasma plasma, double reach)
    {
        Configuration ions = Samples.RandomIons(n, seed: n);
        foreach (var width in Samples.Widths)
        {
            var (cell, random) = (new Cell(ions, 1, plasma, width), new Random(1));
            uint Offset() => (uint)(int)((2 * random.NextDouble() - 1) * step / cell.Box.Side * Position.Side);
            Position End(int ion) => ions[ion].Shifted(new(Offset(), Offset(), Offset()));
            var moves = new AcceptedMoves(Accepted + 20, cell);
            moves.Clear(reach / cell.Box.Side);
            for (int m = 0; m < Accepted + 20; m++)
                moves.Add(13 * m, ions[13 * m], End(13 * m));

            double Plain(Position at) => Enumerable.Range(3, Accepted).Sum(m => cell.Charges.Of(13 * m)
                * (cell.Sums.Plain(at, moves.To(m)) - cell.Sums.Plain(at, moves.From(m))));
            yield return
            [
                .. from ion in Enumerable.Range(0, 100).Select(m => 13 * m + 1)
                   let to = End(ion)
                   let plain = Plain(to) - Plain(ions[ion])
                   select cell.Coupling * (moves.Correction(3, 3 + Accepted, ions[ion], to) - plain),
            ];
        }
    }
}

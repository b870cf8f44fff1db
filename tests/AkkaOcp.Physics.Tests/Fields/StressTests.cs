using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Tests.Support;
using MathNet.Numerics;

namespace AkkaOcp.Physics.Tests.Fields;

public class StressTests
{
    [Theory]
    [InlineData(0, false)]
    [InlineData(1.5, true)]
    public void The_virial_is_the_slope_of_a_sheared_cell_s_energy(double kappa, bool isMixed)
    {
        const int N = 41;
        const double Strain = 1e-5;
        Configuration ions = Samples.RandomIons(N, 5);
        var plasma = new Plasma(Potential.Ewald, kappa, isMixed ? new((1, 2), (3, 1)) : null);

        // Each keeps the volume, and goes with one of the five traceless parts.
        double root = Math.Sqrt(12);
        double[][] strains =
        [
            [0, 1, 0, 0, 0, 0, 0, 0, 0], [0, 0, 1, 0, 0, 0, 0, 0, 0], [0, 0, 0, 0, 0, 1, 0, 0, 0],
            [0.5, 0, 0, 0, -0.5, 0, 0, 0, 0], [1 / root, 0, 0, 0, 1 / root, 0, 0, 0, -2 / root],
        ];
        double[] slopes = [.. strains.Select(strain =>
            (Sheared(ions, plasma, strain, -Strain) - Sheared(ions, plasma, strain, Strain)) / (2 * Strain))];

        Assert.All(Samples.Widths, width =>
        {
            var cell = new Cell(ions, 1, plasma, width);
            IMeshField field = new ForceLayout(cell.Box, 16, 6.5, IsFine: true).Build(cell);
            field.Ions.Load(ions);
            Stress virial = field.ForcesAndStress(new Crew(), TestContext.Current.CancellationToken);
            Assert.All(slopes, (slope, shear) => Assert.Equal(slope, virial[shear], 2e-4 * slopes.Max(Math.Abs)));
        });
    }

    // Ewald's sum by the book, without the terms that a shear leaves alone.
    private static double Sheared(Configuration ions, Plasma plasma, double[] strain, double size)
    {
        var (side, kappa, charges) = (new Box(ions.Count).Side, plasma.Kappa, plasma.Charges(ions.Count));
        double alpha = 4 / side, sum = 0;
        double[] Moved(double[] v, double by, bool transposed) => [.. Enumerable.Range(0, 3).Select(i =>
            v[i] + by * Enumerable.Range(0, 3).Sum(j => strain[transposed ? 3 * j + i : 3 * i + j] * v[j]))];
        double[][] Cube(int reach) =>
            [.. from a in Steps(reach) from b in Steps(reach) from c in Steps(reach) select new double[] { a, b, c }];
        double[][] at =
            [.. Enumerable.Range(0, ions.Count).Select(i => ions[i].ToFractions())
                .Select(p => new[] { p.X, p.Y, p.Z })];
        double[][] images = Cube(1);
        for (int i = 0; i < ions.Count; i++)
        {
            for (int j = 0; j < i; j++)
            {
                foreach (double[] image in images)
                {
                    double[] apart =
                        [.. image.Select((n, axis) => n + Math.IEEERemainder(at[i][axis] - at[j][axis], 1))];
                    double r = side * Math.Sqrt(Moved(apart, size, false).Sum(x => x * x)), shift = kappa / (2 * alpha);
                    sum += charges.Of(i) * charges.Of(
                        j) / (2 * r) * (Math.Exp(kappa * r) * SpecialFunctions.Erfc(alpha * r + shift)
                        + Math.Exp(-kappa * r) * SpecialFunctions.Erfc(alpha * r - shift));
                }
            }
        }

        foreach (double[] wave in Cube(5).Where(n => n.Any(x => x != 0)))
        {
            double square = Math.Pow(2 * Math.PI / side, 2) * Moved(wave, -size, true).Sum(x => x * x) + kappa * kappa;
            double[] phases = [.. at.Select(p => 2 * Math.PI * (p[0] * wave[0] + p[1] * wave[1] + p[2] * wave[2]))];
            double Part(Func<double, double> of) => phases.Select((phase, i) => charges.Of(i) * of(phase)).Sum();
            sum += 2 * Math.PI / Math.Pow(side, 3) * Math.Exp(-square / (4 * alpha * alpha)) / square
                * (Math.Pow(Part(Math.Cos), 2) + Math.Pow(Part(Math.Sin), 2));
        }

        return sum;

        static IEnumerable<int> Steps(int reach) => Enumerable.Range(-reach, 2 * reach + 1);
    }
}

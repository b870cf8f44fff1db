using AkkaOcp.Physics.Potentials;
using AkkaOcp.Physics.Tests.Support;
using CsCheck;

namespace AkkaOcp.Physics.Tests.Potentials;

public class PairSumsTests
{
    private static readonly Gen<Position> AnyPosition = Gen.Select(
        Gen.UInt.Uniform, Gen.UInt.Uniform, Gen.UInt.Uniform, (x, y, z) => new Position(x, y, z));

    [Fact]
    public void The_two_image_formula_equals_the_sum_over_all_images()
    {
        PairSums sums = PairSums.For<Aaep>(Samples.Widths[0]);
        Gen.Select(AnyPosition, AnyPosition).Sample(
            (a, b) =>
            {
                const double Rm = Box.ReachPerSide;
                double expected = ImagesInSphere(a, b).Sum(r => 1 / r + r * r / (2 * Rm * Rm * Rm) - 1.5 / Rm);
                Assert.Equal(expected, sums.Plain(a, b), 1e-12 * (1 + expected));
            },
            seed: "0000000000a1", iter: 5000, threads: 1);
    }

    [Theory]
    [InlineData(Potential.Aaep)]
    [InlineData(Potential.Ewald)]
    public void Vector_sums_equal_scalar_ones_for_every_length(Potential potential)
    {
        var random = new Random(5);
        Configuration ions = Samples.RandomIons(80, 1);
        foreach (PairSums sums in Samples.Widths.Select(width => Interaction.Of(potential).Sums(new(80), width)))
        {
            for (int end = 0; end <= ions.Count; end++)
            {
                int start = random.Next(end / 4 + 1), skip = random.Next(ions.Count);
                Position from = ions[skip], to = Samples.RandomPoint(random), at = Samples.RandomPoint(random);
                int[] range = [.. Enumerable.Range(start, end - start)];
                double change =
                    range.Where(j => j != skip).Sum(j => sums.Plain(to, ions[j]) - sums.Plain(from, ions[j]));
                double byDipoles = range.Sum(
                    j => ((j - start) % 2 * 2 - 1) * (sums.Plain(to, ions[j]) - sums.Plain(at, ions[j])));

                Assert.Equal(change, sums.ExactChange(ions, start, end, skip, from, to), 1e-10);
                Assert.Equal(change, sums.FastChange(ions, start, end, skip, from, to), 5e-5);
                Assert.Equal(byDipoles, sums.FastChangeOfEnds(ions, start, end, at, to), 5e-5);
                Assert.Equal(range.Sum(j => sums.Plain(at, ions[j])), sums.ExactPotential(ions, start, end, at), 1e-10);
            }
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(37)]
    [InlineData(301)]
    public void Ns_counts_the_central_ion_and_every_image(int n)
    {
        Configuration ions = Samples.RandomIons(n, 2);
        int expected = Enumerable.Range(0, n).Sum(j => ImagesInSphere(ions[1], ions[j]).Count());
        Assert.Equal(expected, Energy.IonsInSphere(ions, 1));
        Assert.All(
            Samples.Widths,
            width => Assert.Equal(expected, PairSums.For<Aaep>(width).CountInSphere(ions, ions[1])));
    }

    private static IEnumerable<double> ImagesInSphere(Position a, Position b)
    {
        var (p, q) = (a.ToFractions(), b.ToFractions());
        int[] shifts = [-1, 0, 1];
        return from i in shifts
               from j in shifts
               from k in shifts
               let r = double.Hypot(double.Hypot(p.X - q.X + i, p.Y - q.Y + j), p.Z - q.Z + k)
               where r < Box.ReachPerSide
               select r;
    }
}

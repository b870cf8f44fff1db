using System.Numerics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Physics.Tests.Support;

namespace AkkaOcp.Physics.Tests.Observables;

public class StructureKernelTests
{
    [Theory]
    [InlineData(2, 1)]
    [InlineData(37, 1)]
    [InlineData(1500, 1)]
    [InlineData(2700, 1)]
    [InlineData(20_011, 1)]
    [InlineData(5000, 0.05)]
    public void Neighbour_counts_equal_those_over_all_pairs(int n, double extent)
    {
        Configuration ions = Samples.RandomIons(n, n, extent);
        var bins = new RadialBins(new Box(n));
        var grid = new NeighbourGrid(bins.Box, bins.Range);
        grid.Fill(ions);
        int stride = 1 + n / 200, first = stride / 2, centres = (n - first + stride - 1) / stride;
        double[] distances = [.. Enumerable.Range(0, centres)
            .SelectMany(c => Distances(ions, grid.Sorted[first + c * stride])).Order()];

        var kernels =
            new[] { NeighbourCounts<Float128>.Add, NeighbourCounts<Float256>.Add, NeighbourCounts<Float512>.Add };
        foreach (var add in kernels)
        {
            var counts = new long[bins.Count];
            add(grid, bins, grid.Sorted, first, stride, centres, counts);
            counts[0] -= centres;

            // Only a pair within single precision of an edge may fall on its other side.
            for (int edge = 1; edge <= bins.Count; edge++)
                Assert.InRange(counts[..edge].Sum(), Within(edge * (1 - 1e-6)), Within(edge * (1 + 1e-6)));
        }

        int Within(double edge) => ~Array.BinarySearch(distances, edge * bins.Width);
    }

    [Theory]
    [InlineData(2, 1, 0, 0)]
    [InlineData(37, 3, 3, 1)]
    [InlineData(256, 0, 5, 2)]
    [InlineData(1001, 217, 31, 100)]
    public void Density_waves_equal_the_plain_sum_over_all_48_vectors(int n, uint a, uint b, uint c)
    {
        Configuration ions = Samples.RandomIons(n, 5);
        long[][] orders = [[a, b, c], [a, c, b], [b, a, c], [b, c, a], [c, a, b], [c, b, a]];
        int[] signs = [1, -1];
        double plain = (from k in orders
                        from x in signs
                        from y in signs
                        from z in signs
                        select PlainStructureFactor(ions, x * k[0], y * k[1], z * k[2])).Average();
        Assert.Equal(plain, DensityWaves<Float128>.StructureFactor(ions, (a, b, c)), 5e-6);
        Assert.Equal(plain, DensityWaves<Float256>.StructureFactor(ions, (a, b, c)), 5e-6);
        Assert.Equal(plain, DensityWaves<Float512>.StructureFactor(ions, (a, b, c)), 5e-6);
    }

    [Fact]
    public void A_lattice_scatters_at_its_Bragg_peaks_alone()
    {
        Configuration ions = Lattice.Bcc.Fill(30);
        Assert.Equal(1, DensityWaves<Float256>.StructureFactor(ions, (30, 30, 0)) / ions.Count, 1e-5);
        Assert.InRange(DensityWaves<Float256>.StructureFactor(ions, (30, 0, 0)), 0, 1e-12 * ions.Count);
        Assert.InRange(DensityWaves<Float256>.StructureFactor(ions, (1, 0, 0)), 0, 1e-12 * ions.Count);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(100)]
    [InlineData(30_000)]
    public void Shells_hold_every_vector_up_to_10_once_and_know_their_mean_length(int n)
    {
        var box = new Box(n);
        double unit = 2 * Math.PI / box.Side;
        int reach = (int)(10 / unit);
        var copies = new long[3 * reach * reach + 1];
        foreach (var (a, b, c) in Cube(reach))
            copies[a * a + b * b + c * c]++;

        WaveShell[] shells = WaveShell.Of(box);
        Assert.Equal(new WaveShell(1, 1), shells[0]);
        Assert.Equal(
            Enumerable.Range(1, copies.Length - 1).Where(n2 => copies[n2] > 0 && unit * Math.Sqrt(n2) <= 10),
            shells.SelectMany(Squares).Where(n2 => copies[n2] > 0));
        Assert.All(shells, shell => Assert.Equal(
            unit * Squares(shell).Sum(n2 => copies[n2] * Math.Sqrt(n2)) / Squares(shell).Sum(n2 => copies[n2]),
            shell.MeanK(box), 1e-3));

        static IEnumerable<int> Squares(WaveShell shell) => Enumerable.Range(shell.First, shell.Last - shell.First + 1);
    }

    [Fact]
    public void Every_vector_of_a_shell_is_drawn_equally_often()
    {
        const int DrawsPerVector = 2000;
        var shell = new WaveShell(25, 27);
        var expected = Cube(5).Where(n => n.A * n.A + n.B * n.B + n.C * n.C is >= 25 and <= 27)
            .CountBy(n => ((uint)Math.Abs(n.A), (uint)Math.Abs(n.B), (uint)Math.Abs(n.C))).ToDictionary();
        var random = new SplitMix(1);
        var drawn = Enumerable.Range(0, DrawsPerVector * expected.Values.Sum())
            .CountBy(_ => shell.Draw(ref random)).ToList();
        Assert.Equal(expected.Count, drawn.Count);
        Assert.All(
            drawn, star => Assert.Equal(DrawsPerVector * expected[star.Key], star.Value, 4 * Math.Sqrt(star.Value)));
    }

    [Theory]
    [InlineData(2, 26, 9)]
    [InlineData(1000, 202, 86)]
    [InlineData(1_000_000, 250, 120)]
    public void The_grids_of_stored_runs_stay_as_they_are(int n, int bins, int shells) =>
        Assert.Equal((bins, shells), (new RadialBins(new Box(n)).Count, WaveShell.Of(new Box(n)).Length));

    [Fact]
    public void A_sample_can_be_abandoned()
    {
        var measurement = new StructureMeasurement(new ChainSettings { Gamma = 1, N = 50 });
        var moment = new Moment(Samples.RandomIons(50, 1), 0, default, new Crew(), new(canceled: true));
        Assert.Throws<OperationCanceledException>(() => measurement.Sample(moment));
    }

    private static IEnumerable<(int A, int B, int C)> Cube(int reach)
    {
        IEnumerable<int> axis = Enumerable.Range(-reach, 2 * reach + 1);
        return from a in axis from b in axis from c in axis select (a, b, c);
    }

    private static IEnumerable<double> Distances(Configuration ions, Position at) =>
        from other in Enumerable.Range(0, ions.Count).Select(ion => ions[ion])
        let x = (double)(int)(other.X - at.X)
        let y = (double)(int)(other.Y - at.Y)
        let z = (double)(int)(other.Z - at.Z)
        let r = Math.Sqrt(x * x + y * y + z * z) / Position.Side * new Box(ions.Count).Side
        where r is > 0 and < 11
        select r;

    private static double PlainStructureFactor(Configuration ions, long a, long b, long c)
    {
        Complex density = 0;
        for (int ion = 0; ion < ions.Count; ion++)
        {
            var (x, y, z) = ions[ion].ToFractions();
            density += Complex.FromPolarCoordinates(1, 2 * Math.PI * (a * x + b * y + c * z));
        }

        return density.Magnitude * density.Magnitude / ions.Count;
    }
}

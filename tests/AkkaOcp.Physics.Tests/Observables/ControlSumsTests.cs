using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Physics.Potentials;
using AkkaOcp.Physics.Tests.Support;
using Complex = System.Numerics.Complex;
using Vec = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace AkkaOcp.Physics.Tests.Observables;

public class ControlSumsTests
{
    private const double Gamma = 0.7;

    // The fields are written out from their definition, and their divergence is taken numerically. The Ewald cell is
    // small, so the tolerance is that of the multipoles beyond the cubic one.
    [Theory]
    [InlineData(Potential.Aaep, 9, 2e-5)]
    [InlineData(Potential.Aaep, 131, 2e-5)]
    [InlineData(Potential.Ewald, 131, 1e-4)]
    public void Each_sum_is_the_divergence_of_its_field_plus_its_work(Potential potential, int n, double tolerance)
    {
        Configuration ions = Equilibrated(potential, n);
        double[] expected = PlainSums(ions, potential);
        for (int m = 0; m < ControlSums.Radial && n < 100; m++)
        {
            expected[ControlSums.Along + m] += expected[ControlSums.Across + m];
            expected[ControlSums.Across + m] = 0;
        }

        foreach (VectorWidth width in Samples.Widths)
        {
            double[] sample = Sample(new Cell(ions, Gamma, potential, width), new Crew());
            for (int i = ControlSums.SmoothForce; i < ControlSums.Mesh; i++)
                Assert.Equal(expected[i], sample[i], tolerance);
        }

        Assert.True(expected.Count(sum => Math.Abs(sum) > 10 * tolerance) >= 12);
    }

    [Theory]
    [InlineData(0, null)]
    [InlineData(0.7, "1:2,3:1")]
    public void The_term_of_the_mesh_is_the_sum_over_its_waves(double kappa, string? mixture)
    {
        var plasma = new Plasma(Potential.Ewald, kappa, Mixture.FromSpec(mixture));
        var cell = new Cell(Samples.RandomIons(300, 5), Gamma, plasma, Processor.Width);
        var field = new DirectForces(cell);
        field.Ions.Load(cell.Ions);
        field.ForcesAndEnergy(new Crew(), CancellationToken.None);
        Force[] forces = field.Ions.ForcesByIon(300);
        double sum = 0, unit = 2 * Math.PI / cell.Box.Side, sigma = 0.22 * 4, own = 300 * cell.Charges.MeanSquare;
        IEnumerable<int> steps = Enumerable.Range(-7, 15);
        foreach (var (a, b, c) in from a in steps from b in steps from c in steps select (a, b, c))
        {
            Complex density = 0, work = 0;
            for (int ion = 0; ion < 300; ion++)
            {
                var (at, f) = (cell.Ions[ion], forces[ion]);
                var wave = Complex.FromPolarCoordinates(
                    cell.Charges.Of(ion),
                    2 * Math.PI * ((double)a * at.X + (double)b * at.Y + (double)c * at.Z) / Position.Side);
                (density, work) = (density + wave, work + wave * Gamma * unit * (a * f.X + b * f.Y + c * f.Z));
            }

            double k2 = unit * unit * (a * a + b * b + c * c), q2 = k2 + kappa * kappa;
            double weight = k2 == 0 ? 0 : Math.Exp(-k2 * sigma * sigma) / (q2 * (q2 + 3 * Gamma * own / 300));
            sum += weight * (k2 * (own - Math.Pow(density.Magnitude, 2))
                - (Complex.Conjugate(density) * work).Imaginary) / (300 * 300);
        }

        foreach (VectorWidth width in Samples.Widths)
        {
            double[] sample = Sample(new Cell(cell.Ions, Gamma, plasma, width), new Crew(), new(4, 6, true, 0, 16));
            Assert.Equal(sum, sample[ControlSums.Mesh], 3e-4 * Math.Abs(sum));
        }
    }

    // Only the direct field has no lists to lend.
    [Theory]
    [InlineData(null, 2.6)]
    [InlineData("1:2,3:1", 2.6)]
    [InlineData(null, 4.3)]
    public void The_force_field_s_lists_give_the_same_sums(string? mixture, double cutoff)
    {
        var plasma = new Plasma(Potential.Ewald, 0, Mixture.FromSpec(mixture));
        Configuration ions = Equilibrated(Potential.Ewald, 701);
        var layout = new ControlLayout(cutoff, ControlSums.Radial, true, 2, 0);
        foreach (VectorWidth width in Samples.Widths)
        {
            var cell = new Cell(ions, Gamma, plasma, width);
            double[] own = Sample(cell, new Crew(), layout);
            double[] lent = Sample(cell, new Crew(), layout, new ForceLayout(cell.Box, 16, 5, true).Build(cell));

            Assert.All(own.Index(), sum => Assert.Equal(sum.Item, lent[sum.Index], 1e-4));
            Assert.All(own[ControlSums.Pairs..ControlSums.Waves], sum => Assert.NotEqual(0, sum));
        }
    }

    [Fact]
    public void Ewald_s_potential_has_the_stated_cubic_term()
    {
        static double Along(double r) => default(Ewald).Plain(r, 0, 0);
        static double Diagonal(double r) => default(Ewald).Plain(r / Math.Sqrt(3), r / Math.Sqrt(3), r / Math.Sqrt(3));

        Assert.Equal(Interaction.Of(Potential.Ewald).CubicTerm, (Along(0.03) - Diagonal(0.03)) * 1.5 / 81e-8, 5e-3);
    }

    [Fact]
    public void A_crew_changes_no_bit()
    {
        var cell = new Cell(Samples.RandomIons(20_000, 1), Gamma, Potential.Ewald, Processor.Width);

        var layout = ControlLayout.ForFluid(Gamma, cell.Box, cell.Plasma, SamplerKind.Metropolis);
        double[] alone = Sample(cell, new Crew(), layout);

        Assert.NotEqual(0, alone[ControlSums.Mesh]);
        Assert.Equal(alone, Samples.WithCrew(2, crew => Sample(cell, crew, layout)));
    }

    [Theory]
    [InlineData(SamplerKind.Metropolis, 2)]
    [InlineData(SamplerKind.Metropolis, 200)]
    [InlineData(SamplerKind.Hybrid, 200)]
    public void Measuring_changes_no_move(SamplerKind sampler, int n)
    {
        var settings =
            new ChainSettings { Gamma = 5, N = n, Sampler = sampler, WarmupMoves = 30_000, BlockMoves = 30_000 };
        Chain plain = Chain.Start(settings), measured = Chain.Start(settings);
        measured.Measure(Observable.Controls);

        var outcome = new Outcome(measured.Advance(100_000), measured.Summary);

        new Outcome(plain.Advance(100_000), plain.Summary).AssertSameBits(outcome);
        Assert.All(outcome.Closed, block => Assert.NotEqual(block.IsWarmup, block.TalliesOf("controls").Any()));
    }

    private static Configuration Equilibrated(Potential potential, int n)
    {
        var chain = Chain.Start(new() { Gamma = Gamma, N = n, Potential = potential, WarmupMoves = 5000 });
        chain.Advance(0);
        return chain.Checkpoint().Ions;
    }

    private static double[] Sample(Cell cell, Crew crew, ControlLayout? layout = null, IForceField? field = null)
    {
        field ??=
            cell.Ions.Count > 1000 ? new ForceLayout(cell.Box, 48, 4.5, false).Build(cell) : new DirectForces(cell);
        field.Ions.Load(cell.Ions);
        double energy = Gamma * field.ForcesAndEnergy(crew, CancellationToken.None);
        return new ControlSums(cell, field, layout ?? ControlLayout.Full(Gamma, cell.Box, cell.Plasma))
            .Of(energy, crew, CancellationToken.None).ToArray();
    }

    private static double[] PlainSums(Configuration ions, Potential potential)
    {
        const int Step = 1 << 13;
        double[] sums = new double[ControlSums.Length];
        double length = 2.0 * Step / Position.Side * new Box(ions.Count).Side;
        Vec[] forces = ForcesOf(ions, potential);
        for (int i = 0; i < ions.Count; i++)
        {
            Vec[] here = Fields(ions, potential, forces, i);
            for (int axis = 0; axis < 3; axis++)
            {
                Vec[] ahead = Moved(i, axis, Step), behind = Moved(i, axis, -Step);
                for (int k = 0; k < sums.Length; k++)
                    sums[k] += ((ahead[k][axis] - behind[k][axis]) / length
                        + here[k][axis] * forces[i][axis]) / ions.Count;
            }
        }

        return sums;

        Vec[] Moved(int ion, int axis, int by)
        {
            Configuration moved = ions.Copy();
            new[] { moved.X, moved.Y, moved.Z }[axis][ion] += (uint)by;
            return Fields(moved, potential, ForcesOf(moved, potential), ion);
        }
    }

    private static Vec[] ForcesOf(Configuration ions, Potential potential) =>
        [.. Forces.Of(ions, potential, new Crew()).Select(f => Gamma * Vec.Build.Dense([f.X, f.Y, f.Z]))];

    // F_i of each control variate.
    private static Vec[] Fields(Configuration ions, Potential potential, Vec[] forces, int i)
    {
        var box = new Box(ions.Count);
        double cutoff = ControlLayout.Full(Gamma, box, potential).Cutoff;
        Vec[] fields = [.. Enumerable.Range(0, ControlSums.Length).Select(_ => Vec.Build.Dense(3))];
        fields[ControlSums.SmoothForce] += forces[i];
        foreach (int j in Enumerable.Range(0, ions.Count).Where(j => j != i))
        {
            Vec d = box.Side / Position.Side * Vec.Build.Dense(
                [(int)(ions.X[i] - ions.X[j]), (int)(ions.Y[i] - ions.Y[j]), (int)(ions.Z[i] - ions.Z[j])]);
            AddWaves(fields, d, box, ControlLayout.Full(Gamma, box, potential).WaveRadius);
            double r = d.L2Norm(), x = r / cutoff, s = Gamma / (r * r);
            if (x >= 1)
                continue;
            Vec unit = d / r;
            fields[ControlSums.SmoothForce] -= s * Math.Pow(1 - x, 3) * (1 + 3 * x + 6 * x * x) * unit;
            for (int m = 0; m < ControlSums.Radial; m++)
            {
                double w = (1 - x) * (1 - x) * Math.Cos(m * Math.Acos(2 * x - 1));
                fields[ControlSums.Pairs + m] += w * r / (r + Gamma / 2) * unit;
                fields[ControlSums.Along + m] += w * (unit * forces[j] + s) * unit;
                fields[ControlSums.Across + m] += w * (forces[j] - unit * forces[j] * unit);
            }
        }

        return fields;
    }

    // The pair's share of ∇_i |ρ_k|²/2 is −k sin k·d. Both k and −k come up here.
    private static void AddWaves(Vec[] fields, Vec d, Box box, double radius)
    {
        for (int index = 0; index < 27; index++)
        {
            Vec n = Vec.Build.Dense([index / 9 - 1, index / 3 % 3 - 1, index % 3 - 1]), k = 2 * Math.PI / box.Side * n;
            if (n.L2Norm() is 0 || n.L2Norm() > radius)
                continue;
            double place = (n.L2Norm() - 1) / Math.Max(radius - 1, 1) * (ControlSums.Hats - 1);
            Vec share = -Math.Sin(k * d) / 2 / (box.N * (k * k) * (k * k + 3 * Gamma)) * k;
            for (int hat = 0; hat < ControlSums.Hats; hat++)
                fields[ControlSums.Waves + hat] += Math.Max(0, 1 - Math.Abs(place - hat)) * share;
        }
    }
}

using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Sweeps.Tests.Analysis;

public class StructureAnalysisTests
{
    [Theory]
    [InlineData(20, 50)]
    [InlineData(4001, 2)]
    public void An_ideal_gas_is_flat_within_errors_of_the_right_size(int n, int samplesPerBin)
    {
        var random = new Random(1);
        var measurement = new StructureMeasurement(new() { Gamma = 1, N = n });
        var binning = new Binning();
        var ions = new Configuration(n);
        for (int move = 0; move < 40 * samplesPerBin; move++)
        {
            for (int ion = 0; ion < n; ion++)
                ions[ion] = Position.FromFractions(random.NextDouble(), random.NextDouble(), random.NextDouble());
            var moment = new Moment(ions, move, default, new Crew(), TestContext.Current.CancellationToken);
            binning.Add(Observable.Structure.Name, move / samplesPerBin, measurement.Sample(moment).Span);
        }

        StructureResult result = StructureAnalysis.Of(new(1, n, Potential.Aaep), binning.Tallies);
        Assert.Equal(Math.Min(new Box(n).Side / 2, 10), result.Rdf[^1].X + result.Rdf[0].X, 1e-12);
        Assert.InRange(result.Sk[^1].X, 9.85, 10);
        double[] pulls =
        [
            .. result.Rdf.Where(g => g.X > 0.3).Select(g => (g.Y - (n - 1.0) / n) / g.Error!.Value),
            .. result.Sk.Select(s => (s.Y - 1) / s.Error!.Value),
        ];
        Assert.Equal(0, pulls.Average(), 4 / Math.Sqrt(pulls.Length));
        Assert.InRange(Math.Sqrt(pulls.Average(pull => pull * pull)), 0.75, 1.2);
    }

    // The peaks are those of the parametrisation by Desbiens, Arnault and Clérouin.
    [Theory]
    [InlineData(10, 1.69, 1.13)]
    [InlineData(100, 1.71, 2.07)]
    public void The_first_peak_and_the_energy_integral_are_right(double gamma, double place, double height)
    {
        var (u, curves) = Run(gamma, 500, Potential.Aaep, 3_000_000);
        CurvePoint[] top = [.. curves.Rdf.Where(g => Math.Abs(g.X - place) < (gamma < 50 ? 0.21 : 0.11))];
        double[] cubic = MathNet.Numerics.Fit.Polynomial([.. top.Select(g => g.X)], [.. top.Select(g => g.Y)], 3);
        var (y, x) = Enumerable.Range(0, 200).Select(i => top[0].X + (top[^1].X - top[0].X) * i / 200)
            .Max(r => (MathNet.Numerics.Polynomial.Evaluate(r, cubic), r));
        Assert.Equal(place, x, 0.02 * place);
        Assert.Equal(height, y, 0.02 * height);

        // The AAEP of a sphere as large as g's range, which has no edge for g's oscillations to ring against.
        double width = 2 * curves.Rdf[0].X, range = width * curves.Rdf.Count;
        double integral =
            curves.Rdf.Sum(g => (g.Y - 1) * g.X * (1 - 1.5 * g.X / range + 0.5 * Math.Pow(g.X / range, 3)));
        Assert.Equal(u, gamma * (1.5 * width * integral - 0.75 / range), 1.5e-3 * -u);
    }

    [Theory]
    [InlineData(Potential.Aaep)]
    [InlineData(Potential.Ewald)]
    public void Long_waves_show_the_potential(Potential potential)
    {
        const double Gamma = 1;
        const int N = 200;
        CurvePoint first = Run(Gamma, N, potential, 4_000_000).Curves.Sk[0];
        double k = first.X, x = k * new Box(N).Reach;
        double cut = potential == Potential.Aaep ? 3 * (Math.Sin(x) - x * Math.Cos(x)) / (x * x * x) : 0;
        Assert.Equal(2 * Math.PI / new Box(N).Side, k, 1e-12);

        // 1/S = 3Γ (1 − W)/k² + β ∂P/∂n, which is 0.73 at Γ = 1. The two potentials differ by 10%.
        Assert.InRange(first.Error!.Value / first.Y, 0.005, 0.025);
        Assert.Equal(1 / (3 * Gamma * (1 - cut) / (k * k) + 0.73), first.Y, 3.5 * first.Error.Value);
    }

    [Fact]
    public void One_sample_gives_values_without_errors_and_none_gives_no_curve()
    {
        StructureResult curves = Run(1, 100, Potential.Aaep, 10).Curves;
        Assert.All(curves.Sk, s => Assert.True(s is { Y: > 0, Error: null }));
        Assert.All(curves.Rdf, g => Assert.True(g is { Y: > 0, Error: null } or { Y: 0, Error: > 0 }));
        Assert.Empty(StructureAnalysis.Of(Sweep(new() { Gamma = 1, N = 100 }, 1000, structure: false)));
    }

    private static (double U, StructureResult Curves) Run(double gamma, int n, Potential potential, long moves)
    {
        SweepRecord sweep =
            Sweep(new() { Gamma = gamma, N = n, Potential = potential, BlockMoves = 200_000 }, moves, true);
        return (
            sweep.Chains.Values.Single().MeasuredBlocks().Average(block => block.U),
            StructureAnalysis.Of(sweep).Single());
    }

    private static SweepRecord Sweep(ChainSettings settings, long moves, bool structure)
    {
        var plan = new PointPlan { Settings = settings, Moves = moves, Structure = structure };
        var chain = Chain.Start(settings);
        chain.Measure(plan.Observables);
        IReadOnlyList<Block> blocks = chain.Advance(moves);
        return new SweepRecord(
            new SweepPlan("structure", [plan]),
            new Dictionary<ChainKey, ChainRecord> { [plan.Chains.Single()] = new(chain.Summary, blocks, 0, []) },
            new Dictionary<ChainKey, string>());
    }
}

using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Results;
using static AkkaOcp.Sweeps.Results.Notation;

namespace AkkaOcp.Benchmarks.Constants;

/// <summary>The constants of <see cref="Alloy"/> against chains of equal carbon and oxygen in bcc.</summary>
internal static class AlloyStudy
{
    /// <summary>A third of the chains each start at random, as caesium chloride, and as two slabs.</summary>
    public static void Errors(Selection selection)
    {
        Console.WriteLine("| Γ | Chains | Swaps for each ion | rms pull of u | of ∂f/∂ln R | u from a random start | "
            + "ordered | separated |");
        foreach (double gamma in new[] { 220, 400 })
        {
            PointResult[] runs = [.. Enumerable.Range(0, 3 * (int)selection.Scaled(20)).AsParallel().AsOrdered()
                .Select(seed => Run(Settings(gamma, 128) with { Seed = seed }, 3_000_000, Start(128, seed % 3)))];
            double Pull(Func<PointResult, (double? Value, double? Error)> of) => Math.Sqrt(runs.Average(
                x => Math.Pow((of(x).Value - runs.Average(y => of(y).Value))!.Value / of(x).Error!.Value, 2)));
            IEnumerable<string> means = runs.Index().GroupBy(x => x.Index % 3, x => x.Item)
                .Select(same => WithError(same.Average(x => x.U), same.Average(x => x.UErr) / Math.Sqrt(same.Count())));
            Console.WriteLine(
                $"| {gamma} | {runs.Length} | {runs.Average(x => x.SwapsPerIon):0} | {Pull(x => (x.U, x.UErr)):0.00} "
                + $"| {Pull(x => (x.DgDlnr, x.DgDlnrErr)):0.00} | {string.Join(" | ", means)} |");
        }
    }

    public static void Size(Selection selection)
    {
        const double Gamma = 220;
        Console.WriteLine("| N | u less the plain crystal's and its shift | ∂f/∂ln R | α₁ | Allowance |");
        foreach (PointResult x in new[] { 1024, 432, 250, 128, 54 }.AsParallel().AsOrdered()
            .Select(n => Run(Settings(Gamma, n), selection.Scaled(1e8), null)))
        {
            double plain = Eos.Shipped.At(Gamma).U + x.Series.Matter.Shift(Gamma, x.N);
            Console.WriteLine($"| {x.N} | {WithError(x.U - plain, x.UErr)} | {WithError(x.DgDlnr, x.DgDlnrErr)} "
                + $"| {x.ShortRangeOrder![0]:0.000} | {x.Series.Matter.Allowance(Gamma, x.N):0.0e0} |");
        }
    }

    private static ChainSettings Settings(double gamma, int n) => new()
    {
        Gamma = gamma,
        N = n,
        Plasma = new(Potential.Ewald, 0, new((6, 1), (8, 1))),
        State = MatterState.Bcc,
        Sampler = SamplerKind.Hybrid,
    };

    // The lattice lists the two sites of each cell in turn.
    private static Configuration? Start(int n, int kind)
    {
        Configuration sites = Lattice.Bcc.Fill(Lattice.Bcc.CellsWithin(n)), ordered = new(n);
        for (int ion = 0; ion < n; ion++)
            ordered[ion % 2 * n / 2 + ion / 2] = sites[ion];
        return kind == 0 ? null : kind == 1 ? ordered : sites;
    }

    private static PointResult Run(ChainSettings settings, long moves, Configuration? given)
    {
        var chain = Chain.Start(given is null ? settings : settings with { Start = StartKind.Given }, given);
        return chain.Analyse(chain.Advance(moves));
    }
}

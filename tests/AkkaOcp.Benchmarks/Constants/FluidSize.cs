using System.Globalization;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Theory;

namespace AkkaOcp.Benchmarks.Constants;

/// <summary>
/// The remainder u − δ(N) − u∞ of small cells of the fluid, beside the allowance of <see cref="SystematicError"/>.
/// u∞ is the shipped equation of state, or with screening and in mixtures a cell of 1500 ions.
/// </summary>
internal static class FluidSize
{
    private const int Large = 1500;

    private static readonly (string Group, Plasma Plasma, double Gamma, double Moves, int[] Sizes)[] Cases =
    [
        ("weak", Potential.Ewald, 0.1, 1e6, [50, 140]),
        ("weak", Potential.Ewald, 1, 1e6, [20, 50]),
        ("strong", Potential.Ewald, 30, 1e7, [20, 50]),
        ("strong", Potential.Ewald, 100, 1e7, [50, 140]),
        ("strong", Potential.Ewald, 170, 2e7, [280]),
        ("aaep", Potential.Aaep, 0.1, 1e6, [140]),
        ("aaep", Potential.Aaep, 1, 1e6, [50]),
        ("aaep", Potential.Aaep, 30, 1e7, [140]),
        ("screened", new(Potential.Ewald, 1), 1, 1e6, [50]),
        ("screened", new(Potential.Ewald, 2), 100, 1e7, [50]),
        ("mixed", new(Potential.Ewald, 0, new Mixture((1, 3), (3, 1))), 1, 1e6, [48]),
        ("mixed", new(Potential.Ewald, 0, new Mixture((6, 1), (8, 1))), 30, 1e7, [50]),
    ];

    /// <param name="selection">The group "stored" runs no chain, and reads docs/data of the current folder.</param>
    public static void Run(Selection selection)
    {
        Console.WriteLine("| Group | Potential | κ | Γ | N | Remainder | Allowance | |");
        foreach (var (settings, u) in selection.Has("stored") ? Stored() : [])
            Print("stored", settings, u, Shipped(settings.Gamma));

        foreach (var (group, plasma, gamma, moves, sizes) in Cases.Where(x => selection.Has(x.Group)))
        {
            var large = new ChainSettings { Gamma = gamma, N = Large, Plasma = plasma, Sampler = SamplerKind.Auto };
            Measured limit = plasma.IsPlain
                ? Shipped(gamma)
                : Measured.Energy(large, selection.Scaled(3 * moves)) - large.Matter.Shift(gamma, Large);
            foreach (ChainSettings small in sizes.Select(n => large with { N = n }))
                Print(group, small, Measured.Energy(small, selection.Scaled(moves)), limit);
        }
    }

    private static Measured Shipped(double gamma)
    {
        Thermodynamics fluid = Eos.Shipped.At(gamma, MatterState.Fluid);
        return new(fluid.U, fluid.UErr);
    }

    // The cells that are small enough to show a remainder.
    private static IEnumerable<(ChainSettings, Measured)> Stored() =>
        from name in new[] { "paper", "paper-ewald", "precision" }
        let lines = File.ReadAllLines($"docs/data/{name}-points.csv")
        from line in lines.Skip(1)
        let row = lines[0].Split(',').Zip(line.Split(',')).ToDictionary()
        let settings = new ChainSettings
        {
            Gamma = Number(row["gamma"]),
            N = (int)Number(row["n"]),
            Potential = Enum.Parse<Potential>(row["potential"], ignoreCase: true),
        }
        where settings.N <= 1000
        select (settings, new Measured(Number(row["u"]), Number(row["u_err"])));

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static void Print(string group, ChainSettings settings, Measured u, Measured limit)
    {
        Measured remainder = u - settings.Matter.Shift(settings.Gamma, settings.N) - limit;
        double allowance = settings.Matter.Allowance(settings.Gamma, settings.N);
        Console.WriteLine($"| {group} | {settings.Potential} | {settings.Kappa} | {settings.Gamma} | {settings.N} "
            + $"| {remainder} | {allowance:0.0e0} | {remainder.Verdict(allowance)} |");
    }
}

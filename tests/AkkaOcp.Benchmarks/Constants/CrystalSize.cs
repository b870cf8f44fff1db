using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Theory;

namespace AkkaOcp.Benchmarks.Constants;

/// <summary>
/// <see cref="CrystalShift"/> against a small and a large cell: u − δ must agree within their allowances. With Ewald's
/// potential their difference also gives c of the shortfall c/ΓN.
/// </summary>
internal static class CrystalSize
{
    private static readonly (string Group, MatterState State, Plasma Plasma, double Gamma, int Small, int Large)[]
        Cases =
        [
            ("bcc", MatterState.Bcc, Potential.Ewald, 200, 250, 1024),
            ("bcc", MatterState.Bcc, Potential.Ewald, 500, 128, 1024),
            ("fcc", MatterState.Fcc, Potential.Ewald, 250, 108, 864),
            ("fcc", MatterState.Fcc, Potential.Ewald, 500, 108, 864),
            ("screened", MatterState.Bcc, new(Potential.Ewald, 1), 600, 128, 1024),
            ("screened", MatterState.Fcc, new(Potential.Ewald, 3), 4000, 108, 864),
            ("aaep", MatterState.Bcc, Potential.Aaep, 500, 128, 432),
        ];

    public static void Run(Selection selection)
    {
        Console.WriteLine("| Lattice | Potential | κ | Γ | N | Difference of u − δ | Allowances | | c |");
        foreach (var (_, state, plasma, gamma, small, large) in Cases.Where(x => selection.Has(x.Group)))
        {
            var matter = Matter.Of(plasma, state);
            Measured Corrected(int n) => Measured.Energy(
                new() { Gamma = gamma, N = n, Plasma = plasma, State = state, Sampler = SamplerKind.Hybrid },
                selection.Scaled(1e4 * large)) - matter.Shift(gamma, n);
            Measured gap = Corrected(small) - Corrected(large);
            double allowed = matter.Allowance(gamma, small) + matter.Allowance(gamma, large);
            double perC = (1.0 / large - 1.0 / small) / (gamma * plasma.Stiffness);
            string c = plasma.Potential == Potential.Aaep ? ""
                : $"{CrystalShift.Anharmonic(matter.Lattice!).Mean + gap.Value / perC:0} ± {-gap.Error / perC:0}";
            Console.WriteLine($"| {state} | {plasma.Potential} | {plasma.Kappa} | {gamma} | {small}; {large} "
                + $"| {gap} | {allowed:0.0e0} | {gap.Verdict(allowed)} | {c} |");
        }
    }
}

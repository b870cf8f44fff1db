using System.Collections.Concurrent;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Potentials;
using AkkaOcp.Physics.Theory;

namespace AkkaOcp.Physics.Model;

internal sealed class Crystal(Plasma plasma, MatterState state) : Matter(plasma)
{
    // Unit cells a side.
    private static readonly int[] BccCells = [6, 8, 10, 13, 18, 25, 36, 50, 72, 100];
    private static readonly int[] FccCells = [5, 6, 8, 10, 14, 20, 28, 40, 56, 80];

    // The phonons take a second to sum.
    private static readonly ConcurrentDictionary<(MatterState, double), CrystalForm> Forms = new();

    public override Lattice Lattice { get; } = Lattice.Of(state)!;

    public override (double Least, double Most) Range => (LeastCrystalGamma / Plasma.Stiffness, double.MaxValue);

    public override int[] Sizes =>
    [
        .. (state == MatterState.Bcc ? BccCells : FccCells).Select(cells => (int)Lattice.Ions(cells))
            .Where(n => !(Plasma.Mixture?.Counts(n).Min() < 4)),
    ];

    public override IFreeEnergyForm? FreeEnergyForm =>
        Forms.GetOrAdd((state, Plasma.Kappa), _ => Harmonic()) is { Constant: not double.NaN } form ? form : null;

    public override bool NeedsFineMesh(double gamma) => true;

    public override StartKind Start(StartKind asked) =>
        asked != StartKind.Auto ? asked : state == MatterState.Bcc ? StartKind.Bcc : StartKind.Fcc;

    public override double Shift(double gamma, int n) =>
        CrystalShift.Of(gamma, n, Plasma, Lattice) + (AlloyOf(gamma, n)?.Rounding ?? 0);

    public override double Allowance(double gamma, int n) =>
        OfSums(gamma, n, state) + CrystalShift.Remainder(gamma, n, Plasma, Lattice)
        + (AlloyOf(gamma, n) is { } alloy ? alloy.Allowance + alloy.RoundingAllowance : 0);

    public override (double Shift, double Allowance) OfRounding(double gamma, int n) =>
        AlloyOf(gamma, n) is { } alloy ? (alloy.Rounding, alloy.RoundingAllowance) : default;

    private Alloy? AlloyOf(double gamma, int n) => Plasma.IsMixed ? new(gamma, n, Plasma) : null;

    private CrystalForm Harmonic() => new(
        state,
        Plasma.Kappa,
        Madelung.Ewald(Lattice, kappa: Plasma.Kappa),
        new Phonons(Lattice, Plasma.Kappa).MeanLogarithm() + 1 + Math.Log(6 / Math.PI) / 2);
}

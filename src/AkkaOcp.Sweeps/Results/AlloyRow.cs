using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Planning.Input;
using static AkkaOcp.Sweeps.Results.Notation;

namespace AkkaOcp.Sweeps.Results;

/// <summary>Mixed crystals and phase diagrams for people, the same in the terminal and in the report.</summary>
internal static class AlloyRow
{
    public const string Explanation = "α₁ and α₂ are the short-range order of the first two shells, which is negative "
        + "where unlike ions attract. R is the ratio of two charges.";

    /// <summary>A cell is null where the figure is unknown.</summary>
    public static (string Heading, Func<PointResult, string?> Cell)[] Columns { get; } =
    [
        ("Γ", x => Number(x.Gamma)),
        ("N", x => Count(x.N)),
        ("mixture", x => Species.Label(x.Plasma.Mixture!)),
        ("swaps accepted", x => Rounded(100 * x.SwapAcceptance, 2) + "%"),
        ("for each ion", x => Rounded(x.SwapsPerIon, 2)),
        ("α₁", x => x.ShortRangeOrder is null ? null : WithError(x.ShortRangeOrder[0], x.ShortRangeOrderErr![0])),
        ("α₂", x => x.ShortRangeOrder is null ? null : WithError(x.ShortRangeOrder[1], x.ShortRangeOrderErr![1])),
        ("∂f/∂ln R", x => x.DgDlnr is null ? null : WithError(x.DgDlnr, x.DgDlnrErr)),
    ];

    public static PointResult[] Of(SweepResults results) => [.. results.Points.Where(x => x.SwapsPerIon is not null)];

    /// <summary>The elements of two charges, or else the charges.</summary>
    public static string[] Names(PhaseDiagram diagram) => diagram.Charges.All(Elements.Has)
        ? [.. diagram.Charges.Select(Species.Symbol)]
        : [.. diagram.Charges.Select(z => $"Z={Rounded(z, 6)}")];

    /// <summary>A diagram in a sentence or two.</summary>
    public static string Summary(PhaseDiagram diagram)
    {
        string[] names = Names(diagram);
        string equal = diagram.Rows.FirstOrDefault(row => row.Liquid[1] == 0.5) is { } half
            ? $"Equal {names[0]} and {names[1]} freeze at Γ = {WithError(half.Gamma, half.GammaErr)}, into a crystal "
                + $"with {WithError(half.Solid[1], half.SolidErr[1])} of {names[1]}."
            : $"Equal {names[0]} and {names[1]} have no crystal that the fits can tell.";
        return (diagram.Azeotrope ?? diagram.Eutectic) is not { } lowest ? equal
            : $"{equal} The {(diagram.Azeotrope is null ? "eutectic" : "azeotrope")} has "
                + $"{WithError(lowest.Fraction, lowest.FractionErr)} of {names[1]}, at Γ = "
                + $"{WithError(lowest.Gamma, lowest.GammaErr)}.";
    }
}

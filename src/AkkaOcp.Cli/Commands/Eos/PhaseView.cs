using AkkaOcp.Cli.Display;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Physical;
using AkkaOcp.Sweeps.Results;
using static AkkaOcp.Sweeps.Results.Notation;

namespace AkkaOcp.Cli.Commands;

/// <summary>The tables of <c>ocp phase</c>.</summary>
internal static class PhaseView
{
    public const string OfMixtures =
        "Fractions are by number, and Γ is the liquid's mean coupling. Both states have one "
        + "density of electrons: the small jump in density is left out.";

    public static void Print(PhaseAnswer answer)
    {
        string[] names = answer.Ions is { IsMixed: true } ions ? [.. ions.Named.Select(x => x.Name)] : [];
        int[] shown = answer.Diagram is null ? [.. Enumerable.Range(0, names.Length)] : [1];
        var table = new TextTable([
            ">κ", .. shown.Select(j => $"liquid {names[j]}"), .. shown.Select(j => $"solid {names[j]}"), "freezes at Γ",
            "into", "T/T₁", "T, K", "latent heat, kT", "all frozen at Γ", "bcc to fcc at Γ", "state now",
        ]);
        bool isScreened = answer.Rows.Any(row => row.Point.Kappa > 0);
        foreach (PhaseRow row in answer.Rows)
        {
            FreezingPoint x = row.Point;
            table.Add([
                isScreened ? Rounded(x.Kappa, 5) : null,
                .. shown.Select(j => Rounded(x.Liquid[j], 4)),
                .. shown.Select(j => WithError(x.Solid[j], x.SolidErr[j])),
                WithError(x.Gamma, x.GammaErr) + (x.Extrapolated ? " !" : ""),
                Name(x.Lattice),
                row.TemperatureRatio is { } ratio ? Fixed(ratio, 3) : null,
                answer.Diagram is not null && row.Physical is { } physical
                    ? Scientific(physical.FreezingTemperatureK, 4)
                    : null,
                WithError(x.LatentHeat, x.LatentHeatErr),
                row.GammaSolidus is null ? null : Rounded(row.GammaSolidus, 4),
                row.BccToFcc is { } turn ? Scientific(turn.Gamma, turn.GammaErr) + (turn.Extrapolated ? " !" : "")
                    : null,
                row.State,
            ]);
        }

        table.Print();
        Terminal.Print();
        if (answer.Diagram is { } diagram)
        {
            Terminal.Print(AlloyRow.Summary(diagram));
            Terminal.Print($"T₁ is the freezing temperature of {AlloyRow.Names(diagram)[0]} alone.");
        }

        if (names.Length > 0)
            Terminal.Print(OfMixtures);
        if (answer.Rows.Any(row => row.BccToFcc?.Extrapolated == true))
            Terminal.Print("! marks a Γ beyond those that were fitted.");
        if (answer.TriplePoint is { } triple)
        {
            Terminal.Print($"The fluid, bcc and fcc meet at κ = {WithError(triple.Kappa, triple.KappaErr)} and "
                + $"Γ = {Scientific(triple.Gamma, triple.GammaErr)}.");
        }

        if (answer.Diagram is null)
        {
            PhysicalView.Print([.. answer.Rows.Where(row => row.Conditions is not null)
                .Select(row => new PhysicalRow(row.Conditions!.Gamma, row.Point.Kappa, row.Physical!))]);
        }
    }
}

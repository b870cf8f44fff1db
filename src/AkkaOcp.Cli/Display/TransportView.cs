using AkkaOcp.Sweeps.Planning.Input;
using AkkaOcp.Sweeps.Results;
using Spectre.Console;

namespace AkkaOcp.Cli.Display;

/// <summary>The closing table of diffusion and viscosity.</summary>
internal static class TransportView
{
    public static void Print(TransportRow[] rows)
    {
        if (rows.Length == 0)
            return;

        Terminal.Print();
        Terminal.Print("Diffusion and viscosity");
        Terminal.Print();
        var table = new TextTable(">Γ", ">N", ">κ", "mixture", "D", "D of each", "interdiffusion", "η", ">step");
        foreach (TransportRow row in rows)
        {
            table.Add(
                row.N is null ? new Style(decoration: Decoration.Bold) : Style.Plain,
                Values.Show(row.Series.Gamma),
                row.Size,
                ResultsView.Screening(row.Series.Plasma.Kappa),
                ResultsView.Label(row.Series.Plasma.Mixture?.Spec),
                row.Diffusion,
                row.BySpecies,
                row.Interdiffusion,
                row.Viscosity + (row.HasWarnings ? " !" : ""),
                row.Step);
        }

        table.Print();
        Terminal.Print();
        Terminal.Print(TransportRow.Explanation);
    }
}

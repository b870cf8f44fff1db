using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Cli.Display;

/// <summary>A sweep's mixed crystals, and the phase diagrams that follow from them.</summary>
internal static class MixtureView
{
    public static void Print(SweepResults results)
    {
        if (AlloyRow.Of(results) is not [_, ..] points)
            return;
        var table = new TextTable([.. AlloyRow.Columns.Select(column => column.Heading)]);
        foreach (PointResult point in points)
            table.Add([.. AlloyRow.Columns.Select(column => column.Cell(point))]);
        Terminal.Print();
        Terminal.Print("Mixed crystals");
        Terminal.Print();
        table.Print();
        Terminal.Print();
        Terminal.Print(AlloyRow.Explanation);
        if (results.PhaseDiagrams.Count == 0)
            return;
        IEnumerable<string> warnings = results.MixingFits.SelectMany(fit => fit.Warnings);
        foreach (string line in results.PhaseDiagrams.Select(AlloyRow.Summary).Concat(warnings))
            Terminal.Print(line);
    }
}

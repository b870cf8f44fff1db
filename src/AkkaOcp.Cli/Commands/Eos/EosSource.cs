using AkkaOcp.Cli.Running;
using AkkaOcp.Files.Results;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Results;
using static AkkaOcp.Sweeps.Results.Notation;

namespace AkkaOcp.Cli.Commands;

/// <summary>The fit that <c>ocp eos</c> answers from: the shipped one, or that of a sweep, with its doubts.</summary>
internal sealed record EosSource(Eos Eos, string Name, IReadOnlyList<string> Warnings)
{
    public static EosSource Of(string? directory, double? asked)
    {
        if (directory is null)
            return new(asked > 0 ? new([], asked.Value) : Eos.Shipped, "The equation of state that comes with ocp", []);

        string folder = FolderArgument.Existing(InputPaths.WithHome(directory));
        SweepResults results = ResultsJson.Read(folder);
        Eos[] fits = [.. FreeEnergyAnalysis.Fit(results)];
        double kappa = asked ?? fits.FirstOrDefault()?.Kappa ?? 0;
        Eos eos = Array.Find(fits, fit => fit.Kappa == kappa) ?? new([], kappa);

        List<string> warnings = [.. FreeEnergyAnalysis.Warnings(eos, results)];
        if (asked is null && fits.Length > 1)
        {
            warnings.Insert(0, $"{folder} has κ = {string.Join(", ", fits.Select(fit => Number(fit.Kappa)))}, and this "
                + $"is κ = {Number(kappa)}. Choose with --kappa.");
        }

        return new(eos, folder, warnings);
    }

    public FreeEnergyFit FitOf(MatterState state)
    {
        string flags = $"--state {Notation.Name(state)}{(Eos.Kappa > 0 ? $" --kappa {Number(Eos.Kappa)}" : "")}";
        return Eos.FitOf(state) ?? throw new InputException(
            $"{Name} has no limits for \"{flags}\". Run them with \"ocp run {flags} --gamma LIST --target-error E\", "
            + "and name that folder with --from.");
    }

    /// <summary>The state, and whether it is not the stable one.</summary>
    public string InWords(Thermodynamics at) => Notation.Name(at.State) + (Eos.StableAt(at.Gamma) switch
    {
        var stable when stable == at.State => "",
        _ when at.State == MatterState.Fluid => ", supercooled",
        MatterState.Fluid => ", superheated",
        _ => ", metastable",
    });

    /// <summary>What to say of the rows that lie outside the fit.</summary>
    public IEnumerable<string> OutOfRange(IEnumerable<Thermodynamics> rows) =>
        from row in rows
        where row.Extrapolated
        group Number(row.Gamma) by (row.State, IsKnown: double.IsFinite(row.U)) into outside
        let limits = FitOf(outside.Key.State).Limits
        select $"Γ = {Display.ResultsView.Few(outside, ", ")}: outside the fitted range of "
            + $"{Notation.Name(outside.Key.State)}, Γ = {Number(limits[0].Gamma)} to {Number(limits[^1].Gamma)}. "
            + (outside.Key.IsKnown
                ? "The values and their errors are extrapolated."
                : "That state does not last there, so it has no values.");
}

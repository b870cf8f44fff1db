using System.CommandLine;
using AkkaOcp.Cli.CommandLine;
using AkkaOcp.Cli.Display;
using AkkaOcp.Cli.Running;
using AkkaOcp.Files.Results;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning.Input;
using AkkaOcp.Sweeps.Results;
using static AkkaOcp.Sweeps.Results.Notation;

namespace AkkaOcp.Cli.Commands;

/// <summary><c>ocp eos</c>: the equation of state, without a run.</summary>
internal sealed class EosCommand() : OcpCommand(
    "eos", "Print energy, free energy, pressure, heat capacity and entropy at once, with errors.",
    [Gamma, State, Settings.OneMixture, From, Kappa],
    "ocp eos --gamma 50", "ocp eos --gamma 170,180 --state fluid,bcc", "ocp eos --gamma 1,10 --from runs/melting",
    "ocp eos --gamma 10,100 --mixture C:1,O:1")
{
    private static readonly Setting<double[]?> Gamma =
        Setting.List("gamma", "LIST", "Coupling parameters Γ.", Settings.ReadGamma);

    private static readonly Setting<MatterState[]?> State = Setting.List(
        "state", "fluid|bcc|fcc", "The state, or a list of them. Default: the stable one.", Values.Choice<MatterState>);

    private static readonly Setting<string?> From = Setting.One<string?>(
        "from", "DIR", "Fit the limits of this sweep. Default: those that come with ocp.", Settings.ReadText);

    private static readonly Setting<double?> Kappa =
        Settings.OneKappa with { Help = "With --from: the screening of the limits to fit." };

    protected override Task<ExitCode> ExecuteAsync(ParseResult parsed, SettingValues flags)
    {
        double[] gammas = flags.Get(Gamma) ?? throw new InputException("Give the couplings, as in --gamma 1,50,200.");
        string? folder = flags.Get(From) is { } named ? FolderArgument.Existing(InputPaths.WithHome(named)) : null;
        Eos[] fits = folder is null ? [Eos.Shipped] : [.. FreeEnergyAnalysis.Fit(ResultsJson.Read(folder))];
        double kappa = flags.Get(Kappa) ?? fits.FirstOrDefault()?.Kappa ?? 0;
        Eos eos = Array.Find(fits, fit => fit.Kappa == kappa) ?? new Eos([], kappa);
        string screening = kappa > 0 ? $" --kappa {Number(kappa)}" : "";
        FreeEnergyFit FitOf(MatterState state) => eos.FitOf(state) ?? throw new InputException(
            $"{folder ?? "The equation of state that comes with ocp"} has no limits for \"--state {Name(state)}"
            + $"{screening}\". Run them with \"ocp run --state {Name(state)}{screening} --gamma LIST --target-error "
            + "E\", and name that folder with --from.");
        if (flags.Get(Settings.OneMixture) is { } mixture)
        {
            if (kappa > 0 || flags.Get(State) is not (null or [MatterState.Fluid]))
                throw new InputException(
                    "Only the unscreened fluid mixture has a formula. Leave out --state and --kappa.");
            return Task.FromResult(PrintMixture(parsed, mixture, gammas, FitOf(MatterState.Fluid)));
        }

        Thermodynamics[] rows =
        [
            .. from gamma in gammas
               from state in flags.Get(State) ?? [eos.StableAt(gamma)]
               select FitOf(state).At(gamma),
        ];
        MeltingResult? melting =
            eos.MeltingPoints.MinBy(x => x.Gamma) is { } point ? MeltingResult.Of(point, kappa) : null;

        Print(parsed, new { Rows = rows, Melting = melting, Kappa = kappa }, () =>
        {
            var table = new TextTable(">Γ", "state", "u", "f", "pressure", "cv", "entropy");
            foreach (Thermodynamics x in rows)
            {
                string remark = x.State == eos.StableAt(x.Gamma) ? ""
                    : x.State == MatterState.Fluid ? ", supercooled"
                    : eos.StableAt(x.Gamma) == MatterState.Fluid ? ", superheated"
                    : ", metastable";
                table.Add(
                    Number(x.Gamma), Name(x.State) + remark, WithError(x.U, x.UErr) + (x.Extrapolated ? " !" : ""),
                    WithError(x.F, x.FErr), kappa > 0 ? null : WithError(x.Pressure, x.PressureErr),
                    WithError(x.Cv, x.CvErr), WithError(x.Entropy, x.EntropyErr));
            }

            table.Print();
            Terminal.Print();
            Terminal.Print("Excess parts per ion: u and f in kT, the pressure in nkT, cv and the entropy in k.");
            if (melting is not null)
                Terminal.Print(melting.ToString());
        });
        foreach (var outside in rows.Where(row => row.Extrapolated).GroupBy(row => row.State, row => Number(row.Gamma)))
        {
            IReadOnlyList<StateLimit> limits = FitOf(outside.Key).Limits;
            Terminal.Warn(
                $"Γ = {ResultsView.Few(outside, ", ")}: outside the fitted range of {Name(outside.Key)}, Γ = "
                + $"{Number(limits[0].Gamma)} to {Number(limits[^1].Gamma)}. The values and their errors are "
                + "extrapolated.");
        }

        return Task.FromResult(ExitCode.Done);
    }

    private ExitCode PrintMixture(ParseResult parsed, Mixture mixture, double[] gammas, FreeEnergyFit fluid)
    {
        MixtureEos[] rows = [.. gammas.Select(gamma => MixtureEos.Of(mixture, gamma, fluid))];
        var document = new { Rows = rows, Melting = (MeltingResult?)null, Note = MixtureEos.Credit };
        Print(parsed, document, () => MixtureEos.Print(rows));
        if (rows.Where(row => row.Extrapolated).Select(row => Number(row.Gamma)).ToList() is [_, ..] outside)
        {
            Terminal.Warn(
                $"Γ = {ResultsView.Few(outside, ", ")}: a species alone would be outside the fitted range of the "
                + $"fluid, Γ = {Number(fluid.Limits[0].Gamma)} to {Number(fluid.Limits[^1].Gamma)}. The values are "
                + "extrapolated.");
        }

        return ExitCode.Done;
    }
}

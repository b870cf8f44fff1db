using System.CommandLine;
using AkkaOcp.Cli.CommandLine;
using AkkaOcp.Cli.Display;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps;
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
        var source = EosSource.Of(flags.Get(From), flags.Get(Kappa));
        Mixture? mixture = flags.Get(Settings.OneMixture);
        if (mixture?.Species.Count > 1)
        {
            if (source.Eos.Kappa > 0 || flags.Get(State) is not (null or [MatterState.Fluid]))
            {
                throw new InputException(
                    "Only the unscreened fluid mixture has a formula. Leave out --state and --kappa.");
            }

            PrintMixture(parsed, source, mixture, gammas);
        }
        else
        {
            PrintOneCharge(parsed, source, mixture,
            [
                .. from gamma in gammas
                   from state in flags.Get(State) ?? [source.Eos.StableAt(gamma)]
                   select source.FitOf(state).At(gamma),
            ]);
        }

        return Task.FromResult(ExitCode.Done);
    }

    // A mixture of one species is the plain plasma, with the fields of a mixture's rows.
    private void PrintOneCharge(ParseResult parsed, EosSource source, Mixture? named, Thermodynamics[] rows)
    {
        double kappa = source.Eos.Kappa;
        MeltingResult? melting =
            source.Eos.MeltingPoints.MinBy(x => x.Gamma) is { } point ? MeltingResult.Of(point, kappa) : null;
        string[] warnings = [.. source.Warnings, .. source.OutOfRange(rows)];
        IEnumerable<object> fields = named is null ? rows : rows.Select(row => MixtureEos.Of(named, row));
        string? note = named is null ? null : MixtureEos.Credit;

        Print(parsed, new { Rows = fields, Melting = melting, Kappa = kappa, Note = note, Warnings = warnings }, () =>
        {
            var table = new TextTable(">Γ", ">κ", "state", "u", "f", "pressure", "cv", "entropy");
            foreach (Thermodynamics x in rows)
            {
                table.Add(
                    Number(x.Gamma), ResultsView.Screening(kappa), source.InWords(x),
                    WithError(x.U, x.UErr) + (x.Extrapolated ? " !" : ""),
                    WithError(x.F, x.FErr), kappa > 0 ? null : WithError(x.Pressure, x.PressureErr),
                    WithError(x.Cv, x.CvErr), WithError(x.Entropy, x.EntropyErr));
            }

            table.Print();
            Terminal.Print();
            Terminal.Print("Excess parts per ion: u and f in kT, the pressure in nkT, cv and the entropy in k.");
            if (melting is not null)
                Terminal.Print(melting.ToString());
        });
        Array.ForEach(warnings, Terminal.Warn);
    }

    private void PrintMixture(ParseResult parsed, EosSource source, Mixture mixture, double[] gammas)
    {
        FreeEnergyFit fluid = source.FitOf(MatterState.Fluid);
        MixtureEos[] rows = [.. gammas.Select(gamma => MixtureEos.Of(mixture, Mixing.Linear(mixture, gamma, fluid)))];
        string[] warnings =
        [
            .. source.Warnings,
            .. Of(row => row.Extrapolated, "a species alone would be outside the fitted range of the fluid, Γ = "
                + $"{Number(fluid.Limits[0].Gamma)} to {Number(fluid.Limits[^1].Gamma)}. The values are extrapolated."),
            .. Of(row => source.Eos.StableAt(row.Gamma) != MatterState.Fluid, "the plain plasma is a crystal "
                + "here, and the mixture may be. These are the fluid's values."),
        ];
        Print(
            parsed,
            new { Rows = rows, Melting = (MeltingResult?)null, Note = MixtureEos.Credit, Warnings = warnings },
            () => MixtureEos.Print(mixture, rows));
        Array.ForEach(warnings, Terminal.Warn);

        string[] Of(Func<MixtureEos, bool> applies, string text) =>
            rows.Where(applies).Select(row => Number(row.Gamma)).ToList() is [_, ..] at
                ? [$"Γ = {ResultsView.Few(at, ", ")}: {text}"]
                : [];
    }
}

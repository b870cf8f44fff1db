using System.CommandLine;
using System.Text.Json.Nodes;
using AkkaOcp.Cli.CommandLine;
using AkkaOcp.Cli.Display;
using AkkaOcp.Files.Emit;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Physical;
using AkkaOcp.Sweeps.Planning.Input;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Cli.Commands;

/// <summary><c>ocp eos</c>: the equation of state, without a run.</summary>
internal sealed class EosCommand() : OcpCommand(
    "eos", "Print energy, free energy, pressure, heat capacity, diffusion and viscosity at once, with errors.",
    [.. OfRows, Emit],
    "ocp eos --gamma 1:200:20 --csv", "ocp eos --gamma 170,180 --state fluid,bcc", "ocp eos --gamma 300 --kappa 2",
    "ocp eos --density 1e7 --temperature 2e7 --mass-fractions C12:0.3,O16:0.7",
    "ocp eos --gamma 1,10 --from runs/melting",
    "ocp eos --emit python")
{
    public const string OfMixtures = "The ideal entropy of mixing is not included.";

    private const int MostRows = 100_000;

    private static readonly Setting<double[]?> Gamma =
        Setting.List("gamma", "LIST", "Coupling parameters Γ. 1:200:20 is a range of twenty.", Settings.ReadGamma);

    private static readonly Setting<MatterState[]?> State = Setting.List(
        "state", "fluid|bcc|fcc", "The state, or a list of them. Default: that of lowest f.",
        Values.Choice<MatterState>);

    private static readonly Setting<SourceLanguage?> Emit = Setting.One<SourceLanguage?>(
        "emit", "fortran|python", "Print the whole fit as one source file, which needs nothing else.",
        text => Values.Choice<SourceLanguage>(text));

    private static Setting[] OfRows =>
        [Gamma, State, EosSource.Kappa, Composition.ByNumber, Composition.ByMass, .. PhysicalSettings.All,
            EosSource.From, Csv];

    protected override Task<ExitCode> ExecuteAsync(ParseResult parsed, SettingValues flags)
    {
        if (flags.Get(Emit) is { } language)
        {
            string text = OfRows.FirstOrDefault(flags.Has) is { } other
                ? throw new InputException($"--emit prints the whole fit that comes with ocp. Leave out {other.Flag}.")
                : EosEmitter.Source(language);
            Print(parsed, new { Source = text }, () => Terminal.Output.Write(text));
            return Task.FromResult(ExitCode.Done);
        }

        var source = new EosSource(flags);
        EosRow[] rows = [.. Rows(flags, source).Take(MostRows + 1)];
        if (rows.Length > MostRows)
            throw new InputException($"These lists give over {Values.Show(MostRows)} rows. Use --emit for so many.");

        // One warning often holds for many rows, so it is said once.
        Eos first = rows[0].Eos;
        string[] warnings =
        [
            .. source.Warnings.Distinct(),
            .. ResultsView.Grouped(rows.SelectMany(row => row.Doubts(source)
                .Concat(row.Conditions?.Doubts(row.At.Kappa) ?? [])
                .Select(text => (text, $"Γ = {Notation.Rounded(row.At.Gamma, 7)}")))),
        ];
        JsonObject document = Joined(new
        {
            Rows = rows.Select(Fields),
            Melting = first.IsMixed || first.MeltingPoints.MinBy(x => x.Gamma) is not { } point
                ? null
                : MeltingResult.Of(point, first.Kappa),
            first.Kappa,
            Note = first.Mixture is null ? null : OfMixtures,
            Warnings = warnings,
        });
        Print(parsed, flags, document, () => EosView.Print(rows));
        Array.ForEach(warnings, Terminal.Warn);
        return Task.FromResult(ExitCode.Done);
    }

    private static IEnumerable<EosRow> Rows(SettingValues flags, EosSource source)
    {
        Composition? ions = Composition.Of(flags);
        if (ions is { HasAmounts: false, Named.Count: > 1 })
            throw new InputException("Give each species its amount, as in --mixture C:1,O:1.");
        Mixture? mixture = ions?.Mixture;
        (double Gamma, Conditions? Conditions)[] couplings = PhysicalSettings.AreGiven(flags)
            ? [.. PhysicalSettings.ConditionsOf(flags, mixture).Select(x => (x.Gamma, (Conditions?)x))]
            : [.. flags.Get(Gamma)?.Select(gamma => (gamma, (Conditions?)null)) ?? throw new InputException(
                "Give the couplings, as in --gamma 1,50,200, or the density and the temperature.")];
        double?[] kappas = flags.Get(EosSource.Kappa) is { } listed ? [.. listed]
            : flags.Has(PhysicalSettings.ScreeningLength) ? [null]
            : [source.DefaultKappa(mixture)];
        foreach (var (kappa, (gamma, conditions)) in kappas.SelectMany(_ => couplings, (kappa, x) => (kappa, x)))
        {
            Eos eos = source.Of(PhysicalSettings.KappaOf(flags, kappa, conditions), mixture);

            // A sweep of the fluid alone gives a mixture's fluid at any coupling.
            bool isFluid = eos.IsMixed && eos.FreeEnergyOf(MatterState.Bcc) is null;
            foreach (MatterState state in flags.Get(State) ?? [isFluid ? MatterState.Fluid : eos.StableAt(gamma)])
            {
                source.Require(eos, state);
                yield return new(eos, eos.At(gamma, state), conditions);
            }
        }
    }

    // A mixture of one species is the plain plasma, with the fields of a mixture's rows.
    private static JsonObject Fields(EosRow row) => row.Eos.Mixture is not { } mixture
        ? Joined(row.At, new { row.Physical })
        : Joined(
            row.At,
            new
            {
                Mixture = mixture.Spec,
                row.Mixing,
                row.Coexistence,
                row.LinearMixing,
                row.PublishedCorrection,
                row.Physical
            });
}

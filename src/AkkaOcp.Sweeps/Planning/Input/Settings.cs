using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Sweeps.Physical;

namespace AkkaOcp.Sweeps.Planning.Input;

/// <summary>Where the ions start: a kind, and for <see cref="StartKind.Given"/> the file.</summary>
internal sealed record StartChoice(StartKind Kind, string? File = null);

/// <summary>Every setting of a sweep. Each entry is both a flag and a key of the sweep file.</summary>
internal static class Settings
{
    public static Setting<double[]?> Gamma { get; } =
        Setting.List("gamma", "LIST", "Coupling parameters Γ. Each with each N is a point.", ReadGamma);

    public static Setting<int[]?> N { get; } =
        Setting.List("n", "LIST", "Numbers of ions. Without them, --target-error is that of the limit.", ReadN);

    public static Setting<long?> Moves { get; } = Setting.One<long?>(
        "moves", "M", "Measured moves per chain. Default: 1e7.",
        text => Values.Count(text, "The number of moves", 1, InputBounds.MaxMoves));

    public static Setting<long?> Warmup { get; } = Setting.One<long?>(
        "warmup", "M|auto", "Moves to discard first. Default: auto, until the energy has settled.",
        text => text.Any(char.IsDigit) ? Values.Count(text, "The warm-up", 0, InputBounds.MaxMoves) : Automatic(text));

    public static Setting<long?> BlockMoves { get; } = Setting.One<long?>(
        "block_moves", "M", "Moves per block. Default: a fifth of the moves, and 2e6 at most.",
        text => Values.Count(text, "The length of a block", 1, InputBounds.MaxMoves));

    public static Setting<long?> Seed { get; } = Setting.One<long?>(
        "seed", "S", "Selects the random numbers. Default: 1.",
        text => Values.Count(text, "The seed", long.MinValue, long.MaxValue));

    public static Setting<Potential[]?> Potential { get; } = Setting.List(
        "potential", "aaep|ewald", "The interaction. A list runs both. Default: aaep.", Values.Choice<Potential>);

    public static Setting<MatterState[]?> State { get; } = Setting.List(
        "state", "fluid|bcc|fcc", "The state to start in and to watch. A list runs each. It makes ewald the default.",
        Values.Choice<MatterState>);

    public static Setting<double[]?> Kappa { get; } = new(
        "kappa", "LIST", "Screening: the potential is exp(−κr)/r, with κ from 0 to 10, or tf for that of degenerate "
        + "electrons. It implies ewald. Default: 0.",
        ChargeSpecs.Kappas)
    { IsList = true };

    /// <summary>For the commands that take a single plasma.</summary>
    public static Setting<double?> OneKappa { get; } = Setting.One<double?>(
        "kappa", "K", "Screening: the potential is exp(−κr)/r. It implies ewald.", text => ChargeSpecs.Kappa(text));

    /// <inheritdoc cref="OneKappa"/>
    public static Setting<Mixture?> OneMixture { get; } = Setting.Remarking<Mixture?>(
        "mixture", "SPEC", "Species with their amounts by number, as 6:0.5,8:0.5, C:1,O:1 or C12:1,O16:1.",
        (text, remarks) => ChargeSpecs.Mixture(text, remarks));

    public static Setting<Mixture[]?> Mixture { get; } = new(
        "mixture", "SPEC", "Species with their amounts by number, as 6:0.5,8:0.5 or C:1,O:1. Repeat it for several.",
        (items, remarks) => Mixtures(items, remarks, byMass: false));

    public static Setting<Mixture[]?> MassFractions { get; } = new(
        "mass_fractions", "SPEC", "The same by mass, as C12:0.3,O16:0.7.",
        (items, remarks) => Mixtures(items, remarks, byMass: true));

    public static Setting<ChargeChoice?> Charges { get; } = Setting.Remarking<ChargeChoice?>(
        "charges", "file|SPEC", "A structure file's charges: its own, or by type, as 1=6,2=8. Default: all equal.",
        ChargeSpecs.Charges);

    public static Setting<StartChoice?> Start { get; } = Setting.One<StartChoice?>(
        "start", "KIND|FILE", "auto, random, tiled, bcc, fcc, or a structure file. Default: auto.", ReadStart);

    public static Setting<double?> Box { get; } = Setting.One<double?>(
        "box", "L", "The side of the cube in a structure file's units, for a file that gives no box.",
        text => Values.Positive(text, "The side of the box"));

    public static Setting<int?> Frame { get; } = Setting.One<int?>(
        "frame", "K", "Which frame of a structure file: 0 is the first, -1 the last. Default: the last.",
        text => (int)Values.Count(text, "The frame", -int.MaxValue, int.MaxValue));

    public static Setting<string?> AtomStyle { get; } = Setting.One<string?>(
        "atom_style", "STYLE", "The atom style of a LAMMPS data file, such as charge. Default: the one it names.",
        text => ReadText(text).Trim());

    public static Setting<ColumnList?> Columns { get; } = ColumnList.Setting(
        "A structure file's columns: their names, as species,id,x,y,z, or the numbers of x, y and z, as 3,4,5.");

    public static Setting<double?> Acceptance { get; } = Setting.One<double?>(
        "acceptance", "A", "The share of accepted moves that a Metropolis step is tuned to. Default: 0.5.",
        text => Values.Real(text) is var share and > 0 and < 1
            ? share
            : throw new InputException($"The acceptance must lie between 0 and 1, not {Values.Quote(text)}."));

    public static Setting<int?> Replicas { get; } = Setting.One<int?>(
        "replicas", "R", "Independent chains per point, merged in the results. Default: 1.",
        text => (int)Values.Count(text, "The number of replicas", 1, InputBounds.MaxReplicas));

    public static Setting<double?> TargetError { get; } = Setting.One<double?>(
        "target_error", "E",
        "Go on until the error of u is at most E, or up to the moves. Without --n: the limit's, by the cheapest way.",
        text => Values.Positive(text, "The target error"));

    public static Setting<bool> Structure { get; } =
        Setting.One("structure", "", "Also measure g(r) and S(k).", Values.Switch);

    public static Setting<bool> Transport { get; } = Setting.One(
        "transport", "", "Run real dynamics, and measure diffusion and viscosity. It implies ewald.", Values.Switch);

    public static Setting<double?> TransportError { get; } = Setting.One<double?>(
        "transport_error", "E", "The same, to the relative error E, such as 0.02. Without --n: that of their limits.",
        text => Values.Real(text) is var error and >= TransportPlanner.LeastError and < 1
            ? error
            : throw new InputException(
                $"The error of D and η is a share from {Values.Show(TransportPlanner.LeastError)} to 1, such as 0.02, "
                + $"not {Values.Quote(text)}."));

    public static Setting<bool> Spectra { get; } = Setting.One(
        "spectra", "", "Dynamics that also measures S(k, ω) and the currents' spectra.", Values.Switch);

    public static Setting<double?> TimeStep { get; } = Setting.One<double?>(
        "time_step", "DT", "The step of the dynamics, in 1/ω_p. Default: the longest that keeps its bias small.",
        text => Values.Real(text) is var step and >= 1e-3 and <= 100
            ? step
            : throw new InputException($"The time step is from 0.001 to 100, in 1/ω_p, not {Values.Quote(text)}."));

    public static Setting<EngineKind?> Engine { get; } = Setting.One<EngineKind?>(
        "engine", "auto|direct|mesh", "How energies are summed. It changes no Metropolis move. Default: auto.",
        text => Values.Choice<EngineKind>(text));

    public static Setting<SamplerKind?> Sampler { get; } = Setting.One<SamplerKind?>(
        "sampler", "metropolis|hybrid|auto",
        "How the ions move. hybrid is far cheaper at strong coupling, and auto picks. Default: metropolis.",
        text => Values.Choice<SamplerKind>(text));

    public static Setting<EstimatorKind?> Estimator { get; } = Setting.One<EstimatorKind?>(
        "estimator", "plain|reduced|auto",
        "reduced subtracts control variates: far smaller errors below Γ = 30, with the same moves. Default: plain.",
        text => Values.Choice<EstimatorKind>(text));

    public static Setting<int?> FitMinN { get; } = Setting.One<int?>(
        "fit_min_n", "N", "Leave smaller N out of the limits.",
        text => (int)Values.Count(text, "N", 0, int.MaxValue));

    public static Setting<string?> Name { get; } = Setting.One<string?>(
        "name", "TEXT", "The report's title. Default: the sweep file's stem, or \"sweep\".",
        text => ReadText(text).Length <= InputBounds.MaxNameLength
            ? text.Trim()
            : throw new InputException(
                $"A name has {InputBounds.MaxNameLength} characters at most, not {text.Length}."));

    public static Setting<string?> Out { get; } =
        Setting.One<string?>("out", "DIR", "The folder for journal and results. Default: runs/<name>.", ReadText);

    public static Setting<int?> Workers { get; } = Setting.One<int?>(
        "workers", "W", "Cores to compute on. Default: all.",
        text => (int)Values.Count(text, "The number of workers", 0, InputBounds.MaxWorkers));

    public static Setting<TimeSpan?> MaxTime { get; } = Setting.One<TimeSpan?>(
        "max_time", "90s|30m|12h", "Save and exit with 75 before this time is up.", text => Values.Duration(text));

    public static Setting<string?> Listen { get; } = Setting.One<string?>(
        "listen", "HOST:PORT", "Accept other machines, and write DIR/cluster.ticket. Port 0 picks one.", ReadText);

    public static Setting<string?> Advertise { get; } = Setting.One<string?>(
        "advertise", "HOST[:PORT]", "The address by which other nodes reach this one, if it differs.", ReadText);

    public static Setting<TimeSpan?> Wait { get; } = Setting.One<TimeSpan?>(
        "wait", "90s|30m|12h", "With --listen: exit with 75 once no worker has run a chain for so long.",
        text => Values.Duration(text));

    public static Setting<string?> AkkaConfig { get; } =
        Setting.One<string?>("akka_config", "FILE", "HOCON to lay over Akka's settings.", ReadText);

    public static Setting<bool> DryRun { get; } =
        Setting.One("dry_run", "", "Print the plan with its time, memory and disk, and change nothing.", Values.Switch);

    /// <summary>Those that say how a structure file is read.</summary>
    public static IReadOnlyList<Setting> OfStructureFile { get; } = [Box, Frame, AtomStyle, Columns, Charges];

    /// <summary>Those that say what is computed.</summary>
    public static IReadOnlyList<Setting> Computed { get; } =
    [
        Gamma, N, Moves, Warmup, BlockMoves, Seed, Potential, Start, .. OfStructureFile, Acceptance, Replicas,
        TargetError, Structure, Engine, Sampler, Estimator, State, Kappa, Mixture, Transport, TransportError, Spectra,
        TimeStep, MassFractions, .. PhysicalSettings.All,
    ];

    /// <summary>Those that a stored sweep can be resumed with.</summary>
    public static IReadOnlyList<Setting> Operating { get; } =
        [FitMinN, Name, Out, Workers, MaxTime, Listen, Advertise, Wait, AkkaConfig, DryRun];

    /// <summary>Those that may differ from series to series.</summary>
    public static IReadOnlyList<Setting> OfSeries { get; } = [.. Computed, FitMinN];

    public static IReadOnlyList<Setting> All { get; } = [.. Computed, .. Operating];

    /// <summary>Those of a series, by number or by mass.</summary>
    public static Mixture[]? MixturesOf(SettingValues values) => values.Has(Mixture) && values.Has(MassFractions)
        ? throw new InputException("Give either --mixture, which is by number, or --mass-fractions.")
        : values.Get(Mixture) ?? values.Get(MassFractions);

    public static double ReadGamma(string text) => Values.Positive(text, "Γ") is var gamma and
        >= InputBounds.MinGamma and <= InputBounds.MaxGamma
        ? gamma
        : throw new InputException(
            $"Γ must lie between {Values.Show(InputBounds.MinGamma)} and {Values.Show(InputBounds.MaxGamma)}, " +
            $"not {Values.Quote(text)}.");

    public static int ReadN(string text) => (int)Values.Count(text, "N", 2, ChainSettings.MaxN);

    private static Mixture[] Mixtures(IReadOnlyList<string> items, Remarks remarks, bool byMass) => items.Count > 0
        ? [.. items.Select(text => ChargeSpecs.Mixture(text, remarks, ChargeSpecs.LeastShareOfCell, byMass))
            .DistinctBy(mixture => (mixture, string.Join(' ', Species.Nuclei(mixture))))]
        : throw new InputException("The list is empty.");

    private static long? Automatic(string text) => text.Trim().Equals("auto", StringComparison.OrdinalIgnoreCase)
        ? null
        : throw new InputException($"The warm-up is a number of moves or auto, not {Values.Quote(text)}.");

    private static StartChoice ReadStart(string text) =>
        text.Trim().All(char.IsLetter) && Enum.TryParse(text, ignoreCase: true, out StartKind kind)
        && kind != StartKind.Given
            ? new(kind)
            : new(StartKind.Given, ReadText(text));

    public static string ReadText(string text) => string.IsNullOrWhiteSpace(text) || text.Contains('\0')
        ? throw new InputException("The value is empty, or holds a null character.")
        : text;
}

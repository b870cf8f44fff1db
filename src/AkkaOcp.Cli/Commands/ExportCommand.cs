using System.CommandLine;
using AkkaOcp.Cli.CommandLine;
using AkkaOcp.Cli.Display;
using AkkaOcp.Cli.Running;
using AkkaOcp.Files.Results;
using AkkaOcp.Files.Structures;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Pipeline;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Planning.Input;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Cli.Commands;

/// <summary><c>ocp export</c>: a chain's latest configuration, for other programs.</summary>
internal sealed class ExportCommand : OcpCommand
{
    private static readonly Setting<double?> Gamma =
        Setting.One<double?>("gamma", "G", "The point's Γ.", text => Settings.ReadGamma(text));

    private static readonly Setting<int?> N =
        Setting.One<int?>("n", "N", "The point's N.", text => Settings.ReadN(text));

    private static readonly Setting<Potential?> Interaction = Setting.One<Potential?>(
        "potential", "aaep|ewald", "The point's potential. Default: the one that was run, or aaep if both were.",
        text => Values.Choice<Potential>(text));

    private static readonly Setting<MatterState?> State = Setting.One<MatterState?>(
        "state", "fluid|bcc|fcc", "The point's state, if several were run.", text => Values.Choice<MatterState>(text));

    // It is read as that of "ocp run" is, so that the same text names the same mixture.
    private static readonly Setting<Mixture[]?> Mixtures =
        Settings.Mixture with { Help = "The point's mixture, if several were run." };

    private static readonly Setting<int?> Replica = Setting.One<int?>(
        "replica", "R", "Which of the point's chains, from 0. Default: 0.",
        text => (int)Values.Count(text, "The replica", 0, int.MaxValue));

    private static readonly Setting<string?> To = Setting.One<string?>(
        "to", "FILE", "The file to write: .xyz for extended XYZ, or for LAMMPS .data, or .dump with --frames.",
        Settings.ReadText);

    private readonly Argument<string> _directory;

    public ExportCommand()
        : base(
            "export", "Write a point's latest configuration, or a trajectory from there on, for other programs.",
            [Gamma, N, Interaction, State, Settings.OneKappa, Mixtures, Replica, To, FrameExport.FramesSetting,
                FrameExport.Every],
            "ocp export runs/quick --gamma 1 --n 1000 --to ions.xyz",
            "ocp export runs/paper --gamma 100 --n 1e4 --to ions.data",
            "ocp export runs/paper --gamma 100 --n 1000 --frames 500 --every 2 --to path.dump") =>
        _directory = AddArgument("DIR", "The sweep's folder.");

    protected override Task<ExitCode> ExecuteAsync(ParseResult parsed, SettingValues flags)
    {
        string directory = FolderArgument.Existing(parsed.GetRequiredValue(_directory));
        string path = OutputFile.Checked(
            flags.Get(To) ?? throw new InputException($"\"ocp export\" needs --to FILE, as in \"{Examples[0]}\"."));
        var frames = FrameExport.Of(flags, path);
        StructureFormat? format = StructureWriter.FormatOf(path);
        if (format is null && frames is null)
        {
            throw new InputException(
                $"The name {Values.Quote(path)} tells no format. End it with .xyz for extended XYZ, or .data for "
                    + "LAMMPS.");
        }

        SweepPlan plan = (StoredSweep.Read(directory) ?? throw FolderArgument.Empty(directory)).Plan;
        ChainKey chain = Select(plan, flags);
        var (ions, summary, isNewest) = StoredSweep.LatestConfiguration(directory, chain);
        string name = ChainName.Of(chain);
        if (ions.Count != chain.Point.N)
            throw new InputException($"{name} is still in a smaller cell of its tiled start. Run the sweep further.");

        string keys = $"gamma={Notation.Number(chain.Point.Gamma)} {StructureWriter.Keys(chain.Point.Plasma)} "
            + FormattableString.Invariant($"replica={chain.Replica} moves={summary.Moves}");
        FileCharges? charges = chain.Point.Plasma.Mixture is { } mixture ? FileCharges.Of(mixture, ions.Count) : null;
        if (frames is not null)
            frames.Write(path, plan.Points.Single(x => x.Key == chain.Point).SettingsOf(chain.Replica), ions,
                summary.Moves, keys);
        else if (format == StructureFormat.ExtendedXyz)
            AtomicFile.Write(path, writer => StructureWriter.WriteXyz(writer, ions, keys, charges: charges));
        else
            AtomicFile.Write(path, writer => StructureWriter.WriteLammpsData(writer, ions, keys, charges));

        if (!isNewest)
            Terminal.Warn($"The newest checkpoint of {name} is damaged, so this is the one before it.");
        if (summary.Phase != ChainPhase.Measuring)
            Terminal.Warn($"{name} is still warming up, so the configuration may be out of equilibrium.");
        var (gamma, n, plasma, _) = chain.Point;
        Print(
            parsed,
            new Exported(path, gamma, n, plasma.Potential, chain.Replica, summary.Moves, ions.Checksum()),
            () => Terminal.Print(
                $"Wrote {(frames is null ? "" : $"{Amounts.Of(frames.Count, "frame")} of ")}{name} after "
                + $"{Notation.Count(summary.Moves)} measured moves to {path}"));
        return Task.FromResult(ExitCode.Done);
    }

    // A flag may be left out where the sweep leaves no choice.
    private static ChainKey Select(SweepPlan plan, SettingValues flags)
    {
        PointPlan[] matches = [.. plan.Points
            .Where(point => point.Key.Gamma == (flags.Get(Gamma) ?? point.Key.Gamma))
            .Where(point => point.Key.N == (flags.Get(N) ?? point.Key.N))
            .Where(point => point.Key.Potential == (flags.Get(Interaction) ?? point.Key.Potential))
            .Where(point => point.Key.State == (flags.Get(State) ?? point.Key.State))
            .Where(point => point.Settings.Kappa == (flags.Get(Settings.OneKappa) ?? point.Settings.Kappa))
            .Where(point => flags.Get(Mixtures)?.Contains(point.Settings.Mixture) ?? true)
            .OrderBy(point => point.Key)];
        if (matches.Length == 0)
            throw new InputException($"The sweep has no such point. It has {List(plan.Points)}.");
        if (matches.DistinctBy(point => (point.Key.Gamma, point.Key.N)).Count() > 1)
            throw new InputException($"Choose one point with --gamma and --n: {List(matches)}.");
        if (matches.DistinctBy(point => point.Settings.Kappa).Count() > 1)
            throw new InputException($"Choose one point with --kappa: {List(matches)}.");
        if (matches.Select(point => point.Settings.Mixture?.Spec).Distinct().ToArray() is [not null, _, ..] specs)
            throw new InputException($"Choose one point with --mixture: {string.Join(" or ", specs.OfType<string>())}");
        if (matches[0].Key.State is not null && matches.DistinctBy(point => point.Key.State).Count() > 1)
            throw new InputException($"Choose one point with --state: {List(matches)}.");

        var chain = new ChainKey(matches[0].Key, flags.Get(Replica) ?? 0);
        return chain.Replica < matches[0].Replicas ? chain : throw new InputException(
            $"There is no replica {chain.Replica}. Replicas count from 0, and the last is {matches[0].Replicas - 1}.");
    }

    private static string List(IEnumerable<PointPlan> points)
    {
        const int Most = 8;
        string[] series = [.. points
            .GroupBy(point => point.Key.Series, point => point.Key.N)
            .Select(sizes => $"Γ = {Notation.Number(sizes.Key.Gamma)} ({Notation.Name(sizes.Key.Potential)}"
                + sizes.Key.Details + ") with N = "
                + Notation.Counts(sizes.Order().Take(Most)) + (sizes.Count() > Most ? ", …" : ""))];
        return string.Join("; ", series.Take(Most)) + (series.Length > Most ? "; …" : "");
    }

    private sealed record Exported(
        string File, double Gamma, int N, Potential Potential, int Replica, long Moves, string Checksum);
}

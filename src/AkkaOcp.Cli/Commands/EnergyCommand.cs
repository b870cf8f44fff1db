using System.CommandLine;
using AkkaOcp.Cli.CommandLine;
using AkkaOcp.Cli.Display;
using AkkaOcp.Cli.Running;
using AkkaOcp.Files.Structures;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Model;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Planning.Input;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Cli.Commands;

/// <summary><c>ocp energy</c>: the energy of one configuration, and the forces in it.</summary>
internal sealed class EnergyCommand : OcpCommand
{
    // N_s is counted around as many ions as this many distances allow: around all of them up to N = 10⁵.
    private const long MostDistances = 10_000_000_000;

    // The sum over all pairs takes seconds here, and grows as N².
    private const int LargestDirect = 100_000;

    private static readonly Setting<double?> Gamma =
        Setting.One<double?>("gamma", "G", "The coupling parameter Γ. Default: 1.", text => Settings.ReadGamma(text));

    private static readonly Setting<Potential?> Interaction = Setting.One<Potential?>(
        "potential", "aaep|ewald", "The interaction. Default: aaep.", text => Values.Choice<Potential>(text));

    private static readonly Setting<string?> ForcesFile = Setting.One<string?>(
        "forces", "FILE", "Write the forces, in (Ze)²/a²: as extended XYZ to a .xyz, and otherwise as CSV.",
        Settings.ReadText);

    private static readonly Setting<EngineKind?> Engine = Setting.One<EngineKind?>(
        "engine", "auto|direct|mesh",
        "direct sums all pairs. mesh is O(N log N): u to about 1e-6, forces to 1e-4. Default: mesh above N = 1e5.",
        text => Values.Choice<EngineKind>(text));

    private readonly Argument<string> _file;

    public EnergyCommand()
        : base(
            "energy", "Compute the energy of one configuration.",
            [Gamma, Interaction, Settings.OneKappa, .. Settings.OfStructureFile, ForcesFile, Engine],
            "ocp energy ions.xyz --gamma 10", "ocp energy plain.xyz --box 20 --potential ewald",
            "ocp energy run.lammpstrj --frame 0 --forces forces.csv") =>
        _file = AddArgument("FILE", "Extended or plain XYZ, a LAMMPS data file or a LAMMPS dump. May be compressed.");

    protected override Task<ExitCode> ExecuteAsync(ParseResult parsed, SettingValues flags)
    {
        string path = parsed.GetRequiredValue(_file);
        string? forcesPath = flags.Get(ForcesFile) is { } named ? OutputFile.Checked(named) : null;
        if (forcesPath is not null && OutputFile.IsSame(forcesPath, path))
            throw new InputException($"--forces would overwrite {path}, which is being read. Name another file.");
        LoadedStructure structure = StructureFile.Read(path, StructureOptions.From(flags));
        foreach (string warning in structure.Warnings)
            Terminal.Warn(warning);

        FileCharges? charges = structure.Charges;
        Configuration ions = charges?.Sorted(structure.Ions) ?? structure.Ions;
        double gamma = flags.Get(Gamma) ?? 1;
        Plasma plasma = PlasmaRequest.Of(flags.Get(Interaction), flags.Get(Settings.OneKappa), charges?.Mixture);
        NoteUnused(path, structure.Stated, flags, plasma);
        EngineKind engine = flags.Get(Engine) is { } asked and not EngineKind.Auto ? asked
            : ions.Count > LargestDirect ? EngineKind.Mesh : EngineKind.Direct;
        double u = gamma * AllCores.Run(crew => engine == EngineKind.Mesh
            ? Energy.ByMesh(ions, plasma, crew, CancellationToken.None)
            : Energy.Exact(ions, plasma, crew, CancellationToken.None));
        double meanNs = AllCores.Run(crew => MeanIonsInSphere(ions, crew));
        if (forcesPath is not null)
        {
            bool byMesh = engine == EngineKind.Mesh && ions.Count > LargestDirect;
            Force[] forces =
                AllCores.Run(crew => byMesh ? Forces.ByMesh(ions, plasma, crew) : Forces.Of(ions, plasma, crew));
            if (charges is not null)
                Array.Sort(charges.Order, forces);
            Write(forcesPath, structure, plasma, forces);
            if (byMesh)
                Terminal.Note("The forces are from a mesh, and good to 1e-4 (Ze)²/a², rms. --engine direct is exact.");
        }

        var result = new
        {
            N = ions.Count,
            Gamma = gamma,
            plasma.Potential,
            U = u,
            MeanNs = meanNs,
            Engine = engine,
            structure.Frame,
            structure.Warnings,
            plasma.Kappa,
            Mixture = plasma.Mixture?.Spec,
            UPair = plasma.PairEnergy(u, gamma, ions.Count),
        };
        Print(parsed, result, () =>
        {
            var table = new TextTable(">frame", ">N", ">Γ", "potential", ">κ", "mixture", ">u = U/NkT", ">mean N_s");
            table.Add(
                Notation.Count(structure.Frame), Notation.Count(ions.Count), Notation.Number(gamma),
                Notation.Name(plasma.Potential), ResultsView.Screening(plasma.Kappa),
                plasma.Mixture is { } mixture ? Species.Label(mixture) : null,
                Notation.Rounded(u, engine == EngineKind.Mesh ? 7 : 10),
                Notation.Fixed(meanNs, 2));
            table.Print();
        });
        return Task.FromResult(ExitCode.Done);
    }

    // The file's keys are not applied, so that a command's result never depends on a comment.
    private static void NoteUnused(string path, StatedPlasma stated, SettingValues flags, Plasma used)
    {
        List<string> missing = [];
        if (stated.Gamma is { } gamma and not 1 && !flags.Has(Gamma))
            missing.Add($"{Gamma.Flag} {Notation.Number(gamma)}");
        if (stated.Kappa is { } kappa and > 0 && !flags.Has(Settings.OneKappa))
            missing.Add($"{Settings.OneKappa.Flag} {Notation.Number(kappa)}");
        if (stated.Potential is { } potential && potential != used.Potential && !flags.Has(Interaction)
            && !flags.Has(Settings.OneKappa))
        {
            missing.Add($"{Interaction.Flag} {Notation.Name(potential)}");
        }

        if (missing.Count > 0)
            Terminal.Note($"{path} names settings that are not applied. To use them, add {string.Join(' ', missing)}");
    }

    private static double MeanIonsInSphere(Configuration ions, Crew crew)
    {
        var counts = new long[Math.Min(ions.Count, MostDistances / ions.Count)];
        crew.Run(
            counts.Length, i => counts[i] = Energy.IonsInSphere(ions, (int)((long)i * ions.Count / counts.Length)));
        return counts.Average();
    }

    // Not by renaming a finished copy: the path may be a pipe or a device.
    private static void Write(string path, LoadedStructure structure, Plasma plasma, Force[] forces)
    {
        using var writer = new StreamWriter(path) { NewLine = "\n" };
        string keys = StructureWriter.Keys(plasma);
        if (StructureWriter.FormatOf(path) == StructureFormat.ExtendedXyz)
            StructureWriter.WriteXyz(writer, structure.Ions, keys, forces, structure.Ids, structure.Charges);
        else
            StructureWriter.WriteForceTable(writer, structure, forces);
    }
}

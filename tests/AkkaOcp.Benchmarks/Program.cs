using AkkaOcp.Benchmarks;
using AkkaOcp.Benchmarks.Constants;
using AkkaOcp.Benchmarks.Hybrid;
using AkkaOcp.Benchmarks.Operation;
using AkkaOcp.Benchmarks.Peers;
using AkkaOcp.Benchmarks.Transport;
using BenchmarkDotNet.Running;

(string Name, string Purpose, Action<string[]> Run)[] benchmarks =
[
    ("moves", "time and allocation per move, by BenchmarkDotNet, whose options follow",
        rest => BenchmarkRunner.Run<MoveBenchmarks>(args: rest)),
    ("edges", "what physics guarantees, at random points; a first seed, a count and the most ions may follow",
        EdgeSurvey.Run),
    ("dry-run", "estimates beside real runs; plans may follow, each in quotes", CommandTimes.DryRuns),
    ("limits", "refusals beyond the limits, and sweeps of up to 2000 points", _ => CommandTimes.Limits()),
    ("speed", "time per move against N, by engine, vector width and workers, into a folder",
        rest => SpeedComparison.Run(Folder(rest))),
    ("ratios", "a move at Γ = 100 over one at Γ = 1, and Ewald over AAEP", _ => SpeedComparison.Ratios()),
    ("layouts", "the engines and meshes that the cost models choose", _ => LayoutTable.Run()),
    ("commands", "time and memory of whole runs of ocp, into a folder", rest => WholeRuns.Run(Folder(rest))),
    ("acceptance", "error per second against the acceptance, into a folder", rest => AcceptanceScan.Run(Folder(rest))),
    ("madelung", "the paper's timing of the Madelung sum, AAEP against Ewald", _ => MadelungTiming.Run()),
    ("structure", "what g(r) and S(k) add to a chain, for the N that follow", StructureCost.Run),
    ("cluster", "throughput, the coordinator's cost, and five minutes of load: all, or those named",
        ClusterBenchmarks.Run),
    ("stop", "the time from SIGTERM to the exit, for the N that follow", StopBenchmarks.Run),
    ("suspensions", "a sweep suspended within saves, and read or taken over; a count and a seed may follow",
        SuspensionBenchmarks.Run),
    ("forces", "the time of a hybrid move against N, beside its model", _ => ForceTimes.Run()),
    ("mesh-bias", "what meshes and single precision leave in u, beside its bound; a length and groups may follow",
        rest => MeshBias.Run(Selection.Of(rest))),
    ("fluid-size", "the fluid's finite-size allowance against chains; a length and groups may follow",
        rest => FluidSize.Run(Selection.Of(rest))),
    ("crystal-size", "c of a crystal's finite size against chains; a length and groups may follow",
        rest => CrystalSize.Run(Selection.Of(rest))),
    ("priors", "the priors of the crystal's free energy against the shipped limits", _ => CrystalPriors.Run()),
    ("defects", "the allowance for a crystal's defects against long chains; a length and Γ may follow",
        rest => Defects.Run(Selection.Of(rest))),
    ("integrator", "the scatter of H with other coefficients; a length may follow",
        rest => Splittings.Run(Selection.Of(rest))),
    ("steps", "what each time step and scheme yields; a length may follow",
        rest => Splittings.Steps(Selection.Of(rest))),
    ("pilots", "errors from pilots against the truth, over seeds; a length and groups may follow",
        rest => PilotCoverage.Run(Selection.Of(rest))),
    ("transport-bias", "D and η against the step and the window; a length and groups may follow",
        rest => TransportStudy.Bias(Selection.Of(rest))),
    ("transport-size", "D and η in five sizes; likewise", rest => TransportStudy.Size(Selection.Of(rest))),
    ("transport-errors", "their errors against the scatter over seeds; likewise",
        rest => TransportStudy.Coverage(Selection.Of(rest))),
    ("transport-peers", "the cost of D and η beside LAMMPS and GROMACS", _ => TransportCosts.Run()),
    ("alloy-errors", "a mixed crystal's errors against the scatter over seeds and starts; a length may follow",
        rest => AlloyStudy.Errors(Selection.Of(rest))),
    ("alloy-size", "what its size leaves, beside the allowance; likewise", rest => AlloyStudy.Size(Selection.Of(rest))),
    ("ship", "the shipped data and fits, into a folder: plain, or screened, mixing or transport and a sweep's folder",
        Shipping.Run),
    ("left-out", "each shipped fit against the data that are left out of it in turn", _ => LeftOut.Run()),
    ("eos", "the time of an answer", _ => EosTiming.Run()),
    ("large", "the hybrid sampler's cost, memory and stop with up to 1e6 ions", _ => LargeCells.Run()),
    ("plasmas", "the time of a move with screening and in mixtures", _ => PlasmaTimes.Run()),
    ("screened-peer", "time to a given error beside LAMMPS at κ = 1, into a folder",
        rest => CostComparison.Screened(Folder(rest))),
    ("peers", "time to a given error beside LAMMPS and GROMACS, into a folder; an older ocp.dll may follow",
        rest => CostComparison.Run(Folder(rest), rest is [_, string older] ? Path.GetFullPath(older) : null)),
];

if (benchmarks.FirstOrDefault(benchmark => benchmark.Name == args.FirstOrDefault()).Run is not { } run)
{
    Console.Error.WriteLine("Name a benchmark:");
    foreach (var (name, purpose, _) in benchmarks)
        Console.Error.WriteLine($"  {name,-16} {purpose}");
    return 2;
}

run(args[1..]);
return 0;

static string Folder(string[] rest) => rest.FirstOrDefault() ?? "runs/benchmarks";

using AkkaOcp.Pipeline.Hosting;
using AkkaOcp.Pipeline.Nodes;
using AkkaOcp.Pipeline.Storage;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;

namespace AkkaOcp.Pipeline.Coordination;

/// <summary>What the coordinator is given for one run, and where it leaves the outcome.</summary>
/// <param name="Start">The plan, with the chains as they are stored.</param>
/// <param name="Jobs">The chains to run.</param>
/// <param name="Folder">The right to write.</param>
/// <param name="Journal">For the keeper alone.</param>
/// <param name="Storing">How to store.</param>
/// <param name="Settings">How to operate.</param>
/// <param name="Listener">Who follows the run.</param>
/// <param name="Build">Makes a chain, on the worker that is to lead it.</param>
internal sealed record SweepRun(
    SweepRecord Start,
    IReadOnlyList<Job> Jobs,
    FolderLease Folder,
    JournalWriter Journal,
    JournalSettings Storing,
    PipelineSettings Settings,
    ISweepListener Listener,
    Func<RunChain, IChainRun> Build)
{
    /// <summary>Whether nodes in other processes may join.</summary>
    public bool IsCluster { get; init; }

    public TaskCompletionSource<SweepOutcome> Outcome { get; } =
        new(TaskCreationOptions.RunContinuationsAsynchronously);

    public static string SizeAdded(PointPlan point) =>
        $"The sizes so far do not settle the limit, so {point.Key} is added.";
}

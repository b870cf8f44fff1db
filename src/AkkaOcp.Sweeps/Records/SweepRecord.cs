using AkkaOcp.Sweeps.Planning;

namespace AkkaOcp.Sweeps.Records;

/// <summary>A sweep as it stands: the input of every analysis.</summary>
/// <param name="Plan">What is to be computed.</param>
/// <param name="Chains">The chains that have started.</param>
/// <param name="Failures">Chains that were given up in this run, each with the reason.</param>
internal sealed record SweepRecord(
    SweepPlan Plan,
    IReadOnlyDictionary<ChainKey, ChainRecord> Chains,
    IReadOnlyDictionary<ChainKey, string> Failures);

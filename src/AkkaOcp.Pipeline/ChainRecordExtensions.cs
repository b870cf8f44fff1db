using System.Collections.Immutable;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Sweeps.Records;

namespace AkkaOcp.Pipeline;

internal static class ChainRecordExtensions
{
    /// <summary>
    /// The record after more moves. It shares the earlier blocks, so a long chain costs no more to update.
    /// </summary>
    public static ChainRecord Continued(this ChainRecord? record, ChainSummary summary, IEnumerable<Block> closed) =>
        new(
            summary,
            (record?.Blocks ?? []).ToImmutableList().AddRange(closed),
            record?.Seconds ?? 0,
            record?.Nodes ?? []);
}

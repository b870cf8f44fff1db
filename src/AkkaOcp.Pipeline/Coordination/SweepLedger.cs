using System.Collections.Immutable;
using AkkaOcp.Pipeline.Nodes;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;

namespace AkkaOcp.Pipeline.Coordination;

/// <summary>Every chain's record, both as last reported and as of its last checkpoint, and its failures.</summary>
internal sealed class SweepLedger(SweepRecord stored)
{
    private readonly Dictionary<ChainKey, int> _strikes = [];
    private ImmutableDictionary<ChainKey, ChainRecord> _live = stored.Chains.ToImmutableDictionary();
    private ImmutableDictionary<ChainKey, ChainRecord> _saved = stored.Chains.ToImmutableDictionary();
    private ImmutableDictionary<ChainKey, string> _failures = [];

    public SweepPlan Plan { get; set; } = stored.Plan;

    public SweepRecord Live => new(Plan, _live, _failures);

    public SweepRecord Saved => new(Plan, _saved, _failures);

    public ChainRecord? SavedRecord(ChainKey chain) => _saved.GetValueOrDefault(chain);

    public ChainRecord Advance(ChainKey chain, ChainAdvanced report, string node)
    {
        ChainRecord record = _live.GetValueOrDefault(chain).Continued(report.Summary, report.Blocks);
        record = record with
        {
            Seconds = record.Seconds + report.Seconds,
            Nodes = record.Nodes.Contains(node) ? record.Nodes : [.. record.Nodes, node],
        };
        _live = _live.SetItem(chain, record);
        if (report.Checkpoint is not null)
        {
            _saved = _saved.SetItem(chain, record);
            _strikes.Remove(chain);
        }

        return record;
    }

    /// <summary>Puts a chain back to a checkpoint, or with null to before its start.</summary>
    public void Rewind(ChainKey chain, ChainRecord? record) => (_live, _saved) = record is null
        ? (_live.Remove(chain), _saved.Remove(chain))
        : (_live.SetItem(chain, record), _saved.SetItem(chain, record));

    /// <summary>Counts a failure, and returns how many there have been since the chain's last checkpoint.</summary>
    public int Strike(ChainKey chain) => _strikes[chain] = _strikes.GetValueOrDefault(chain) + 1;

    public void GiveUp(ChainKey chain, string reason) => _failures = _failures.SetItem(chain, reason);
}

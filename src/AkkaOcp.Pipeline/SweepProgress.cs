using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Pipeline;

/// <summary>A running sweep at one moment.</summary>
public sealed class SweepProgress
{
    private readonly Lazy<SweepResults> _results;

    internal SweepProgress(
        SweepRecord record, IReadOnlyList<NodeProgress> nodes, IReadOnlyDictionary<SeriesKey, SeriesResults> finished)
    {
        (Record, Nodes) = (record, nodes);
        _results = new(() => SweepAnalysis.Analyse(record, finished) with { Running = true });
    }

    /// <summary>The results so far. The unfinished ones are worked out when this is first read.</summary>
    public SweepResults Results => _results.Value;

    /// <summary>With the moves since the last checkpoints. An unchanged chain keeps its record object.</summary>
    internal SweepRecord Record { get; }

    /// <summary>The processes that compute. A chain that none of them runs is waiting or finished.</summary>
    internal IReadOnlyList<NodeProgress> Nodes { get; }
}

/// <summary>A process that computes: its host and process id, its cores, and the chains that it runs.</summary>
internal sealed record NodeProgress(string Name, int Workers, IReadOnlyList<ChainKey> Chains);

using AkkaOcp.Physics.Chains;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Sweeps;

/// <summary>Gives a lone chain the analysis that a sweep's points get.</summary>
public static class ChainResults
{
    /// <summary>u by the chain's estimator, with its error, the pressure, the state and any warnings.</summary>
    /// <param name="chain">The chain, at any length.</param>
    /// <param name="blocks">All that it has closed so far, in the order in which it gave them.</param>
    /// <exception cref="ArgumentException">Those are not all its measured blocks.</exception>
    public static PointResult Analyse(this Chain chain, IEnumerable<Block> blocks)
    {
        ArgumentNullException.ThrowIfNull(chain);
        var record = new ChainRecord(chain.Summary, [.. blocks], 0, []);
        if (record.MeasuredBlocks().Sum(block => block.Moves) != record.Summary.Moves)
            throw new ArgumentException("Pass the blocks of every call to Advance, each once.", nameof(blocks));

        PointPlan plan = new PointPlan { Settings = chain.Settings, Moves = record.Summary.Moves }.With(chain.Recipe);
        var chains = new Dictionary<ChainKey, ChainRecord> { [new(plan.Key, 0)] = record };
        return SweepAnalysis.Point(plan, new(new("", [plan]), chains, new Dictionary<ChainKey, string>()));
    }
}

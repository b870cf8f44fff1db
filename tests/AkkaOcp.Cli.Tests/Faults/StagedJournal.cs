using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Pipeline;
using AkkaOcp.Pipeline.Nodes;
using AkkaOcp.Pipeline.Protocol;
using AkkaOcp.Sweeps.Planning;

namespace AkkaOcp.Cli.Tests.Faults;

/// <summary>A chain at a moment that a test has chosen, which the real pipeline then saves.</summary>
internal sealed record StagedChain(ChainSummary Summary, IReadOnlyList<Block> Blocks, ChainCheckpoint State) : IChainRun
{
    /// <summary>Runs a chain batch by batch, until the condition holds.</summary>
    public static StagedChain Until(PointPlan plan, int replica, Func<ChainSummary, bool> reached)
    {
        var chain = Chain.Begin(plan.SettingsOf(replica), plan.Recipe, plan.Given);
        chain.Measure(plan.Observables);
        var blocks = new List<Block>();
        while (!reached(chain.Summary))
            blocks.AddRange(chain.Advance(plan.Moves, TimeSpan.Zero, null, CancellationToken.None));
        return new StagedChain(chain.Summary, blocks, chain.Checkpoint());
    }

    public Stretch Advance(TimeSpan time, Crew? crew, CancellationToken stop) => new(Summary, Blocks, IsFinished: true);

    public SealedCheckpoint Checkpoint() => SealedCheckpoint.Pack(State);
}

internal sealed class StagedJournal : ISweepListener
{
    public static async Task WriteAsync(string folder, SweepPlan plan, Func<RunChain, StagedChain> stage)
    {
        using Sweep sweep = Sweep.Hold(folder, new OperatingOptions(), _ => new(plan, []));
        sweep.Build = stage;
        SweepOutcome outcome = await sweep.RunAsync(new StagedJournal(), TestContext.Current.CancellationToken);
        Assert.Equal(SweepEnding.Complete, outcome.Ending);
    }

    public void OnNotice(string text) => Assert.Fail(text);
}

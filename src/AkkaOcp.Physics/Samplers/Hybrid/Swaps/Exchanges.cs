using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Observables;

namespace AkkaOcp.Physics.Samplers.Hybrid;

/// <summary>The swaps that follow a trajectory, on the state that it has chosen.</summary>
internal sealed class Exchanges
{
    private readonly ChainSettings _settings;
    private readonly SwapPlan _plan;
    private readonly HybridRule _rule;
    private readonly SuddenSwaps _sudden;
    private readonly GradualSwap? _gradual;
    private double _tried, _made;

    public Exchanges(ChainSettings settings, SwapPlan plan, HybridRule rule, IForceField field)
    {
        var cell = new Cell(rule.Next, settings.Gamma, settings.Plasma, Processor.Width);
        (_settings, _plan, _rule, _sudden) = (settings, plan, rule, new(cell, field));
        _gradual = plan.Gradual > 0 ? new(cell, (IMeshField)field, plan.Pairs) : null;
    }

    /// <summary>Makes them, and pauses after each step of a gradual one.</summary>
    public IEnumerable<int> Run(ChainCursor chain, double dt)
    {
        var random = new RandomStream(_settings, Purpose.Swaps, chain.Phase == ChainPhase.Measuring ? 0 : 1);
        _tried = _plan.Sudden;
        _made = _plan.Sudden > 0 ? _sudden.Run(random, chain.Move, _plan.Sudden, _rule.Work.Crew, _rule.Work.Stop) : 0;
        for (int i = 0; i < _plan.Gradual; i++)
        {
            long first = chain.Move + (SwapPlan.MostSuddenPerIon + 2L * i) * _settings.N;
            foreach (int step in _gradual!.Run(random, first, dt, _rule))
                yield return step;
            var (tried, isMade) = _gradual.Outcome;
            (_tried, _made) = (_tried + tried, _made + (isMade ? tried : 0));
        }
    }

    public void Record(Binning binning) => binning.Add(Observable.SwapsName, 0, [_tried, _made]);
}

using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Dynamics;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Observables;

namespace AkkaOcp.Physics.Samplers.Hybrid;

/// <summary>
/// A stretch of real dynamics after each trajectory. It starts from the canonical state that the trajectory has chosen,
/// and the chain goes on from its end.
/// </summary>
internal sealed class Segment
{
    /// <summary>Of K. Only a collision too close for the step changes H by so much.</summary>
    private const double WorstDrift = 0.1;

    private readonly SegmentPlan _plan;
    private readonly Configuration _ions;
    private readonly RandomStream _momenta;
    private readonly Flight _flight;
    private readonly TransportCorrelator _transport;
    private readonly WaveCorrelator? _waves;
    private (TransportSums Transport, SpectrumSums? Spectra) _sums;

    /// <param name="settings">The chain.</param>
    /// <param name="plan">Its segments.</param>
    /// <param name="ions">Where each starts. They are left where it ends.</param>
    public Segment(ChainSettings settings, SegmentPlan plan, Configuration ions)
    {
        (_plan, _ions, _momenta) = (plan, ions, new RandomStream(settings, Purpose.Segments));
        _flight = new Flight(settings, ions, plan.Forces, plan.Scheme);
        _transport = new TransportCorrelator(_flight, plan);
        _waves = plan.WaveLag > 0 ? new WaveCorrelator(_flight, plan) : null;
    }

    public static long Bytes(SegmentPlan plan, int n) =>
        ForceLayout.Bytes(plan.Forces, n) + (12L * SegmentPlan.IonLags + 60) * n + 2000L * plan.Steps;

    /// <summary>Runs one, and pauses after each step.</summary>
    /// <param name="first">The number of its leg's first move.</param>
    /// <param name="rule">Has the threads and the stop signal of the call that is under way.</param>
    public IEnumerable<int> Run(long first, HybridRule rule)
    {
        double start = _flight.Start(_momenta, first, rule.Work.Crew, rule.Work.Stop);
        for (int step = 0; step <= _plan.Steps; step++)
        {
            if (step > 0)
                _flight.Step(_plan.Step, rule.Work.Crew, rule.Work.Stop);
            _transport.Read(step);
            _waves?.Read(step);
            yield return step;
        }

        _sums = (_transport.Finish(_flight.End(rule.Work.Crew, rule.Work.Stop) - start), _waves?.Finish());
        if (Math.Abs(_sums.Transport.Drift) < WorstDrift)
        {
            _flight.Positions.CopyTo(_ions);
            yield break;
        }

        _sums = (TransportSums.Empty(_flight.Inertia.Counts.Length), null);
        _sums.Transport.Lost = 1;
    }

    /// <summary>The spectra are long, so a block has one sum of them.</summary>
    public void Record(Binning binning)
    {
        binning.Add(TransportSums.Name, binning.Bins.Count, _sums.Transport.All);
        if (_sums.Spectra is { } spectra)
            binning.Add(SpectrumSums.Name, 0, spectra.All);
    }
}

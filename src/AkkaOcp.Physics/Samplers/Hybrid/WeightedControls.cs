using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Observables;

namespace AkkaOcp.Physics.Samplers.Hybrid;

/// <summary>The control variates of a trajectory's states, averaged by e^(−H). The forces are there already.</summary>
internal sealed class WeightedControls
{
    /// <summary>A state this far above the lowest H so far, as after a collision, weighs nothing.</summary>
    private const double Negligible = 40;

    private readonly double[] _sums;
    private double _leastH;

    public WeightedControls(ControlSums controls, MovingIons ions, HybridRule rule, double leverage)
    {
        _sums = new double[controls.SampleLength];
        Visit = (u, k) =>
        {
            double h = leverage * (u + k);
            if (rule.States.Count == 1)
                Rescale(0, h);
            if (!(h < _leastH + Negligible))
                return;
            if (h < _leastH)
                Rescale(Math.Exp(h - _leastH), h);

            ReadOnlySpan<double> sample = controls.Of(ions, u, rule.Work.Crew, rule.Work.Stop).Span;
            for (int i = 0; i < _sums.Length; i++)
                _sums[i] += Math.Exp(_leastH - h) * sample[i];
        };
    }

    /// <inheritdoc cref="HybridRule.OnVisit"/>
    public Action<double, double> Visit { get; }

    /// <summary>The trajectory as one sample.</summary>
    public double[] Mean() => Array.ConvertAll(_sums, sum => sum / _sums[0]);

    private void Rescale(double factor, double leastH)
    {
        for (int i = 0; i < _sums.Length; i++)
            _sums[i] *= factor;
        _leastH = leastH;
    }
}

namespace AkkaOcp.Physics.Samplers.Hybrid;

/// <summary>An observable of a trajectory's states, averaged by e^(−H). The forces are there already.</summary>
internal sealed class WeightedSamples
{
    /// <summary>A state this far above the lowest H so far, as after a collision, weighs nothing.</summary>
    private const double Negligible = 40;

    private readonly double[] _sums;
    private double _leastH;

    /// <param name="length">That of a sample, whose first entry is 1.</param>
    /// <param name="take">Takes one, given U.</param>
    /// <param name="rule">Visits the states.</param>
    /// <param name="leverage"><see cref="HybridMemory.Leverage"/>.</param>
    public WeightedSamples(int length, Func<double, ReadOnlyMemory<double>> take, HybridRule rule, double leverage)
    {
        _sums = new double[length];
        Visit = (u, k) =>
        {
            double h = leverage * (u + k);
            if (rule.States.Count == 1)
                Rescale(0, h);
            if (!(h < _leastH + Negligible))
                return;
            if (h < _leastH)
                Rescale(Math.Exp(h - _leastH), h);

            ReadOnlySpan<double> sample = take(u).Span;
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

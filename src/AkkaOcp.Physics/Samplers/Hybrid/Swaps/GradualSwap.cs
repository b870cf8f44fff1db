using AkkaOcp.Physics.Dynamics;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Samplers.Metropolis;

namespace AkkaOcp.Physics.Samplers.Hybrid;

/// <summary>
/// A trajectory along which a few pairs trade their charges, so that the lattice relaxes as they do. It is accepted by
/// its change of H (Nilmeier, Crooks, Minh and Chodera 2011). The charges change alike forward and backward in time, so
/// that is exact.
/// </summary>
/// <param name="cell">Its ions are moved in place.</param>
/// <param name="field">The forces.</param>
/// <param name="pairs">The most pairs that trade.</param>
internal sealed class GradualSwap(Cell cell, IMeshField field, int pairs)
{
    private readonly Integrator _integrator = new(cell, field);
    private readonly float[] _charges = new float[cell.Box.N];
    private readonly List<(int I, int J)> _pairs = [];

    /// <summary>Of the last one: the swaps that it tried, and whether it made them.</summary>
    public (int Tried, bool IsMade) Outcome { get; private set; }

    /// <summary>Runs one, and pauses after each step. It takes up to 2N random numbers from the first on.</summary>
    public IEnumerable<int> Run(RandomStream random, long first, double dt, HybridRule rule)
    {
        double threshold = Choose(random, first + cell.Box.N);
        var (u, k) = _integrator.Start(random, first, +1, rule.Work.Crew, rule.Work.Stop);
        double start = u + k;
        try
        {
            for (int step = 0; step < SwapPlan.GradualSteps; step++)
            {
                yield return step;
                var (crew, stop) = rule.Work;
                Trade(step + 0.5);
                _integrator.Open(dt, crew, stop);
                Trade(step + 1);
                (u, k) = (cell.Gamma * field.ForcesAndEnergy(crew, stop), _integrator.Close(dt, crew));
            }
        }
        finally
        {
            field.Recharge(null);
        }

        Outcome = (_pairs.Count, u + k - start < threshold);
        if (!Outcome.IsMade)
            yield break;
        _integrator.Store(cell.Ions, rule.Work.Crew);
        foreach (var (i, j) in _pairs)
            (cell.Ions[i], cell.Ions[j]) = (cell.Ions[j], cell.Ions[i]);
    }

    // The choice rests on the ions' numbers alone, so it is as likely for the way back.
    private double Choose(in RandomStream random, long first)
    {
        for (int ion = 0; ion < _charges.Length; ion++)
            _charges[ion] = (float)cell.Charges.Of(ion);
        _pairs.Clear();
        double threshold = 0;
        for (int pair = 0; pair < pairs; pair++)
        {
            (int i, _, threshold) = MetropolisRule.ProposeSwap(random, first + pair, cell.Charges, out int j);
            if (!_pairs.Exists(x => x.I == i || x.J == i || x.I == j || x.J == j))
                _pairs.Add((i, j));
        }

        return threshold;
    }

    // It starts and ends gently, which stirs up the fewest phonons.
    private void Trade(double steps)
    {
        double time = steps / SwapPlan.GradualSteps, share = time * time * (3 - 2 * time);
        foreach (var (i, j) in _pairs)
        {
            var (own, other) = (cell.Charges.Of(i), cell.Charges.Of(j));
            (_charges[i], _charges[j]) = ((float)double.Lerp(own, other, share), (float)double.Lerp(other, own, share));
        }

        field.Recharge(_charges);
    }
}

using AkkaOcp.Physics.Dynamics;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Samplers.Hybrid;

/// <summary>
/// Hybrid Monte Carlo that uses the whole trajectory. The present state, with fresh momenta, is put at a random place
/// among the trajectory's states. Any of them would have given the same trajectory with the same probability, so
/// weighting each by e^(−H) is exact at any time step: for the averages, and for the choice of the next state.
/// </summary>
internal sealed class HybridRule(Integrator integrator, int n)
{
    /// <summary>The next state of the chain, once the trajectory is done.</summary>
    public Configuration Next { get; } = new(n);

    /// <summary>U and K of each state visited, in kT. The first is the one that the trajectory started from.</summary>
    public List<(double U, double K)> States { get; } = [];

    /// <summary>The threads and the stop signal of the call that is under way.</summary>
    public (Crew Crew, CancellationToken Stop) Work { get; set; }

    /// <summary>Is called at each state, with its U and K, while the force field stands there.</summary>
    public Action<double, double>? OnVisit { get; set; }

    /// <summary>The moves that a trajectory counts for: one for each force on an ion.</summary>
    public static long Moves(int n, int steps) => (long)n * (Integrator.ForcesPerStep * steps + 2);

    /// <summary>Makes the trajectory's last state the next, whatever its weight. Only a warm-up may.</summary>
    public void TakeLast() => integrator.Store(Next, Work.Crew);

    /// <summary>Runs a trajectory, and pauses after each step.</summary>
    /// <param name="random">Gives the momenta by the n numbers from the first on, and all else by those after.</param>
    /// <param name="first">The number of the trajectory's first move.</param>
    /// <param name="dt">The mean time step. It varies by a tenth, so that no oscillation can resonate with it.</param>
    /// <param name="steps">The steps in all.</param>
    public IEnumerable<int> Trajectory(RandomStream random, long first, double dt, int steps)
    {
        int backward = random.Choice(first + n, steps + 1);
        dt *= 0.95 + 0.1 * RandomStream.Uniform(random.Bits(first + n).B);
        double best = double.PositiveInfinity;
        States.Clear();

        Visit(integrator.Start(random, first, +1, Work.Crew, Work.Stop));
        for (int step = 0; step < steps; step++)
        {
            if (step == steps - backward)
                integrator.Start(random, first, -1, Work.Crew, Work.Stop);
            yield return step;
            Visit(integrator.Step(dt, Work.Crew, Work.Stop));
        }

        // Of exponential numbers with the rates e^(−H), each is the least with a probability in proportion to its rate.
        void Visit((double U, double K) state)
        {
            States.Add(state);
            OnVisit?.Invoke(state.U, state.K);
            double uniform = RandomStream.Uniform(random.Bits(first + n + States.Count).A);
            double logarithm = Math.Log(-Math.Log(uniform)) + state.U + state.K;
            if (logarithm < best)
            {
                best = logarithm;
                integrator.Store(Next, Work.Crew);
            }
        }
    }
}

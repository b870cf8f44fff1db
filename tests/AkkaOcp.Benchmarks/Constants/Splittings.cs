using AkkaOcp.Benchmarks.Hybrid;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Dynamics;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Recipes;
using AkkaOcp.Physics.Samplers.Hybrid;
using MathNet.Numerics.Statistics;

namespace AkkaOcp.Benchmarks.Constants;

/// <summary>
/// Each <see cref="Scheme"/> from the same states and momenta. Its coefficients and its step set only the cost of a
/// hybrid chain, which is exact with any.
/// </summary>
internal static class Splittings
{
    /// <summary>The rms change of H over ten steps, and the least and most of it with one coefficient nudged.</summary>
    public static void Run(Selection selection)
    {
        const double Nudge = 0.005;
        Console.WriteLine("| Γ | ω_p dt | Scheme | rms ΔH, in kT | Nudged by 0.005 |");
        foreach (var (gamma, step) in new[] { (100.0, 2.6), (30, 1.9), (10, 1.4) })
        {
            var trials = new Trials(gamma, 170, (int)selection.Scaled(100));
            foreach (Scheme scheme in Enum.GetValues<Scheme>())
            {
                double[] own = Splitting.Coefficients(scheme);
                double Scatter(double[] shares) =>
                    trials.Changes(Splitting.Of(scheme, shares), step, 10).Select(x => x[^1]).RootMeanSquare();
                double[] nudged =
                [
                    .. from i in Enumerable.Range(0, own.Length)
                       from nudge in new[] { -Nudge, Nudge }
                       select Scatter([.. own[..i], own[i] + nudge, .. own[(i + 1)..]]),
                ];
                Console.WriteLine(
                    $"| {gamma} | {step} | {scheme} | {Scatter(own):0.000} | {nudged.Min():0.000} to "
                        + $"{nudged.Max():0.000} |");
            }
        }
    }

    /// <summary>Against the step: the time that a millisecond covers, less what uneven weights lose of it.</summary>
    public static void Steps(Selection selection)
    {
        Console.WriteLine("| Γ | Scheme | ω_p dt | Acceptance | Useful ω_p t per ms |");
        foreach (double gamma in new[] { 10, 30, 100 })
        {
            var trials = new Trials(gamma, 1500, (int)selection.Scaled(30));
            foreach (var (scheme, share) in
                from scheme in Enum.GetValues<Scheme>() from share in new[] { 0.8, 0.9, 1, 1.1 } select (scheme, share))
            {
                double step = share * TypicalHybrid.Step(trials.Settings, scheme);
                int steps = (int)Math.Min(72, (20 + 1.5 * gamma) / step);
                double[][] weights = [.. trials.Changes(Splitting.Of(scheme), step, steps)
                    .Select(changes => changes.Select(change => Math.Exp(-change)).ToArray())];
                double even = weights.Average(w => Math.Pow(w.Sum(), 2) / w.Sum(x => x * x) / w.Length);
                double accepted = weights.Average(w => w.Take(steps / 2).Average(x => Math.Min(1, x)));
                double time =
                    5e-6 * 1500 * CostModel.Current.Forces.Nanoseconds(trials.Settings, trials.Layout, scheme);
                Console.WriteLine(
                    $"| {gamma} | {scheme} | {step:0.00} | {accepted:0.00} | {step * even / time:0.00} |");
            }
        }
    }

    private sealed class Trials
    {
        private readonly MovingCell _moving;
        private readonly Configuration[] _states;

        public Trials(double gamma, int n, int states)
        {
            Settings = new() { Gamma = gamma, N = n, Potential = Potential.Ewald, Sampler = SamplerKind.Hybrid };
            Layout = CostModel.Current.Forces.Fastest(Settings);
            _moving = new MovingCell(Settings, Layout, Processor.Width);
            _states = [.. Enumerable.Range(-30, states + 30).Select(_ => Next()).ToList().Skip(30)];

            Configuration Next()
            {
                _moving.Advance(10);
                return _moving.Cell.Ions.Copy();
            }
        }

        public ChainSettings Settings { get; }

        public ForceLayout Layout { get; }

        /// <summary>From each state, the change of H after each step.</summary>
        public IEnumerable<double[]> Changes(Splitting splitting, double step, int steps)
        {
            var (integrator, crew) = (new Integrator(_moving.Cell, _moving.Field, splitting), new Crew());
            var momenta = new RandomStream(Settings, Purpose.WarmupMoves);
            foreach (var (index, state) in _states.Index())
            {
                state.CopyTo(_moving.Cell.Ions);
                var (u, k) = integrator.Start(momenta, (long)index * Settings.N, 1, crew, default);
                yield return [.. Enumerable.Range(0, steps)
                    .Select(_ => integrator.Step(step / Math.Sqrt(3 * Settings.Gamma), crew, default))
                    .Select(now => now.U + now.K - u - k)];
            }
        }
    }
}

using AkkaOcp.Physics.Recipes;
using AkkaOcp.Physics.Samplers;
using AkkaOcp.Physics.Theory;
using MathNet.Numerics;
using MathNet.Numerics.Interpolation;

namespace AkkaOcp.Physics.Chains;

/// <summary>
/// How u fluctuates in long chains of the fluid at the default acceptance. Neither figure depends much on N, so they
/// stand in where a run is too short to measure its own.
/// </summary>
/// <param name="N">The number of ions.</param>
/// <param name="Cv">var(U)/N.</param>
/// <param name="SweepsPerSample">2τ, the sweeps of N moves between independent samples.</param>
internal readonly record struct Fluctuations(int N, double Cv, double SweepsPerSample)
{
    /// <summary>
    /// Stopping at the first low estimate of an error would pick out the lucky ones. So with fewer independent samples
    /// than these, the typical error must meet a target too, with the margin of <see cref="Caution"/>.
    /// </summary>
    public const int SamplesBeyondLuck = 500;

    public const double Caution = 1.1;

    // ln 2τ against ln Γ, from chains of 1,000 ions. docs/data/typical-chains.csv has them.
    private static readonly IInterpolation LogSweeps = Interpolate.Linear(
        new[] { 0.1, 1, 10, 30, 100 }.Select(gamma => Math.Log(gamma)),
        new[] { 1.0, 1.6, 5.2, 15, 60 }.Select(sweeps => Math.Log(sweeps)));

    public double MovesPerSample => SweepsPerSample * N;

    public static Fluctuations Typical(double gamma, int n)
    {
        gamma = Math.Min(gamma, PotekhinChabrier.MaxGamma);
        double sweeps = Math.Exp(LogSweeps.Interpolate(Math.Log(Math.Max(gamma, 0.1))));
        return new(n, PotekhinChabrier.Published.HeatCapacity(gamma), sweeps);
    }

    /// <summary>Of the estimate of u that a chain gives: with the kinetic control variate, if it is hybrid.</summary>
    /// <param name="settings">The chain.</param>
    /// <param name="recipe">Its recipe.</param>
    /// <param name="summary">Where it stands, if it has begun.</param>
    public static Fluctuations Typical(ChainSettings settings, Recipe recipe, ChainSummary? summary)
    {
        if (recipe.Sampler == SamplerKind.Metropolis)
            return Typical(settings.Strength, settings.N);

        // The trajectories are then independent.
        double moves = summary?.Phase == ChainPhase.Measuring
            ? summary.TrajectoryMoves
            : SamplingMethod.Of(settings, recipe).TypicalGrain;
        return new(settings.N, recipe.VarianceTimesMoves * settings.N / moves, moves / settings.N);
    }

    /// <summary>
    /// The same fluctuations in a hybrid chain without the control variate. H changes only with the momenta, so each
    /// trajectory keeps the share cv/(cv + 3/2) of the last one's excess.
    /// </summary>
    public Fluctuations ByTrajectories(long moves) =>
        this with { SweepsPerSample = Math.Max(1, Cv / (Cv + 1.5) * (1 + Cv / 0.75)) * moves / N };

    /// <summary>The error of a mean over so many moves if correlations decay as exp(−t/τ): at most √var(u).</summary>
    public double Error(double moves)
    {
        double t = 2 * moves / MovesPerSample;
        double share = t < 1e-4 ? 1 : 2 * (t - 1 + Math.Exp(-t)) / (t * t);
        return Math.Sqrt(Cv / N * share);
    }
}

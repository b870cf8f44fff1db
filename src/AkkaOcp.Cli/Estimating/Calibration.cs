using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Recipes;

namespace AkkaOcp.Cli.Estimating;

/// <summary>
/// This machine's time per move. A short real chain is timed for each kind of point, and the cost model bridges the
/// step from that chain to the points of its kind.
/// </summary>
internal sealed class Calibration
{
    /// <summary>Past these sizes setting up a chain takes seconds, and the model scales well.</summary>
    private const int LargestDirect = 10_000, LargestMesh = 1_000_000;

    /// <summary>Moves count only once their trajectory is over, which here takes a tenth of a second.</summary>
    private const int LargestHybrid = 4000;

    private const int Stretches = 7;
    private static readonly TimeSpan Stretch = TimeSpan.FromMilliseconds(40);

    /// <summary>The runtime compiles its final code only once no thread has met a new method for a while.</summary>
    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(0.25), LongestCompiling = TimeSpan.FromSeconds(4);

    /// <summary>No further kind is begun after this, unless its engine and potential have no timing yet.</summary>
    private static readonly TimeSpan Budget = TimeSpan.FromSeconds(6);

    private readonly ConcurrentDictionary<Kind, double> _slowness = new();

    /// <param name="chains">The chains to be estimated, the costliest first.</param>
    /// <param name="workers">As many are timed at once, since busy cores slow each other.</param>
    public Calibration(IEnumerable<ChainSettings> chains, int workers)
    {
        var clock = Stopwatch.StartNew();
        Parallel.ForEach(
            Partitioner.Create(chains.Select(Probe).DistinctBy(Kind.Of), EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = Math.Clamp(workers, 1, Environment.ProcessorCount) },
            probe =>
            {
                bool first = !_slowness.Keys.Any(Kind.Of(probe).SharesCodeWith);
                if (first || clock.Elapsed < Budget)
                    _slowness[Kind.Of(probe)] = Time(probe, first);
            });
    }

    /// <summary>This machine's time over the model's.</summary>
    public double Slowness(ChainSettings settings)
    {
        var kind = Kind.Of(Probe(settings));
        return _slowness.Where(timed => kind.SharesCodeWith(timed.Key))
            .MinBy(timed => (Math.Abs(timed.Key.Size - kind.Size), Math.Abs(timed.Key.Coupling - kind.Coupling))).Value;
    }

    /// <summary>A chain like the given one that needs no warm-up: at strong coupling, a lattice will do.</summary>
    private static ChainSettings Probe(ChainSettings settings)
    {
        int n = Math.Min(settings.N, settings.Engine == EngineKind.Mesh ? LargestMesh : LargestDirect);
        if (settings.Sampler == SamplerKind.Hybrid)
            n = Math.Min(n, LargestHybrid);
        int cells = (int)Math.Round(Math.Cbrt(n / 2.0));
        bool ordered = settings.Strength >= 3 && cells >= 4 && !settings.Plasma.IsMixed;
        return settings with
        {
            N = ordered ? 2 * cells * cells * cells : n,
            Start = ordered ? StartKind.Bcc : StartKind.Random,
            State = !settings.IsCrystal ? settings.State : ordered ? MatterState.Bcc : null,
            Mixture = settings.Mixture?.In(n),
            WarmupMoves = 0,
            Motion = null,
            Estimator = EstimatorKind.Plain,
        };
    }

    // Over the model's time.
    private static double Time(ChainSettings probe, bool first)
    {
        var chain = Chain.Start(probe);
        var clock = Stopwatch.StartNew();
        long compiled;
        do
        {
            compiled = JitInfo.GetCompiledMethodCount();
            chain.Advance(long.MaxValue, first ? Quiet : Stretch, null, CancellationToken.None);
        }
        while (chain.Summary.Moves == 0
            || (first && JitInfo.GetCompiledMethodCount() > compiled + 2 && clock.Elapsed < LongestCompiling));

        // A trajectory is timed from its start to its end, so the one under way is finished first.
        long least = probe.Sampler == SamplerKind.Hybrid ? chain.Summary.TrajectoryMoves : long.MaxValue / 2;
        chain.Advance(chain.Summary.Moves + chain.Summary.TrajectoryMoves);
        var timings = new List<double>();
        while (timings.Count < Stretches)
        {
            long before = chain.Summary.Moves;
            clock.Restart();
            while (chain.Summary.Moves == before)
                chain.Advance(before + least, Stretch, null, CancellationToken.None);
            timings.Add(clock.Elapsed.TotalSeconds / (chain.Summary.Moves - before));
        }

        return timings.Order().ElementAt(Stretches / 2) / new ChainCost(probe, chain.Recipe).SamplingSeconds;
    }

    /// <summary>Points of one kind lie within half a decade of N and two decades of Γ.</summary>
    private readonly record struct Kind(
        SamplerKind Sampler, EngineKind Engine, (Potential, bool, bool) Kernels, int Size, int Coupling)
    {
        public static Kind Of(ChainSettings probe) => new(
            probe.Sampler,
            probe.Engine,
            (probe.Potential, probe.Kappa > 0, probe.Plasma.IsMixed),
            (int)Math.Round(2 * Math.Log10(probe.N)),
            (int)Math.Floor(Math.Log10(probe.Strength / 3) / 2));

        public bool SharesCodeWith(Kind other) =>
            (Sampler, Engine, Kernels) == (other.Sampler, other.Engine, other.Kernels);
    }
}

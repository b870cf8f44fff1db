using System.Diagnostics;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Physics.Recipes;
using AkkaOcp.Physics.Samplers;

namespace AkkaOcp.Physics.Chains;

/// <summary>
/// A Monte Carlo chain of the one-component plasma. Its results depend on its settings alone: not on how the work is
/// cut into calls, who helps with it, or when it is saved and resumed. One thread at a time may use it.
/// </summary>
public sealed class Chain
{
    private readonly SamplerBuilder _buildSampler;
    private Configuration _ions;
    private Schedule _schedule;
    private Observable[] _extras = [];
    private (ISampler Sampler, Observer Observer)? _work;
    private (ChainCursor Cursor, (int Ion, Position Position)[] Undo)? _beforeShortLeg;
    private Pilot? _pilot;

    private Chain(
        ChainSettings settings, Recipe recipe, Configuration ions, ChainCursor cursor, SamplerBuilder buildSampler)
    {
        (Settings, Recipe, _ions, _buildSampler) = (settings, recipe, ions, buildSampler);
        _schedule = new Schedule(settings, recipe, cursor);
    }

    /// <summary>What fixes the chain.</summary>
    public ChainSettings Settings { get; }

    /// <summary>Where the chain stands.</summary>
    public ChainSummary Summary => _schedule.Summarise(HasArrived ? _ions.Checksum() : null);

    internal Recipe Recipe { get; }

    internal bool IsMeasuring => _schedule.IsMeasuring;

    /// <summary>Whether it stands at the length that was last asked of it.</summary>
    internal bool HasArrived { get; private set; }

    private ChainCursor Cursor => _schedule.Cursor;

    /// <summary>A chain before its first move.</summary>
    /// <param name="settings">What fixes the chain.</param>
    /// <param name="given">The starting positions, for <see cref="StartKind.Given"/> only.</param>
    /// <exception cref="ArgumentException">The settings have a <see cref="ChainSettings.Problem"/>.</exception>
    public static Chain Start(ChainSettings settings, Configuration? given = null) =>
        Begin(settings, CostModel.Current.RecipeFor(Checked(settings)), given);

    /// <summary>Goes on from a checkpoint of a chain with these settings. The checkpoint is left as it is.</summary>
    /// <exception cref="ArgumentException">It is of a chain with other settings, the estimator aside.</exception>
    public static Chain Resume(ChainSettings settings, ChainCheckpoint checkpoint)
    {
        ArgumentNullException.ThrowIfNull(settings);
        ArgumentNullException.ThrowIfNull(checkpoint);
        var (own, recipe) = checkpoint.Owner!.Value;
        if (Fixed(settings) != Fixed(own))
        {
            throw new ArgumentException(
                $"The checkpoint is of a chain with other settings. Resume it with its own: {own}", nameof(checkpoint));
        }

        return Continue(settings, CostModel.Current.WithEstimator(settings, recipe), checkpoint);

        // What was left open may be named as it was chosen.
        ChainSettings Fixed(ChainSettings asked) => asked with
        {
            Sampler = asked.Sampler == SamplerKind.Auto ? recipe.Sampler : asked.Sampler,
            Engine = asked.Engine == EngineKind.Auto ? recipe.Engine : asked.Engine,
            Start = asked.Origin,
            Estimator = default,
        };
    }

    /// <summary>Finishes the warm-up, and runs until <paramref name="moves"/> moves are measured in all.</summary>
    /// <remarks>A hybrid chain rounds them up to whole trajectories.</remarks>
    /// <returns>The blocks closed on the way. A short last one is in <see cref="ChainSummary.OpenBlock"/>.</returns>
    public IReadOnlyList<Block> Advance(long moves) => Advance(moves, TimeSpan.MaxValue, null, CancellationToken.None);

    /// <summary>Runs toward <paramref name="moves"/> measured moves in all, for a limited time.</summary>
    /// <param name="moves">The length to reach. <see cref="ChainSummary.Checksum"/> is set once it is reached.</param>
    /// <param name="stretch">Returns after the first piece of work that ends later than this.</param>
    /// <param name="crew">Threads that help, if any.</param>
    /// <param name="stop">Makes it return soon, even from a long energy sum.</param>
    /// <returns>The blocks closed on the way.</returns>
    public IReadOnlyList<Block> Advance(long moves, TimeSpan stretch, Crew? crew, CancellationToken stop)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(moves);
        if (_beforeShortLeg is var (cursor, undo) && moves > Cursor.Move)
            Rewind(cursor, undo);

        var blocks = new List<Block>();
        long began = Stopwatch.GetTimestamp();
        crew ??= new Crew();
        HasArrived = false;
        try
        {
            do
                Step(moves, blocks, crew, stop);
            while (!HasArrived && Stopwatch.GetElapsedTime(began) < stretch);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // An abandoned sum has changed nothing, and is done again next time.
        }

        return blocks;
    }

    /// <summary>An independent copy of the chain as it stands.</summary>
    public ChainCheckpoint Checkpoint() =>
        new(_ions.Copy(), (_beforeShortLeg?.Cursor ?? Cursor).Copy(), _beforeShortLeg?.Undo ?? [])
        {
            Owner = (Settings, Recipe),
        };

    /// <summary>Starts by a recipe that was made before.</summary>
    internal static Chain Begin(
        ChainSettings settings, Recipe recipe, Configuration? given, SamplerBuilder? buildSampler = null) => new(
        Checked(settings),
        recipe,
        StartingConfiguration.Of(settings, given, recipe.Levels),
        Schedule.Begin(settings, recipe),
        buildSampler ?? SamplingMethod.Build);

    /// <summary>Resumes by a recipe that was made before.</summary>
    internal static Chain Continue(ChainSettings settings, Recipe recipe, ChainCheckpoint checkpoint)
    {
        if (checkpoint.Ions.Count != Tiling.Ions(settings.N, checkpoint.Cursor.Level))
            throw new ArgumentException("The checkpoint is of a chain with another N.", nameof(checkpoint));

        var chain = new Chain(settings, recipe, checkpoint.Ions.Copy(), checkpoint.Cursor, SamplingMethod.Build);
        chain.Rewind(checkpoint.Cursor, checkpoint.Undo);
        return chain;
    }

    /// <summary>Measures these too from here on. It changes no move.</summary>
    internal void Measure(params IEnumerable<Observable> extras) => (_extras, _work) = ([.. extras], null);

    /// <summary>Goes on with what another chain has tuned.</summary>
    internal void Adopt(SamplerMemory tuned) => (Cursor.Sampler, _work) = (tuned.Copy(), null);

    private static ChainSettings Checked(ChainSettings settings)
    {
        ArgumentNullException.ThrowIfNull(settings);
        return settings.Problem() is { } problem ? throw new ArgumentException(problem, nameof(settings)) : settings;
    }

    // Does the one thing that is due: the next stage of the start, the pilot, the sampler's check, or a leg.
    private void Step(long target, List<Block> blocks, Crew crew, CancellationToken stop)
    {
        stop.ThrowIfCancellationRequested();
        if (_schedule.IsStageOver)
        {
            if (Cursor.Level > 0)
                _ions = Tiling.Double(_ions, Settings, Cursor.Level - 1);
            _schedule.EndStage();
            _work = null;
            return;
        }

        if (IsMeasuring && target > 0 && Cursor.Lesson is null && Recipe.Pilot is { } plan)
        {
            Cursor.Lesson = (_pilot ??= new Pilot(Settings, plan, Cursor.Sampler)).Step(crew, stop);
            _pilot = Cursor.Lesson is null ? _pilot : null;
            return;
        }

        ISampler sampler = (_work ??= BuildWork()).Sampler;
        bool measuring = _schedule.IsMeasuring;
        if (sampler.IsCheckDue)
            sampler.Check(crew, stop);
        else if (!measuring || Cursor.Move < target)
            RunLeg(sampler, measuring ? target - Cursor.Move : long.MaxValue, blocks, crew, stop);
        HasArrived = measuring && Cursor.Move >= target && !sampler.IsCheckDue;
    }

    private (ISampler, Observer) BuildWork()
    {
        ISampler sampler = _buildSampler(Settings, Recipe, Cursor, _ions);
        IEnumerable<Observable> all = _extras.UnionBy(Observable.Of(Settings, Recipe), kind => kind.Name);
        return (sampler, new Observer(Settings, Recipe, [.. all.Where(observable => !sampler.Takes(observable))]));
    }

    private void RunLeg(ISampler sampler, long wanted, List<Block> blocks, Crew crew, CancellationToken stop)
    {
        RandomStream stream = _schedule.Stream;
        if (!sampler.Prepare(stream, _schedule.MovesToNextEvent, wanted, crew, stop))
            return;
        if (sampler.Undo is { } undo)
            _beforeShortLeg = (Cursor.Copy(), undo);
        if (!Cursor.IsStarting)
            _work!.Value.Observer.Observe(new(_ions, Cursor.Move, stream, crew, stop), sampler.Moves, _schedule);
        sampler.Make(crew);
        _schedule.Record(sampler, blocks);
    }

    private void Rewind(ChainCursor cursor, IEnumerable<(int Ion, Position Position)> undo)
    {
        foreach (var (ion, position) in undo)
            _ions[ion] = position;
        (_schedule, _work, _beforeShortLeg) = (new Schedule(Settings, Recipe, cursor.Copy()), null, null);
    }
}

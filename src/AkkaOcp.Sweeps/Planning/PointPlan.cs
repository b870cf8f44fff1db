using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Physics.Recipes;
using AkkaOcp.Sweeps.Physical;

namespace AkkaOcp.Sweeps.Planning;

/// <summary>What is computed at one point, with every default filled in.</summary>
internal sealed record PointPlan
{
    private Choice _recipe = null!;

    /// <summary>The settings of replica 0. Setting them drops the recipe, which was made for others.</summary>
    public required ChainSettings Settings
    {
        get;
        init => (field, _recipe) = (value, new Choice(value));
    }

    /// <summary>A stored plan has its own. Any other gets that of the current model when it is first asked.</summary>
    public Recipe Recipe
    {
        get => _recipe.Value;
        init => _recipe = new Choice(value);
    }

    /// <summary>Measured moves per chain. With <see cref="TargetError"/> it is the cap.</summary>
    public required long Moves { get; init; }

    /// <summary>The error of u at which the point ends. Each of R replicas aims for √R times this.</summary>
    public double? TargetError { get; init; }

    /// <summary>The error asked of the limit, if the sweep chose this point for it.</summary>
    public double? LimitError { get; init; }

    /// <summary>
    /// The relative error of D and η at which the point ends. Replicas share it as they do that of u.
    /// </summary>
    public double? TransportError { get; init; }

    /// <summary>That asked of their limits, if the sweep chose this point for them.</summary>
    public double? TransportLimitError { get; init; }

    /// <summary>It holds for the moves still to come.</summary>
    public EstimatorKind Estimator
    {
        get => Settings.Estimator;
        init => Settings = Settings with { Estimator = value };
    }

    public bool IsReduced => Estimator == EstimatorKind.Reduced;

    /// <summary>Whether g(r) and S(k) are measured over the moves still to come.</summary>
    public bool Structure { get; init; }

    /// <summary>Where the ions start, for <see cref="StartKind.Given"/>. Points may share one instance.</summary>
    public Configuration? Given { get; init; }

    /// <summary>The real plasma that it stands for, if it was asked for by that. It changes no move.</summary>
    public Conditions? Conditions { get; init; }

    public int Replicas { get; init; } = 1;

    /// <summary>The point is left out of the limits if its N is smaller.</summary>
    public int? FitMinN { get; init; }

    /// <summary>False where only the target error ends the chains.</summary>
    public bool IsCapped => Moves < long.MaxValue;

    /// <summary>Whether an error ends its chains, if they reach it before their cap.</summary>
    public bool HasTarget => TargetError is not null || TransportError is not null;

    /// <summary>What its chains measure beyond what their settings call for.</summary>
    public Observable[] Observables => !Structure ? []
        : Settings.Plasma.IsMixed ? [Observable.Structure, Observable.PartialStructure]
        : [Observable.Structure];

    /// <summary>What is asked of each of its chains.</summary>
    public Errand Errand => new(Moves, TargetError * Math.Sqrt(Replicas), TransportLimitError ?? TransportError);

    public ChainCost Cost => new(Settings, Recipe);

    public PointKey Key => new(Settings.Gamma, Settings.N, Settings.Plasma, Settings.State);

    public IEnumerable<ChainKey> Chains => Enumerable.Range(0, Replicas).Select(replica => new ChainKey(Key, replica));

    public ChainSettings SettingsOf(int replica) => Settings with { Replica = replica };

    /// <summary>The point with the model's choice for all that was left open.</summary>
    public PointPlan Resolved(CostModel model) => With(model.RecipeFor(Settings, Errand));

    /// <summary>A chain ends with a block, and on average wastes half of one. So these are short beside it.</summary>
    public PointPlan WithBlocksForTarget(CostModel model)
    {
        const long Round = 10_000;
        double moves = Errand.Length(Settings, Resolved(model).Recipe);
        return this with { Settings = Settings with { BlockMoves = Math.Max(2, (long)(moves / 32 / Round)) * Round } };
    }

    public PointPlan With(Recipe recipe) => this with
    {
        Settings = Settings with { Sampler = recipe.Sampler, Estimator = recipe.Estimator },
        Recipe = recipe,
    };

    // Plans that are still to get their recipes compare by their settings, so comparing asks no model.
    private sealed class Choice
    {
        private readonly Lazy<Recipe> _value;
        private readonly bool _isGiven;

        public Choice(Recipe recipe) => (_value, _isGiven) = (new(recipe), true);

        public Choice(ChainSettings settings) => _value = new(() => CostModel.Current.RecipeFor(settings));

        public Recipe Value => _value.Value;

        public override bool Equals(object? obj) =>
            obj is Choice other && (!(_isGiven || other._isGiven) || Value == other.Value);

        public override int GetHashCode() => 0;
    }
}

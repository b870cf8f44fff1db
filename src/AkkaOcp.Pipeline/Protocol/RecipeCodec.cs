using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Dynamics;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Recipes;
using AkkaOcp.Physics.Samplers.Metropolis;

namespace AkkaOcp.Pipeline.Protocol;

/// <summary>Maps a recipe to and from sweep.proto. What its point's settings say is not stored again.</summary>
internal static class RecipeCodec
{
    public static Proto.Recipe Encode(Recipe recipe)
    {
        var message = new Proto.Recipe
        {
            Moves = { recipe.Moves.Select(Encode) },
            Forces = recipe.Forces is { } forces ? Encode(forces) : null,
            Segments = recipe.Segments is { } segments ? Encode(segments) : null,
            Swaps = recipe.Swaps is var (sudden, gradual, pairs, warmup)
                ? new() { Sudden = sudden, Gradual = gradual, Pairs = pairs, WarmupMoves = warmup }
                : null,
            PinsByForces = recipe.PinsByForces,
            EnergyNoise = recipe.EnergyNoise,
            ControlInterval = recipe.ControlInterval,
            VarianceTimesMoves = recipe.VarianceTimesMoves,
            ControlGain = recipe.ControlGain,
            SamplesToReduce = recipe.SamplesToReduce,
            Scheme = (int)recipe.Scheme,
            TunesFromAllStarts = recipe.TunesFromAllStarts,
            Controls = new()
            {
                Cutoff = recipe.Controls.Cutoff,
                Radial = recipe.Controls.Radial,
                HasForce = recipe.Controls.HasForce,
                WaveRadius = recipe.Controls.WaveRadius,
                MeshPoints = recipe.Controls.MeshPoints,
            },
            Pilot = recipe.Pilot is { } pilot
                ? new() { N = pilot.N, Samples = pilot.Samples, Recipe = Encode(pilot.Recipe) }
                : null,
        };
        if (recipe.WarmupMoves is { } moves)
            message.WarmupMoves = moves;
        return message;
    }

    public static Recipe Decode(Proto.Recipe recipe, ChainSettings settings) => new()
    {
        Sampler = settings.Sampler,
        IsReduced = settings.Estimator == EstimatorKind.Reduced,
        Moves = [.. recipe.Moves.Select((mesh, level) => Decode(mesh, settings, level))],
        Forces = recipe.Forces is { } forces ? Decode(forces, settings.N) : null,
        Segments = recipe.Segments is { } segments ? Decode(segments, settings.N) : null,
        Swaps = recipe.Swaps is { } swaps ? new(swaps.Sudden, swaps.Gradual, swaps.Pairs, swaps.WarmupMoves) : null,
        PinsByForces = recipe.PinsByForces,
        EnergyNoise = recipe.EnergyNoise,
        ControlInterval = recipe.ControlInterval,
        VarianceTimesMoves = recipe.VarianceTimesMoves,
        ControlGain = recipe.ControlGain,
        SamplesToReduce = recipe.SamplesToReduce,
        Scheme = (Scheme)recipe.Scheme,
        TunesFromAllStarts = recipe.TunesFromAllStarts,
        Controls = new(
            recipe.Controls.Cutoff, recipe.Controls.Radial, recipe.Controls.HasForce, recipe.Controls.WaveRadius,
            recipe.Controls.MeshPoints),
        WarmupMoves = recipe.HasWarmupMoves ? recipe.WarmupMoves : null,
        Pilot = recipe.Pilot is { } pilot
            ? new(pilot.N, pilot.Samples, Decode(pilot.Recipe, PilotPlan.SettingsFor(settings, pilot.N)))
            : null,
    };

    private static Proto.ForceMesh Encode(ForceLayout forces) => new()
    {
        Points = forces.Points,
        SpacingsPerCutoff = forces.SpacingsPerCutoff,
        Cutoff = forces.Cutoff,
        HasMesh = forces.HasMesh,
        IsFine = forces.IsFine,
        IsUnbiased = forces.IsUnbiased,
    };

    private static ForceLayout Decode(Proto.ForceMesh forces, int n) =>
        new(new Box(n), forces.Points, forces.SpacingsPerCutoff, forces.IsFine)
        {
            Cutoff = forces.Cutoff,
            HasMesh = forces.HasMesh,
            IsUnbiased = forces.IsUnbiased,
        };

    private static Proto.Segments Encode(SegmentPlan plan) => new()
    {
        Step = plan.Step,
        Scheme = (int)plan.Scheme,
        Forces = Encode(plan.Forces),
        Steps = plan.Steps,
        IonLag = plan.IonLag,
        CurrentLag = plan.CurrentLag,
        CurveLag = plan.CurveLag,
        WaveLag = plan.WaveLag,
        Bias = plan.Bias,
    };

    private static SegmentPlan Decode(Proto.Segments plan, int n) => new()
    {
        Step = plan.Step,
        Scheme = (Scheme)plan.Scheme,
        Forces = Decode(plan.Forces, n),
        Steps = plan.Steps,
        IonLag = plan.IonLag,
        CurrentLag = plan.CurrentLag,
        CurveLag = plan.CurveLag,
        WaveLag = plan.WaveLag,
        Bias = plan.Bias,
    };

    private static Proto.MoveMesh Encode(MeshLayout? mesh) => mesh is null ? new() : new()
    {
        Points = mesh.Points,
        SpacingsPerCutoff = mesh.SpacingsPerCutoff,
        HasMesh = mesh.HasMesh,
        HasDipoles = mesh.HasDipoles,
        ColumnsPerSide = mesh.ColumnsPerSide,
        BatchMoves = mesh.BatchMoves,
        EnergyPoints = mesh.EnergyPoints ?? 0,
    };

    private static MeshLayout? Decode(Proto.MoveMesh mesh, ChainSettings settings, int level) => mesh.Points == 0
        ? null
        : new(
            settings.Strength, new Box(Tiling.Ions(settings.N, level)), settings.Plasma, mesh.Points,
            mesh.SpacingsPerCutoff)
        {
            HasMesh = mesh.HasMesh,
            HasDipoles = mesh.HasDipoles,
            ColumnsPerSide = mesh.ColumnsPerSide,
            BatchMoves = mesh.BatchMoves,
            EnergyPoints = mesh.EnergyPoints == 0 ? null : mesh.EnergyPoints,
        };
}

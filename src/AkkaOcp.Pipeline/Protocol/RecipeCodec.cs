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
            Forces = recipe.Forces is not { } forces ? null : new()
            {
                Points = forces.Points,
                SpacingsPerCutoff = forces.SpacingsPerCutoff,
                Cutoff = forces.Cutoff,
                HasMesh = forces.HasMesh,
                IsFine = forces.IsFine,
                IsUnbiased = forces.IsUnbiased,
            },
            PinsByForces = recipe.PinsByForces,
            EnergyNoise = recipe.EnergyNoise,
            ControlInterval = recipe.ControlInterval,
            VarianceTimesMoves = recipe.VarianceTimesMoves,
            ControlGain = recipe.ControlGain,
            SamplesToReduce = recipe.SamplesToReduce,
            Scheme = (int)recipe.Scheme,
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
        Forces = recipe.Forces is { } forces
            ? new ForceLayout(new Box(settings.N), forces.Points, forces.SpacingsPerCutoff, forces.IsFine)
            {
                Cutoff = forces.Cutoff,
                HasMesh = forces.HasMesh,
                IsUnbiased = forces.IsUnbiased,
            }
            : null,
        PinsByForces = recipe.PinsByForces,
        EnergyNoise = recipe.EnergyNoise,
        ControlInterval = recipe.ControlInterval,
        VarianceTimesMoves = recipe.VarianceTimesMoves,
        ControlGain = recipe.ControlGain,
        SamplesToReduce = recipe.SamplesToReduce,
        Scheme = (Scheme)recipe.Scheme,
        Controls = new(
            recipe.Controls.Cutoff, recipe.Controls.Radial, recipe.Controls.HasForce, recipe.Controls.WaveRadius,
            recipe.Controls.MeshPoints),
        WarmupMoves = recipe.HasWarmupMoves ? recipe.WarmupMoves : null,
        Pilot = recipe.Pilot is { } pilot
            ? new(pilot.N, pilot.Samples, Decode(pilot.Recipe, PilotPlan.SettingsFor(settings, pilot.N)))
            : null,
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

using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Recipes;
using AkkaOcp.Physics.Samplers.Metropolis;

namespace AkkaOcp.Pipeline.Protocol;

/// <summary>Maps a recipe to and from sweep.proto. What its point's settings say is not stored again.</summary>
internal static class RecipeCodec
{
    public static Proto.Recipe Encode(Recipe recipe) => new()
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
    };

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

namespace AkkaOcp.Sweeps.Planning;

/// <summary>The bounds on what can be asked for. Each lies well above real use.</summary>
internal static class InputBounds
{
    public const double MinGamma = 1e-8;
    public const double MaxGamma = 1e6;
    public const long MaxMoves = 1_000_000_000_000_000;
    public const long MaxBlocks = 1_000_000;
    public const int MaxPoints = 10_000;
    public const int MaxReplicas = 10_000;
    public const int MaxChains = 100_000;
    public const int MaxWorkers = 4096;
    public const int MaxNameLength = 200;
}

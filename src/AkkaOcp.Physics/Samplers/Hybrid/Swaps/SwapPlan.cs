namespace AkkaOcp.Physics.Samplers.Hybrid;

/// <summary>How the ions of a mixed crystal change places after each trajectory.</summary>
/// <param name="Sudden">Swaps that are tried while all ions stand still.</param>
/// <param name="Gradual">Trajectories along which some ions trade their charges, for a colder crystal.</param>
/// <param name="Pairs">The pairs that trade in each of these.</param>
/// <param name="WarmupMoves">The least that lets the arrangement settle.</param>
internal sealed record SwapPlan(int Sudden, int Gradual, int Pairs, long WarmupMoves)
{
    /// <summary>The most that a trajectory's random numbers have room for, for each ion.</summary>
    public const int MostSuddenPerIon = 8;

    /// <summary>About 30/ω_p, so that the neighbours can give way.</summary>
    public const int GradualSteps = 11;
}

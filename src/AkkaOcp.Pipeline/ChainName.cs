using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Pipeline;

/// <summary>How notices and errors name a chain.</summary>
internal static class ChainName
{
    public static string Of(ChainKey chain) =>
        $"Γ = {Notation.Number(chain.Point.Gamma)}, N = {Notation.Count(chain.Point.N)} "
        + $"({Notation.Name(chain.Point.Potential)}{(chain.Replica > 0 ? $", replica {chain.Replica}" : "")})";
}

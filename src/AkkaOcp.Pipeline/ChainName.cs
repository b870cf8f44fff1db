using AkkaOcp.Sweeps.Planning;

namespace AkkaOcp.Pipeline;

/// <summary>How notices and errors name a chain.</summary>
internal static class ChainName
{
    public static string Of(ChainKey chain) =>
        chain.Replica == 0 ? chain.Point.ToString() : $"{chain.Point}, replica {chain.Replica}";
}

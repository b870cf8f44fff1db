using System.Diagnostics.CodeAnalysis;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Numerics;
using BenchmarkDotNet.Attributes;

namespace AkkaOcp.Benchmarks;

/// <summary>The hot loop at Γ = 1: drawing, pricing and deciding moves.</summary>
[MemoryDiagnoser]
[InProcess]
[SuppressMessage("Performance", "CA1852", Justification = "BenchmarkDotNet needs an unsealed class.")]
public class MoveBenchmarks
{
    private const int Moves = 8192;

    private MoveLoop? _loop;

    [Params(EngineKind.Direct, EngineKind.Mesh)]
    public EngineKind Engine { get; set; }

    [Params(100, 1000, 10_000)]
    public int N { get; set; }

    [Params(Potential.Aaep, Potential.Ewald)]
    public Potential Potential { get; set; }

    [GlobalSetup]
    public void Equilibrate()
    {
        var settings = new ChainSettings { Gamma = 1, N = N, Potential = Potential, Engine = Engine };
        _loop = new MoveLoop(settings, MoveLoop.Equilibrium(settings), Processor.Width);
    }

    [Benchmark(OperationsPerInvoke = Moves)]
    public void Move() => _loop!.Run(Moves);
}

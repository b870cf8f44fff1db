using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Text;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Model;

namespace AkkaOcp.Physics.Numerics;

/// <summary>What a chain draws random numbers for. The values are part of every stored run.</summary>
internal enum Purpose
{
    MeasuredMoves = 0,
    WarmupMoves = 1,
    StartingPositions = 2,
    SurplusIons = 3,
    Structure = 4,
    LeadIn = 5,
    BondOrder = 6,
    Segments = 7,
    Frames = 8,
    Swaps = 9,
}

/// <summary>
/// Random numbers looked up by index. Seed, Γ, N, potential, replica, purpose and tiling level each have their own
/// bits of Philox's key or counter, so two streams that differ in any of them share nothing. Screening and
/// charges are hashed into 32 more.
/// </summary>
internal readonly struct RandomStream(ChainSettings settings, Purpose purpose, int level = 0)
{
    private readonly ulong _seed = (ulong)settings.Seed;
    private readonly ulong _gamma = BitConverter.DoubleToUInt64Bits(settings.Gamma);
    private readonly ulong _n = (ulong)Hash(settings.Plasma) << 32 | (uint)settings.N;
    private readonly ulong _chain = (ulong)settings.Potential << 32 | (uint)settings.Replica;
    private readonly ulong _use = (ulong)purpose << 32 | (uint)level;

    /// <summary>A number uniform in (0, 1), from the upper 52 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Uniform(ulong bits) => ((long)(bits >> 12) + 0.5) * (1.0 / (1L << 52));

    /// <summary>A point uniform in the box.</summary>
    public Position Point(long index)
    {
        var (a, b, c, _) = Bits(index);
        return new Position((uint)a, (uint)b, (uint)c);
    }

    /// <summary>An integer uniform in [0, count).</summary>
    public int Choice(long index, int count) => (int)Philox.High(Bits(index).A, (ulong)count);

    /// <summary>256 random bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (ulong A, ulong B, ulong C, ulong D) Bits(long index) =>
        Philox.Bits(_seed, _gamma, (ulong)index, _n, _chain, _use);

    private static uint Hash(Plasma plasma) => plasma.IsPlain ? 0 : XxHash32.HashToUInt32(
        Encoding.ASCII.GetBytes($"{BitConverter.DoubleToUInt64Bits(plasma.Kappa):x} {plasma.Mixture}"));
}

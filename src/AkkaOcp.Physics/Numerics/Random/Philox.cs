using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace AkkaOcp.Physics.Numerics;

/// <summary>
/// Philox4x64-10, from Salmon, Moraes, Dror and Shaw, "Parallel random numbers: as easy as 1, 2, 3" (2011).
/// It maps a key and a counter to 256 random bits, so there is no generator state to save.
/// </summary>
internal static class Philox
{
    private const ulong MultiplierA = 0xD2E7470EE14C6C93, MultiplierC = 0xCA5A826395121157;
    private const ulong KeyStep0 = 0x9E3779B97F4A7C15, KeyStep1 = 0xBB67AE8584CAA73B;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (ulong A, ulong B, ulong C, ulong D) Bits(ulong key0, ulong key1, ulong a, ulong b, ulong c, ulong d)
    {
        for (int round = 0; round < 10; round++, key0 += KeyStep0, key1 += KeyStep1)
        {
            ulong nextA = High(MultiplierC, c) ^ b ^ key0, nextC = High(MultiplierA, a) ^ d ^ key1;
            b = MultiplierC * c;
            d = MultiplierA * a;
            a = nextA;
            c = nextC;
        }

        return (a, b, c, d);
    }

    /// <summary>The upper half of the 128-bit product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong High(ulong a, ulong b) =>
        Bmi2.X64.IsSupported ? Bmi2.X64.MultiplyNoFlags(a, b) : Math.BigMul(a, b, out _);
}

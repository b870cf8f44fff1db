using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Fields;

/// <summary>
/// e^(−rate × length) in single precision, with errors that average to under 1e-8 of it. Those of
/// <see cref="ILanes{T}.Decay"/> and of a rounded rate are smooth in the length, so they add up over neighbours.
/// </summary>
internal readonly struct UnbiasedDecay<T>
    where T : unmanaged, IFloatLanes<T>
{
    private const double Ln2 = 0.6931471805599453, Ln2High = 355.0 / 512;

    private readonly T _high, _low, _octaves, _longest;

    public UnbiasedDecay(double rate)
    {
        // The low part is kept large. A term below the last place of a sum would always be rounded the same way.
        double high = (float)(0.99 * rate);
        (_high, _low, _octaves, _longest) = (T.All(high), T.All(rate - high), T.All(-rate / Ln2), T.All(40 / rate));
    }

    /// <summary>As 2ⁿ e^(−r) with |r| ≤ ½ ln 2, by Taylor's series to r⁷.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Of(T length)
    {
        length = T.Min(length, _longest);
        T rounder = T.All(3 << 22), rounded = T.MulAdd(length, _octaves, rounder), n = rounded - rounder;
        T r = T.MulAdd(length, _high, n * T.All(Ln2High)) + T.MulAdd(length, _low, n * T.All(Ln2 - Ln2High));
        T p = T.MulAdd(T.MulAdd(T.All(-1.0 / 5040), r, T.All(1.0 / 720)), r, T.All(-1.0 / 120));
        p = T.MulAdd(T.MulAdd(T.MulAdd(p, r, T.All(1.0 / 24)), r, T.All(-1.0 / 6)), r, T.All(0.5));
        return T.TimesPowerOfTwo(T.MulAdd(T.MulAdd(p, r, T.All(-1)), r, T.All(1)), rounded);
    }
}

using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Samplers.Metropolis;

/// <summary>A trial move. All of it is known before any energy is.</summary>
/// <param name="Ion">The ion to move.</param>
/// <param name="Shift">Its displacement.</param>
/// <param name="Threshold">−ln of a uniform number. ΔU is below it with probability min(1, e^(−ΔU)).</param>
internal readonly record struct Move(int Ion, Position Shift, double Threshold);

/// <summary>
/// Pick an ion at random, displace it uniformly within a cube, and accept with probability min(1, e^(−ΔU)). The
/// engines differ only in how they sum ΔU. <see cref="PlainEngine"/> does it as a textbook would.
/// In a mixture some moves instead swap the places of two unlike ions.
/// </summary>
internal static class MetropolisRule
{
    /// <summary>Move number <paramref name="index"/>, of one of n ions. The half-width is at most 2³¹.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Move Propose(in RandomStream stream, long index, int n, uint step)
    {
        var (a, b, c, d) = stream.Bits(index);
        var shift = new Position(Offset((int)b, step), Offset((int)(b >> 32), step), Offset((int)c, step));
        return new Move((int)Philox.High(a, (ulong)n), shift, -Math.Log(RandomStream.Uniform(d)));
    }

    /// <summary>A swap of any ion with any of another species.</summary>
    public static Move ProposeSwap(in RandomStream stream, long index, Charges charges, out int partner)
    {
        var (a, b, _, d) = stream.Bits(index);
        int ion = (int)Philox.High(a, (ulong)charges.Ions);
        var (start, end) = charges.Range(charges.SpeciesOf(ion));
        partner = (int)Philox.High(b, (ulong)(charges.Ions - (end - start)));
        partner += partner < start ? 0 : end - start;
        return new Move(ion, default, -Math.Log(RandomStream.Uniform(d)));
    }

    /// <summary>
    /// Whether a move is a swap, and how many of its kind come in a row from it on. A sweep ends with the swaps.
    /// </summary>
    public static (bool IsSwap, long InARow) KindOf(long index, Charges charges)
    {
        long period = Math.Max(256, charges.Ions), place = index % period, displacements = period - period / 8;
        return !charges.CanSwap ? (false, long.MaxValue)
            : place < displacements ? (false, displacements - place)
            : (true, period - place);
    }

    /// <summary>ΔU is in kT. One that is NaN, from two ions on one spot, is rejected.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Accepts(in Move move, double change) => change < move.Threshold;

    // An odd multiplier and division toward zero make +d and −d equally likely, as detailed balance needs.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Offset(int bits, uint step) => (uint)((2L * bits + 1) * step / (1L << 32));
}

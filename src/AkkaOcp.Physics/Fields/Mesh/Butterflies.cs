using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Fields;

/// <summary>Where a butterfly's outputs go: each so many floats after the last, and turned by its twiddle.</summary>
internal readonly unsafe struct Outlet<T, TPass>(float* re, float* im, nint apart, float* twiddles)
    where T : unmanaged, IFloatLanes<T>
    where TPass : struct, IPass
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void First(T real, T imaginary)
    {
        *(T*)re = real;
        *(T*)im = imaginary;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Put(nint j, T real, T imaginary)
    {
        if (TPass.Turns)
        {
            T cos = T.All(twiddles + 2 * j), sin = T.All(twiddles + 2 * j + 1);
            *(T*)(re + j * apart) = T.MulSub(imaginary, sin, real * cos);
            *(T*)(im + j * apart) = T.MulAdd(real, sin, imaginary * cos);
        }
        else
        {
            *(T*)(re + j * apart) = real;
            *(T*)(im + j * apart) = imaginary;
        }
    }
}

internal interface IPass
{
    /// <summary>False for the last pass, whose twiddles are all 1.</summary>
    static abstract bool Turns { get; }
}

/// <summary>The Fourier transforms of a few vectors, whose inputs lie so many floats apart.</summary>
internal static unsafe class Butterflies<T, TPass>
    where T : unmanaged, IFloatLanes<T>
    where TPass : struct, IPass
{
    private const double Sine = 0.8660254037844386, Root = 0.7071067811865476;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Two(float* re, float* im, nint apart, Outlet<T, TPass> to)
    {
        T ar = *(T*)re, ai = *(T*)im, br = *(T*)(re + apart), bi = *(T*)(im + apart);
        to.First(ar + br, ai + bi);
        to.Put(1, ar - br, ai - bi);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Three(float* re, float* im, nint apart, Outlet<T, TPass> to) => Three(
        *(T*)re, *(T*)im, *(T*)(re + apart), *(T*)(im + apart), *(T*)(re + 2 * apart), *(T*)(im + 2 * apart),
        to, 0, 1, 2);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Four(float* re, float* im, nint apart, Outlet<T, TPass> to)
    {
        T ar = *(T*)re, br = *(T*)(re + apart), cr = *(T*)(re + 2 * apart), dr = *(T*)(re + 3 * apart);
        T ai = *(T*)im, bi = *(T*)(im + apart), ci = *(T*)(im + 2 * apart), di = *(T*)(im + 3 * apart);
        Four(ar + cr, ai + ci, ar - cr, ai - ci, br + dr, bi + di, br - dr, bi - di, to, 0, 1);
    }

    /// <summary>Two and three have no common factor, so no twiddle lies between them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Six(float* re, float* im, nint apart, Outlet<T, TPass> to)
    {
        Pair(re, im, 0, 3 * apart, out T ar, out T ai, out T dr, out T di);
        Pair(re, im, 2 * apart, 5 * apart, out T br, out T bi, out T er, out T ei);
        Pair(re, im, 4 * apart, apart, out T cr, out T ci, out T fr, out T fi);
        Three(ar, ai, br, bi, cr, ci, to, 0, 4, 2);
        Three(dr, di, er, ei, fr, fi, to, 3, 1, 5);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Eight(float* re, float* im, nint apart, Outlet<T, TPass> to)
    {
        Pair(re, im, 0, 4 * apart, out T ar, out T ai, out T er, out T ei);
        Pair(re, im, 2 * apart, 6 * apart, out T cr, out T ci, out T gr, out T gi);
        T evenR = ar + cr, evenI = ai + ci, oddR = ar - cr, oddI = ai - ci;
        Pair(re, im, apart, 5 * apart, out T br, out T bi, out T fr, out T fi);
        Pair(re, im, 3 * apart, 7 * apart, out T dr, out T di, out T hr, out T hi);
        Four(evenR, evenI, oddR, oddI, br + dr, bi + di, br - dr, bi - di, to, 0, 2);

        // The odd outputs take f, g and h turned by one, two and three eighths.
        T root = T.All(Root), p = fr + hi, q = fi - hr, r = fi + hr, s = fr - hi;
        Four(
            er + gi, ei - gr, er - gi, ei + gr, root * (p + q), root * (q - p), root * (r + s), root * (r - s), to, 1,
            2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Pair(float* re, float* im, nint a, nint b, out T sumR, out T sumI, out T diffR, out T diffI)
    {
        T ar = *(T*)(re + a), br = *(T*)(re + b), ai = *(T*)(im + a), bi = *(T*)(im + b);
        sumR = ar + br;
        sumI = ai + bi;
        diffR = ar - br;
        diffI = ai - bi;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Three(T ar, T ai, T br, T bi, T cr, T ci, Outlet<T, TPass> to, int first, int second, int third)
    {
        T half = T.All(0.5), sine = T.All(Sine), sumR = br + cr, sumI = bi + ci, diffR = br - cr, diffI = bi - ci;
        T midR = T.MulSub(sumR, half, ar), midI = T.MulSub(sumI, half, ai);
        if (first == 0)
            to.First(ar + sumR, ai + sumI);
        else
            to.Put(first, ar + sumR, ai + sumI);
        to.Put(second, T.MulAdd(diffI, sine, midR), T.MulSub(diffR, sine, midI));
        to.Put(third, T.MulSub(diffI, sine, midR), T.MulAdd(diffR, sine, midI));
    }

    // From the sums and differences of the inputs a and c, and of b and d.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Four(
        T acSumR, T acSumI, T acDiffR, T acDiffI, T bdSumR, T bdSumI, T bdDiffR, T bdDiffI, Outlet<T, TPass> to,
        int first, int step)
    {
        if (first == 0)
            to.First(acSumR + bdSumR, acSumI + bdSumI);
        else
            to.Put(first, acSumR + bdSumR, acSumI + bdSumI);
        to.Put(first + step, acDiffR + bdDiffI, acDiffI - bdDiffR);
        to.Put(first + 2 * step, acSumR - bdSumR, acSumI - bdSumI);
        to.Put(first + 3 * step, acDiffR - bdDiffI, acDiffI + bdDiffR);
    }
}

using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Fields;

/// <summary>Two sequences of vectors: element i of each starts at i × stride floats from its pointer.</summary>
internal readonly unsafe struct LinePair(float* first, float* second, nint stride)
{
    public float* First { get; } = first;

    public float* Second { get; } = second;

    public nint Stride { get; } = stride;
}

/// <summary>
/// The Hartley transform, Σ f_j (cos + sin)(2π jk/n), of many lines at once, one in each lane. It is real, is its own
/// inverse, and diagonalises a convolution that is even along the axis. Two sets of lines go through one complex
/// Stockham FFT. The length is 2^a 3^b.
/// </summary>
internal sealed unsafe class Hartley<T>
    where T : unmanaged, IFloatLanes<T>
{
    private readonly int _length;
    private readonly int[] _radices;
    private readonly float[] _twiddles;

    public Hartley(int length)
    {
        _length = length;
        var radices = new List<int>();
        int rest = length;
        foreach (int radix in new[] { 4, 3, 2 })
        {
            for (; rest % radix == 0; rest /= radix)
                radices.Insert(0, radix);
        }

        ArgumentOutOfRangeException.ThrowIfNotEqual(rest, 1, nameof(length));
        _radices = [.. radices];
        _twiddles = new float[2 * length];
        for (int j = 0; j < length; j++)
        {
            var (sin, cos) = double.SinCosPi(-2.0 * j / length);
            (_twiddles[2 * j], _twiddles[2 * j + 1]) = ((float)cos, (float)sin);
        }
    }

    /// <summary>The floats of scratch that <see cref="Transform"/> needs.</summary>
    public int ScratchLength => 4 * _length * T.Count;

    /// <summary>Writes twice the transform of the source to the target, which may be the source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Transform(LinePair source, LinePair target, float* scratch)
    {
        T* output = (T*)scratch, spare = output + 2 * _length;
        int done = 1;
        fixed (float* twiddles = _twiddles)
        {
            foreach (int radix in _radices)
            {
                if (radix == 4)
                    Radix4(source, output, _length / 4, done, twiddles);
                else if (radix == 3)
                    Radix3(source, output, _length / 3, done, twiddles);
                else
                    Radix2(source, output, _length / 2, done, twiddles);
                done *= radix;
                source = new LinePair((float*)output, (float*)(output + 1), 2 * T.Count);
                output = spare;
                spare = (T*)source.First;
            }
        }

        // The transforms of the real and the imaginary part follow from the waves k and −k.
        for (int k = 0; k <= _length / 2; k++)
        {
            int minus = k == 0 ? 0 : _length - k;
            T p = spare[2 * k], q = spare[2 * k + 1], r = spare[2 * minus], s = spare[2 * minus + 1];
            T evenA = p + r, oddA = q - s, evenB = q + s, oddB = r - p;
            *(T*)(target.First + k * target.Stride) = evenA - oddA;
            *(T*)(target.First + minus * target.Stride) = evenA + oddA;
            *(T*)(target.Second + k * target.Stride) = evenB - oddB;
            *(T*)(target.Second + minus * target.Stride) = evenB + oddB;
        }
    }

    // In each pass, butterfly p + q takes the inputs p + q + j × count, and gives the outputs radix × p + q + j × done.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Radix2(in LinePair x, T* y, nint count, nint done, float* twiddles)
    {
        float* re = x.First, im = x.Second;
        nint stride = x.Stride, apart = count * stride;
        for (nint p = 0; p < count; p += done, y += 2 * done)
        {
            for (nint q = 0; q < done; q++, re += stride, im += stride, y += 2)
            {
                T ar = *(T*)re, ai = *(T*)im, br = *(T*)(re + apart), bi = *(T*)(im + apart);
                y[0] = ar + br;
                y[1] = ai + bi;
                Rotate(y + 2 * done, ar - br, ai - bi, twiddles + 2 * p);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Radix3(in LinePair x, T* y, nint count, nint done, float* twiddles)
    {
        float* re = x.First, im = x.Second;
        nint stride = x.Stride, apart = count * stride;
        T half = T.All(0.5), sine = T.All(0.8660254037844386);
        for (nint p = 0; p < count; p += done, y += 4 * done)
        {
            for (nint q = 0; q < done; q++, re += stride, im += stride, y += 2)
            {
                T ar = *(T*)re, br = *(T*)(re + apart), cr = *(T*)(re + 2 * apart);
                T ai = *(T*)im, bi = *(T*)(im + apart), ci = *(T*)(im + 2 * apart);
                T sumR = br + cr, sumI = bi + ci, diffR = br - cr, diffI = bi - ci;
                T midR = T.MulSub(sumR, half, ar), midI = T.MulSub(sumI, half, ai);
                y[0] = ar + sumR;
                y[1] = ai + sumI;
                Rotate(y + 2 * done, T.MulAdd(diffI, sine, midR), T.MulSub(diffR, sine, midI), twiddles + 2 * p);
                Rotate(y + 4 * done, T.MulSub(diffI, sine, midR), T.MulAdd(diffR, sine, midI), twiddles + 4 * p);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Radix4(in LinePair x, T* y, nint count, nint done, float* twiddles)
    {
        float* re = x.First, im = x.Second;
        nint stride = x.Stride, apart = count * stride;
        for (nint p = 0; p < count; p += done, y += 6 * done)
        {
            for (nint q = 0; q < done; q++, re += stride, im += stride, y += 2)
            {
                T ar = *(T*)re, br = *(T*)(re + apart), cr = *(T*)(re + 2 * apart), dr = *(T*)(re + 3 * apart);
                T ai = *(T*)im, bi = *(T*)(im + apart), ci = *(T*)(im + 2 * apart), di = *(T*)(im + 3 * apart);
                T acSumR = ar + cr, acSumI = ai + ci, acDiffR = ar - cr, acDiffI = ai - ci;
                T bdSumR = br + dr, bdSumI = bi + di, bdDiffR = br - dr, bdDiffI = bi - di;
                y[0] = acSumR + bdSumR;
                y[1] = acSumI + bdSumI;
                T r1 = acDiffR + bdDiffI, i1 = acDiffI - bdDiffR, r2 = acSumR - bdSumR, i2 = acSumI - bdSumI;
                T r3 = acDiffR - bdDiffI, i3 = acDiffI + bdDiffR;
                if (p == 0)
                {
                    Store(y + 2 * done, r1, i1);
                    Store(y + 4 * done, r2, i2);
                    Store(y + 6 * done, r3, i3);
                }
                else
                {
                    Rotate(y + 2 * done, r1, i1, twiddles + 2 * p);
                    Rotate(y + 4 * done, r2, i2, twiddles + 4 * p);
                    Rotate(y + 6 * done, r3, i3, twiddles + 6 * p);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Rotate(T* to, T re, T im, float* twiddle)
    {
        T cos = T.All(twiddle), sin = T.All(twiddle + 1);
        Store(to, T.MulSub(im, sin, re * cos), T.MulAdd(re, sin, im * cos));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(T* to, T re, T im)
    {
        to[0] = re;
        to[1] = im;
    }
}

using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Fields;

/// <summary>Two sequences of vectors: element i of each starts at i × stride floats from its pointer.</summary>
internal readonly unsafe struct LinePair(float* first, float* second, nint stride)
{
    public float* First { get; } = first;

    public float* Second { get; } = second;

    public nint Stride { get; } = stride;

    /// <summary>Exchanging the real and the imaginary part turns a Fourier transform into its inverse.</summary>
    public LinePair Exchanged => new(Second, First, Stride);
}

/// <summary>
/// Stockham's complex FFT of many lines at once, one in each lane. The length is 2^a 3^b, from 16 up.
/// </summary>
internal sealed unsafe class Fourier<T>
    where T : unmanaged, IFloatLanes<T>
{
    private readonly int[] _radices;
    private readonly PinnedBuffer<float>[] _twiddles;

    /// <param name="length">Of a line.</param>
    /// <param name="isWide">Whether it takes radices up to 8, for fewer passes. That rounds differently.</param>
    public Fourier(int length, bool isWide)
    {
        Length = length;
        _radices = isWide ? Fewest(length) ?? [] : Narrow(length);
        ArgumentOutOfRangeException.ThrowIfNotEqual(_radices.Aggregate(1, (a, b) => a * b), length, nameof(length));
        _twiddles = new PinnedBuffer<float>[_radices.Length];
        for (int pass = 0, done = 1; pass < _radices.Length; done *= _radices[pass++])
        {
            _twiddles[pass] = new PinnedBuffer<float>(2 * length / done);
            for (int i = 0; i < length / done; i++)
            {
                var (sin, cos) = double.SinCosPi(-2.0 * (i / _radices[pass] * done * (i % _radices[pass])) / length);
                (_twiddles[pass].Span[2 * i], _twiddles[pass].Span[2 * i + 1]) = ((float)cos, (float)sin);
            }
        }
    }

    private interface IRadix
    {
        static abstract int Size { get; }
    }

    public int Length { get; }

    /// <summary>The floats of one line.</summary>
    public int LineLength => 2 * Length * T.Count;

    /// <summary>The floats of scratch that <see cref="Transform"/> needs.</summary>
    public int ScratchLength => 2 * LineLength;

    /// <summary>A line whose real and imaginary vectors take turns.</summary>
    public static LinePair Packed(float* memory) => new(memory, memory + T.Count, 2 * T.Count);

    /// <summary>Writes Σ f_j e^(−2πi jk/n) to the target, which may be the source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Transform(LinePair source, LinePair target, float* scratch)
    {
        int done = 1;
        for (int pass = 0; pass < _radices.Length - 1; done *= _radices[pass++])
        {
            LinePair next = Packed(scratch + (pass & 1) * LineLength);
            Pass<Inner>(pass, source, next, done);
            source = next;
        }

        Pass<Last>(_radices.Length - 1, source, target, done);
    }

    private static int[] Narrow(int length)
    {
        var radices = new List<int>();
        foreach (int radix in new[] { 4, 3, 2 })
        {
            for (; length % radix == 0; length /= radix)
                radices.Insert(0, radix);
        }

        return [.. radices];
    }

    // The widest comes last, where no twiddle takes up registers.
    private static int[]? Fewest(int length) => length == 1 ? [] :
        ((int[])[8, 6, 4, 3]).Where(radix => length % radix == 0)
            .Select(radix => Fewest(length / radix) is { } rest ? rest.Append(radix).ToArray() : null)
            .OfType<int[]>().MinBy(radices => radices.Length);

    // Butterfly p + q takes the inputs p + q + j × count, and gives the outputs radix × p + q + j × done.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Pass<TPass, TRadix>(in LinePair x, in LinePair y, nint count, nint done, float* twiddles)
        where TPass : struct, IPass
        where TRadix : struct, IRadix
    {
        float* re = x.First, im = x.Second, toRe = y.First, toIm = y.Second;
        nint stride = x.Stride, apart = count * stride, toStride = y.Stride, toApart = done * toStride;
        for (nint left = done; count > 0; count--, re += stride, im += stride, toRe += toStride, toIm += toStride)
        {
            var to = new Outlet<T, TPass>(toRe, toIm, toApart, twiddles);

            // The compiler settles these before it inlines. Any other test lets unused butterflies spend its budget.
            if (typeof(TRadix) == typeof(By2))
                Butterflies<T, TPass>.Two(re, im, apart, to);
            else if (typeof(TRadix) == typeof(By3))
                Butterflies<T, TPass>.Three(re, im, apart, to);
            else if (typeof(TRadix) == typeof(By4))
                Butterflies<T, TPass>.Four(re, im, apart, to);
            else if (typeof(TRadix) == typeof(By6))
                Butterflies<T, TPass>.Six(re, im, apart, to);
            else
                Butterflies<T, TPass>.Eight(re, im, apart, to);

            if (TPass.Turns && --left == 0)
            {
                left = done;
                twiddles += 2 * TRadix.Size;
                toRe += (TRadix.Size - 1) * toApart;
                toIm += (TRadix.Size - 1) * toApart;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Pass<TPass>(int pass, in LinePair x, in LinePair y, int done)
        where TPass : struct, IPass
    {
        float* twiddles = _twiddles[pass].Pointer;
        switch (_radices[pass])
        {
            case 2: Pass<TPass, By2>(x, y, Length / 2, done, twiddles); break;
            case 3: Pass<TPass, By3>(x, y, Length / 3, done, twiddles); break;
            case 4: Pass<TPass, By4>(x, y, Length / 4, done, twiddles); break;
            case 6: Pass<TPass, By6>(x, y, Length / 6, done, twiddles); break;
            default: Pass<TPass, By8>(x, y, Length / 8, done, twiddles); break;
        }
    }

    private readonly struct Inner : IPass
    {
        public static bool Turns
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => true;
        }
    }

    private readonly struct Last : IPass
    {
        public static bool Turns
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => false;
        }
    }

    private readonly struct By2 : IRadix
    {
        public static int Size
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => 2;
        }
    }

    private readonly struct By3 : IRadix
    {
        public static int Size
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => 3;
        }
    }

    private readonly struct By4 : IRadix
    {
        public static int Size
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => 4;
        }
    }

    private readonly struct By6 : IRadix
    {
        public static int Size
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => 6;
        }
    }

    private readonly struct By8 : IRadix
    {
        public static int Size
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => 8;
        }
    }
}

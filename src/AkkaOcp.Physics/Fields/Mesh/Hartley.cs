using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Fields;

/// <summary>
/// The Hartley transform, Σ f_j (cos + sin)(2π jk/n), of many lines at once, one in each lane. It is real, is its own
/// inverse, and diagonalises a convolution that is even along the axis. Two sets of lines go through one complex FFT.
/// </summary>
internal sealed unsafe class Hartley<T>(Fourier<T> fourier)
    where T : unmanaged, IFloatLanes<T>
{
    /// <summary>The floats of scratch that <see cref="Transform"/> needs.</summary>
    public int ScratchLength => fourier.LineLength + fourier.ScratchLength;

    /// <summary>Writes twice the transform of the source to the target, which may be the source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Transform(LinePair source, LinePair target, float* scratch)
    {
        fourier.Transform(source, Fourier<T>.Packed(scratch), scratch + fourier.LineLength);

        // The transforms of the real and the imaginary part follow from the waves k and −k.
        var waves = (T*)scratch;
        nint length = fourier.Length;
        for (nint k = 0; k <= length / 2; k++)
        {
            nint minus = k == 0 ? 0 : length - k;
            T p = waves[2 * k], q = waves[2 * k + 1], r = waves[2 * minus], s = waves[2 * minus + 1];
            T evenA = p + r, oddA = q - s, evenB = q + s, oddB = r - p;
            *(T*)(target.First + k * target.Stride) = evenA - oddA;
            *(T*)(target.First + minus * target.Stride) = evenA + oddA;
            *(T*)(target.Second + k * target.Stride) = evenB - oddB;
            *(T*)(target.Second + minus * target.Stride) = evenB + oddB;
        }
    }
}

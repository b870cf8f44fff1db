using System.Runtime.Intrinsics;

namespace AkkaOcp.Physics.Numerics;

/// <summary>The vector sizes that the kernels are compiled for, in bits.</summary>
internal enum VectorWidth
{
    Bits128 = 128,
    Bits256 = 256,
    Bits512 = 512,
}

internal static class Processor
{
    /// <summary>The widest vector that runs at full speed here.</summary>
    public static VectorWidth Width =>
        Vector512.IsHardwareAccelerated ? VectorWidth.Bits512
        : Vector256.IsHardwareAccelerated ? VectorWidth.Bits256
        : VectorWidth.Bits128;
}

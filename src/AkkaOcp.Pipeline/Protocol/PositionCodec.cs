using System.Runtime.InteropServices;
using AkkaOcp.Physics;

namespace AkkaOcp.Pipeline.Protocol;

/// <summary>Positions as all x, then all y, then all z: little-endian 32-bit fractions of the box.</summary>
internal static class PositionCodec
{
    public const int BytesPerIon = 3 * sizeof(uint);

    public static void Write(Configuration ions, Span<byte> bytes)
    {
        foreach (uint[] axis in new[] { ions.X, ions.Y, ions.Z })
        {
            MemoryMarshal.AsBytes(axis.AsSpan(0, ions.Count)).CopyTo(bytes);
            bytes = bytes[(ions.Count * sizeof(uint))..];
        }
    }

    public static Configuration Read(ReadOnlySpan<byte> bytes)
    {
        var ions = new Configuration(bytes.Length / BytesPerIon);
        foreach (uint[] axis in new[] { ions.X, ions.Y, ions.Z })
        {
            bytes[..(ions.Count * sizeof(uint))].CopyTo(MemoryMarshal.AsBytes(axis.AsSpan()));
            bytes = bytes[(ions.Count * sizeof(uint))..];
        }

        return ions;
    }

    /// <summary>The positions alone, under a <see cref="Seal"/>.</summary>
    public static byte[] Pack(Configuration ions)
    {
        byte[] bytes = new byte[ions.Count * BytesPerIon + Seal.Length];
        Write(ions, bytes);
        return Seal.Close(bytes);
    }

    public static Configuration Unpack(ReadOnlySpan<byte> bytes) => Read(Seal.Open(bytes));
}

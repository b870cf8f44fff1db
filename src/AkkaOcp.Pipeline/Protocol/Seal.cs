using System.Buffers.Binary;
using System.IO.Hashing;
using Google.Protobuf;

namespace AkkaOcp.Pipeline.Protocol;

/// <summary>
/// Ends a payload with the XXH3 hash of all before it. SQLite checks its pages' links, not their content.
/// </summary>
internal static class Seal
{
    public const int Length = sizeof(ulong);

    public static byte[] Pack(IMessage message)
    {
        byte[] bytes = new byte[message.CalculateSize() + Length];
        message.WriteTo(bytes.AsSpan(..^Length));
        return Close(bytes);
    }

    /// <summary>Fills in the last <see cref="Length"/> bytes.</summary>
    public static byte[] Close(byte[] bytes)
    {
        BinaryPrimitives.WriteUInt64LittleEndian(bytes.AsSpan(^Length), XxHash3.HashToUInt64(bytes.AsSpan(..^Length)));
        return bytes;
    }

    /// <summary>The hash that a payload ends with, unchecked.</summary>
    public static ulong Of(ReadOnlySpan<byte> bytes) => BinaryPrimitives.ReadUInt64LittleEndian(bytes[^Length..]);

    public static bool IsIntact(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= Length && Of(bytes) == XxHash3.HashToUInt64(bytes[..^Length]);

    public static ReadOnlySpan<byte> Open(ReadOnlySpan<byte> bytes) =>
        IsIntact(bytes) ? bytes[..^Length] : throw new InvalidDataException("a record does not match its checksum");
}

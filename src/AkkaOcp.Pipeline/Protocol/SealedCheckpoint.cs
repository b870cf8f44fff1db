using System.Buffers.Binary;
using AkkaOcp.Physics.Chains;
using Google.Protobuf;

namespace AkkaOcp.Pipeline.Protocol;

/// <summary>
/// A checkpoint as it is stored and sent: the length of a protobuf message, that message, the positions, and a
/// <see cref="Seal"/>. Only workers pack and unpack it. The positions stay outside the message to save a copy.
/// </summary>
internal sealed record SealedCheckpoint(byte[] Bytes)
{
    public bool IsIntact => Seal.IsIntact(Bytes);

    public static SealedCheckpoint Pack(ChainCheckpoint checkpoint)
    {
        Proto.Checkpoint state = CheckpointCodec.Encode(checkpoint);
        int length = state.CalculateSize();
        byte[] bytes = GC.AllocateUninitializedArray<byte>(
            sizeof(int) + length + checkpoint.Ions.Count * PositionCodec.BytesPerIon + Seal.Length);
        BinaryPrimitives.WriteInt32LittleEndian(bytes, length);
        state.WriteTo(bytes.AsSpan(sizeof(int), length));
        PositionCodec.Write(checkpoint.Ions, bytes.AsSpan(sizeof(int) + length));
        return new(Seal.Close(bytes));
    }

    public ChainCheckpoint Unpack()
    {
        ReadOnlySpan<byte> bytes = Seal.Open(Bytes);
        int end = sizeof(int) + BinaryPrimitives.ReadInt32LittleEndian(bytes);
        return CheckpointCodec.Decode(
            Proto.Checkpoint.Parser.ParseFrom(bytes[sizeof(int)..end]), PositionCodec.Read(bytes[end..]));
    }
}

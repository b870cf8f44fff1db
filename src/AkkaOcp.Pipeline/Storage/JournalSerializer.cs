using Akka.Actor;
using Akka.Serialization;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Pipeline.Protocol;

namespace AkkaOcp.Pipeline.Storage;

/// <summary>Stores events and snapshots as sealed protobuf. A manifest names the message and its version.</summary>
internal sealed class JournalSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    public const int Id = 7401;

    private const string BlockManifest = "block.1", CommitManifest = "commit.1", CheckpointManifest = "checkpoint.1";

    /// <summary>Protobuf's tag for a message in field 1.</summary>
    private const byte SummaryTag = 0x0A;

    public override int Identifier => Id;

    /// <exception cref="InvalidDataException">The bytes are damaged, or are not what the manifest says.</exception>
    public static object DecodeEvent(byte[] bytes, string manifest)
    {
        ReadOnlySpan<byte> content = Seal.Open(bytes);

        // The seal does not cover the manifest. A commit begins with its summary, and a block never with that tag.
        return (manifest, content is [SummaryTag, ..]) switch
        {
            (BlockManifest, false) => RecordCodec.Decode(Proto.Block.Parser.ParseFrom(content)),
            (CommitManifest, true) => Decode(Proto.Commit.Parser.ParseFrom(content)),
            _ => throw new InvalidDataException("a record is of an unknown kind"),
        };
    }

    public override string Manifest(object o) => o switch
    {
        Block => BlockManifest,
        Commit => CommitManifest,
        _ => CheckpointManifest,
    };

    public override byte[] ToBinary(object obj) => obj switch
    {
        Block block => Seal.Pack(RecordCodec.Encode(block)),
        Commit commit => Seal.Pack(Encode(commit)),
        _ => ((SealedCheckpoint)obj).Bytes,
    };

    // A checkpoint's seal is checked by the journal actor, which can go back to the checkpoint before.
    public override object FromBinary(byte[] bytes, string manifest) =>
        manifest == CheckpointManifest ? new SealedCheckpoint(bytes) : DecodeEvent(bytes, manifest);

    private static Proto.Commit Encode(Commit commit) => new()
    {
        Summary = RecordCodec.Encode(commit.Summary),
        WarmupBlocks = commit.WarmupBlocks,
        MeasuredBlocks = commit.MeasuredBlocks,
        Seconds = commit.Seconds,
        Nodes = { commit.Nodes },
        CheckpointSeal = commit.CheckpointSeal!.Value,
        InPieces = commit.IsInPieces,
    };

    private static Commit Decode(Proto.Commit commit) => new(
        RecordCodec.Decode(commit.Summary),
        commit.WarmupBlocks,
        commit.MeasuredBlocks,
        commit.Seconds,
        [.. commit.Nodes])
    {
        CheckpointSeal = commit.HasCheckpointSeal ? commit.CheckpointSeal : null,
        IsInPieces = commit.InPieces,
    };
}

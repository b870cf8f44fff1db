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

    public override int Identifier => Id;

    public static object Decode(byte[] bytes, string manifest) => manifest switch
    {
        BlockManifest => RecordCodec.Decode(Proto.Block.Parser.ParseFrom(Seal.Open(bytes))),
        CommitManifest => Decode(Proto.Commit.Parser.ParseFrom(Seal.Open(bytes))),

        // Its seal is checked by the journal actor, which can go back to the checkpoint before.
        CheckpointManifest => new SealedCheckpoint(bytes),
        _ => throw new InvalidDataException("a record is of an unknown kind"),
    };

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

    public override object FromBinary(byte[] bytes, string manifest) => Decode(bytes, manifest);

    private static Proto.Commit Encode(Commit commit) => new()
    {
        Summary = RecordCodec.Encode(commit.Summary),
        WarmupBlocks = commit.WarmupBlocks,
        MeasuredBlocks = commit.MeasuredBlocks,
        Seconds = commit.Seconds,
        Nodes = { commit.Nodes },
    };

    private static Commit Decode(Proto.Commit commit) => new(
        RecordCodec.Decode(commit.Summary),
        commit.WarmupBlocks,
        commit.MeasuredBlocks,
        commit.Seconds,
        [.. commit.Nodes]);
}

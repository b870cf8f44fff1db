using AkkaOcp.Physics.Chains;
using AkkaOcp.Pipeline.Clustering.Transfer;
using AkkaOcp.Pipeline.Nodes;
using AkkaOcp.Pipeline.Protocol;
using CsCheck;
using Google.Protobuf;

namespace AkkaOcp.Pipeline.Tests.Clustering;

public sealed class TransferTests
{
    private static readonly ChainSummary Summary =
        new() { Phase = ChainPhase.Measuring, Engine = EngineKind.Mesh, Moves = 5_000_000_000 };

    [Fact]
    public void Messages_arrive_once_and_in_order_when_chunks_are_lost_or_repeated() =>
        Gen.Select(Gen.Int[Seal.Length, 3 * Outbox.ChunkBytes].Array[1, 12], Gen.Int).Sample(
            (sizes, seed) =>
            {
                var random = new Random(seed);
                var (outbox, inbox) = (new Outbox(), new Inbox());
                ChainAdvanced[] sent = [.. sizes.Select((size, lease) => Report(lease, size, random))];
                Array.ForEach(sent, outbox.Add);

                var arrived = new List<ChainAdvanced>();
                while (!outbox.IsEmpty)
                {
                    while (outbox.Next() is not null)
                        Assert.InRange(outbox.Unconfirmed.Count, 1, Outbox.Window);
                    arrived.AddRange(
                        outbox.Unconfirmed.Where(_ => random.Next(5) > 0).Select(inbox.Add).OfType<ChainAdvanced>());
                    if (random.Next(3) > 0)
                        outbox.Confirm(inbox.Received);
                }

                Assert.Equal(sent.Select(Describe), arrived.Select(Describe));
            },
            seed: "0000000000001",
            iter: 50,
            threads: 1);

    [Fact]
    public void A_checkpoint_of_ten_million_ions_crosses_in_frames_that_Akka_accepts()
    {
        ChainAdvanced report = Report(1, 120_000_000, new Random(1));
        var (outbox, inbox) = (new Outbox(), new Inbox());
        outbox.Add(report);

        object? arrived = null;
        while (outbox.Next() is { } chunk)
        {
            Assert.InRange(new Protocol.Schema.Frame { Chunk = chunk }.CalculateSize(), 1, 120_000);
            arrived = inbox.Add(chunk);
            outbox.Confirm(inbox.Received);
        }

        Assert.Equal(Describe(report), Describe(Assert.IsType<ChainAdvanced>(arrived)));
    }

    [Fact]
    public void A_changed_chunk_fails_the_checksum()
    {
        var (outbox, inbox) = (new Outbox(), new Inbox());
        outbox.Add(Report(1, 1000, new Random(1)));
        inbox.Add(outbox.Next()!);
        var chunk = outbox.Next()!;
        chunk.Data = ByteString.CopyFrom([(byte)~chunk.Data[0], .. chunk.Data.Span[1..]]);

        Assert.Throws<InvalidDataException>(() => inbox.Add(chunk));
    }

    private static ChainAdvanced Report(long lease, int bytes, Random random)
    {
        byte[] checkpoint = new byte[bytes];
        random.NextBytes(checkpoint.AsSpan(0, Math.Min(bytes, 1_000_000)));
        return new(lease, Summary, [], 1.5, new SealedCheckpoint(Seal.Close(checkpoint)), LeaseStatus.HandedBack);
    }

    private static object Describe(ChainAdvanced report) => (
        report.Lease,
        report.Summary,
        report.Seconds,
        report.Status,
        System.IO.Hashing.XxHash64.HashToUInt64(report.Checkpoint!.Bytes));
}

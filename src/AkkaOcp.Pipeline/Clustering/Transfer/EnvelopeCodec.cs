using AkkaOcp.Pipeline.Nodes;
using AkkaOcp.Pipeline.Protocol;
using AkkaOcp.Sweeps.Records;
using Kind = AkkaOcp.Pipeline.Protocol.Schema.Envelope.KindOneofCase;

namespace AkkaOcp.Pipeline.Clustering.Transfer;

/// <summary>Maps node commands and events to and from cluster.proto. Positions go as an attachment, uncopied.</summary>
internal static class EnvelopeCodec
{
    public static (Proto.Envelope Envelope, byte[]? Attachment) Encode(object message)
    {
        Proto.Envelope envelope = message switch
        {
            RunChain run => new() { Lease = run.Lease, RunChain = Encode(run) },
            ConfirmCheckpoint confirm => new() { Lease = confirm.Lease, ConfirmCheckpoint = new() },
            RecallChain recall => new() { Lease = recall.Lease, RecallChain = new() },
            DismissNode dismiss => new() { DismissSweepIsOver = dismiss.SweepIsOver },
            NodeJoined(var name, var workers, var memory) =>
                new() { NodeJoined = new() { Name = name, Workers = workers, Memory = memory } },
            NodeLeaving => new() { NodeLeaving = new() },
            ChainAdvanced report => new() { Lease = report.Lease, ChainAdvanced = Encode(report) },
            ChainFailed failed => new() { Lease = failed.Lease, ChainFailed = failed.Reason },
            _ => throw new ArgumentException($"{message.GetType().Name} is not for the network.", nameof(message)),
        };
        byte[]? attachment = message switch
        {
            RunChain { Checkpoint: { } checkpoint } => checkpoint.Bytes,
            RunChain { Plan.Given: { } given } => PositionCodec.Pack(given),
            ChainAdvanced report => report.Checkpoint?.Bytes,
            _ => null,
        };
        envelope.HasAttachment = attachment is not null;
        return (envelope, attachment);
    }

    public static object Decode(Proto.Envelope envelope, byte[]? attachment) => envelope.KindCase switch
    {
        Kind.RunChain => Decode(envelope.Lease, envelope.RunChain, attachment),
        Kind.ConfirmCheckpoint => new ConfirmCheckpoint(envelope.Lease),
        Kind.RecallChain => new RecallChain(envelope.Lease),
        Kind.DismissSweepIsOver => new DismissNode(envelope.DismissSweepIsOver),
        Kind.NodeJoined => new NodeJoined(
            envelope.NodeJoined.Name, envelope.NodeJoined.Workers, envelope.NodeJoined.Memory),
        Kind.NodeLeaving => new NodeLeaving(),
        Kind.ChainAdvanced => Decode(envelope.Lease, envelope.ChainAdvanced, attachment),
        Kind.ChainFailed => new ChainFailed(envelope.Lease, envelope.ChainFailed),
        _ => throw new InvalidDataException("a message is of an unknown kind"),
    };

    private static Proto.RunChain Encode(RunChain run) => new()
    {
        Plan = PlanCodec.Encode(run.Plan),
        Replica = run.Replica,
        Summary = run.Record is null ? null : RecordCodec.Encode(run.Record.Summary),
        Blocks = { (run.Record?.Blocks ?? []).Select(RecordCodec.Encode) },
    };

    private static RunChain Decode(long lease, Proto.RunChain run, byte[]? attachment) => run.Summary is null
        ? new(
            lease,
            PlanCodec.Decode(run.Plan, attachment is null ? null : PositionCodec.Unpack(attachment)),
            run.Replica,
            null,
            null)
        : new(
            lease,
            PlanCodec.Decode(run.Plan, null),
            run.Replica,
            new ChainRecord(RecordCodec.Decode(run.Summary), [.. run.Blocks.Select(RecordCodec.Decode)], 0, []),
            new SealedCheckpoint(attachment!));

    private static Proto.ChainAdvanced Encode(ChainAdvanced report) => new()
    {
        Summary = RecordCodec.Encode(report.Summary),
        Blocks = { report.Blocks.Select(RecordCodec.Encode) },
        Seconds = report.Seconds,
        Status = (int)report.Status,
    };

    private static ChainAdvanced Decode(long lease, Proto.ChainAdvanced report, byte[]? attachment) => new(
        lease,
        RecordCodec.Decode(report.Summary),
        [.. report.Blocks.Select(RecordCodec.Decode)],
        report.Seconds,
        attachment is null ? null : new SealedCheckpoint(attachment),
        (LeaseStatus)report.Status);
}

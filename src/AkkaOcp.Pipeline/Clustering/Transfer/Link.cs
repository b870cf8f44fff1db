using System.Diagnostics;
using Akka.Actor;
using AkkaOcp.Pipeline.Nodes;
using Kind = AkkaOcp.Pipeline.Protocol.Schema.Frame.KindOneofCase;

namespace AkkaOcp.Pipeline.Clustering.Transfer;

/// <summary>
/// One end of the stream between the coordinator and a node. Akka.Remote may lose a message and limits its size.
/// Over a link, messages of any size arrive once and in order, or the link stops. It also stops once a
/// <see cref="DismissNode"/> has arrived.
/// </summary>
internal sealed class Link : ReceiveActor, IWithTimers
{
    private readonly IActorRef _peer;
    private readonly Outbox _outbox = new();
    private readonly Inbox _inbox = new();
    private readonly Stopwatch _silence = Stopwatch.StartNew();
    private long? _oldestAtLastTick;
    private bool _isClosing;

    /// <param name="peer">The other end.</param>
    /// <param name="recipient">Gets what arrives, with this link as the sender.</param>
    /// <param name="silenceTimeout">The link stops if nothing arrives for this long.</param>
    public Link(IActorRef peer, IActorRef recipient, TimeSpan silenceTimeout)
    {
        _peer = peer;
        Receive<Proto.Frame>(frame => frame.KindCase == Kind.Chunk, frame =>
        {
            _silence.Restart();
            object? message = _inbox.Add(frame.Chunk);
            Acknowledge();
            if (message is not null)
                recipient.Tell(message);
        });
        Receive<Proto.Frame>(frame =>
        {
            _silence.Restart();
            _outbox.Confirm(frame.Received);
            Pump();
            if (_isClosing && _outbox.IsEmpty)
                Context.Stop(Self);
        });
        Receive<Tick>(_ => _silence.Elapsed > silenceTimeout, _ => Context.Stop(Self));
        Receive<Tick>(_ => OnTick());
        Receive<NodeCommand>(Send);
        Receive<NodeEvent>(Send);
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        Acknowledge();
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TimeSpan.FromSeconds(2));
    }

    private void Acknowledge() => _peer.Tell(new Proto.Frame { Received = _inbox.Received });

    private void Send(object message)
    {
        _isClosing |= message is DismissNode;
        _outbox.Add(message);
        Pump();
    }

    private void Pump()
    {
        while (_outbox.Next() is { } chunk)
            _peer.Tell(new Proto.Frame { Chunk = chunk });
    }

    // Chunks are lost only when the connection is made anew. Then the oldest stays unconfirmed for a whole tick.
    private void OnTick()
    {
        Acknowledge();
        long? oldest = _outbox.Unconfirmed.FirstOrDefault()?.Number;
        if (oldest == _oldestAtLastTick)
        {
            foreach (Proto.Chunk chunk in _outbox.Unconfirmed)
                _peer.Tell(new Proto.Frame { Chunk = chunk });
            oldest = null;
        }

        _oldestAtLastTick = oldest;
    }

    private sealed record Tick;
}

using Akka.Actor;
using AkkaOcp.Sweeps.Planning;

namespace AkkaOcp.Pipeline.Storage;

/// <summary>
/// The parent of the running chains' journals. It passes requests on one at a time and in order: SQLite has one
/// writer, large snapshots are staggered, and a load sees every save that was asked for before it.
/// </summary>
internal sealed class JournalKeeper : ReceiveActor
{
    private readonly FolderLease _lease;
    private readonly Queue<JournalRequest> _waiting = [];
    private readonly Dictionary<ChainKey, IActorRef> _journals = [];
    private bool _busy;

    public JournalKeeper(FolderLease lease)
    {
        _lease = lease;
        Receive<JournalRequest>(request =>
        {
            _waiting.Enqueue(request);
            Serve();
        });
        Receive<JournalReply>(reply =>
        {
            _busy = false;
            Context.Parent.Tell(reply);
            Serve();
        });
        Receive<JournalFailed>(failed => throw JournalFaults.CannotWrite(_lease.Folder, failed.Cause));
    }

    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(_ => Directive.Escalate);

    private void Serve()
    {
        while (!_busy && _waiting.TryDequeue(out JournalRequest? request))
        {
            ChainKey chain = request.Chain;
            if (request is CloseChain)
            {
                if (_journals.Remove(chain, out IActorRef? closed))
                    Context.Stop(closed);
                continue;
            }

            _lease.Verify();
            if (!_journals.TryGetValue(chain, out IActorRef? journal))
                _journals[chain] = journal = Context.ActorOf(Props.Create<ChainJournal>(chain));
            journal.Tell(request);
            _busy = true;
        }
    }
}

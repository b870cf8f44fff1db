using Akka.Actor;
using AkkaOcp.Sweeps.Planning;

namespace AkkaOcp.Pipeline.Storage;

/// <summary>
/// The only writer of a running sweep, and the parent of its chains' journals. It serves requests one at a time and in
/// order: SQLite has one writer, large snapshots are staggered, and a load sees every save asked for before it.
/// </summary>
internal sealed class JournalKeeper : ReceiveActor
{
    private readonly FolderLease _lease;
    private readonly JournalWriter _writer;
    private readonly JournalSettings _settings;
    private readonly Queue<KeeperRequest> _waiting = [];
    private readonly Dictionary<ChainKey, IActorRef> _journals = [];
    private bool _busy;

    public JournalKeeper(FolderLease lease, JournalWriter writer, JournalSettings settings)
    {
        (_lease, _writer, _settings) = (lease, writer, settings);
        Receive<KeeperRequest>(request =>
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
        while (!_busy && _waiting.TryDequeue(out KeeperRequest? next))
        {
            if (next is StorePlan store)
            {
                Task.Run(() => _writer.Store(store.Plan, _settings))
                    .PipeTo(Self, success: () => new PlanStored(store.Added), failure: e => new JournalFailed(e));
                _busy = true;
                continue;
            }

            var request = (JournalRequest)next;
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

using Akka.Actor;

namespace AkkaOcp.Pipeline.Coordination;

/// <summary>Which chain runs where, and which goes next: the costliest that fits, to the least busy node.</summary>
internal sealed class LeaseBook(IEnumerable<Job> jobs)
{
    // Cheapest first, so that the next job mostly comes off the end. Of equal jobs the plan's first goes first.
    private readonly List<Job> _waiting = [.. jobs.Reverse().OrderBy(job => job.Seconds)];
    private readonly Dictionary<long, Lease> _leases = [];
    private readonly List<Node> _nodes = [];
    private long _lastNumber;

    public IReadOnlyList<Node> Nodes => _nodes;

    public IReadOnlyCollection<Lease> Leases => _leases.Values;

    public IReadOnlyList<Job> Waiting => _waiting;

    public void Add(Node node) => _nodes.Add(node);

    public void Remove(Node node) => _nodes.Remove(node);

    public Node? NodeOf(IActorRef actor) => _nodes.Find(node => node.Actor.Equals(actor));

    /// <summary>Null once the lease has ended.</summary>
    public Lease? Find(long number) => _leases.GetValueOrDefault(number);

    /// <summary>The next lease, or null if no waiting chain has a free core and enough memory anywhere.</summary>
    public Lease? Grant()
    {
        foreach (Node node in _nodes.Where(node => node.FreeWorkers > 0).OrderBy(Load))
        {
            long free = node.FreeMemory;
            int next = _waiting.FindLastIndex(job => job.Bytes <= free);
            if (next < 0)
                continue;
            var lease = new Lease(++_lastNumber, _waiting[next], node);
            _waiting.RemoveAt(next);
            node.Leases.Add(lease);
            return _leases[lease.Number] = lease;
        }

        return null;
    }

    public void End(Lease lease)
    {
        _leases.Remove(lease.Number);
        lease.Node.Leases.Remove(lease);
    }

    public void Requeue(Job job) =>
        _waiting.Insert(_waiting.FindLastIndex(other => other.Seconds <= job.Seconds) + 1, job);

    /// <summary>A long chain that shares a crowded node while another node stands idle, if there is one.</summary>
    public Lease? WorthMoving(double leastSeconds)
    {
        if (_nodes.Where(node => node.Leases.Count == 0 && node.FreeWorkers > 0).MinBy(Load) is not { } idle
            || Leases.Any(lease => lease.IsRecalled))
        {
            return null;
        }

        return _nodes
            .Where(node => node.Leases.Count > 1 && node.Leases.Sum(UsefulWorkers) > node.Offer.Workers)
            .Where(node => (double)node.Offer.Workers / node.Leases.Count < idle.Offer.Workers)
            .SelectMany(node => node.Leases)
            .Where(lease => lease.IsDelivered && lease.Job.Seconds >= leastSeconds)
            .Where(lease => lease.Job.Bytes <= idle.FreeMemory)
            .MaxBy(lease => lease.Job.Seconds);
    }

    private static int UsefulWorkers(Lease lease) => lease.Job.Plan.Cost.UsefulWorkers;

    /// <summary>Chains per core, with one more chain.</summary>
    private static double Load(Node node) => (node.Leases.Count + 1.0) / node.Offer.Workers;
}

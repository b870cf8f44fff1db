using Akka.Actor;
using AkkaOcp.Pipeline.Nodes;

namespace AkkaOcp.Pipeline.Coordination;

/// <summary>A node's right to run a chain. No number is given out twice in a run.</summary>
internal sealed class Lease(long number, Job job, Node node)
{
    public long Number => number;

    public Job Job => job;

    public Node Node => node;

    /// <summary>False while its checkpoint is being loaded: the node does not know of the lease yet.</summary>
    public bool IsDelivered { get; set; }

    public bool IsRecalled { get; set; }
}

/// <summary>A process that computes, as the coordinator sees it.</summary>
/// <param name="actor">Its <see cref="ComputeNode"/>, or the link to it.</param>
/// <param name="offer">What it lends.</param>
/// <param name="isAlone">Whether no other node can ever come.</param>
internal sealed class Node(IActorRef actor, NodeJoined offer, bool isAlone)
{
    public IActorRef Actor => actor;

    public NodeJoined Offer => offer;

    public List<Lease> Leases { get; } = [];

    public bool IsLeaving { get; set; }

    public int FreeWorkers => IsLeaving ? 0 : offer.Workers - Leases.Count;

    /// <summary>A lone node runs even a chain over its budget, once it has nothing else.</summary>
    public long FreeMemory =>
        isAlone && Leases.Count == 0 ? long.MaxValue : offer.Memory - Leases.Sum(lease => lease.Job.Bytes);
}

using Akka.Actor;

namespace AkkaOcp.Pipeline.Hosting;

/// <summary>Decides by which child has failed. A plain decider sees only the exception.</summary>
internal sealed class PerChildStrategy(Func<IActorRef, Exception, Directive> decide) : OneForOneStrategy(DefaultDecider)
{
    protected override Directive Handle(IActorRef child, Exception exception) => decide(child, exception);
}

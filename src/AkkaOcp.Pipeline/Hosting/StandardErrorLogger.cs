using Akka.Event;

namespace AkkaOcp.Pipeline.Hosting;

/// <summary>Akka's own logger writes to standard output, which belongs to the results.</summary>
internal sealed class StandardErrorLogger : MinimalLogger
{
    protected override void Log(object message) => Console.Error.WriteLine(message);
}

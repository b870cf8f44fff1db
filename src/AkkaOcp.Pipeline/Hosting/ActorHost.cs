using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;

namespace AkkaOcp.Pipeline.Hosting;

/// <summary>An actor system whose end is never waited for long: by then all is saved.</summary>
internal sealed class ActorHost(Config config, Setup? setup = null) : IAsyncDisposable
{
    public const string SystemName = "ocp";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.5);

    public ExtendedActorSystem System { get; } = (ExtendedActorSystem)ActorSystem.Create(
        SystemName,
        setup is null
            ? ActorSystemSetup.Create(BootstrapSetup.Create().WithConfig(config))
            : BootstrapSetup.Create().WithConfig(config).And(setup));

    public async ValueTask DisposeAsync() =>
        await System.Terminate().WaitAsync(Patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
}

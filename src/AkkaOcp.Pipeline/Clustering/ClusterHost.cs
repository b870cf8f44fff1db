using System.Security.Cryptography.X509Certificates;
using Akka.Actor;
using Akka.Configuration;
using Akka.Remote.Transport.DotNetty;
using AkkaOcp.Pipeline.Hosting;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Pipeline.Clustering;

/// <summary>Starts a cluster node's actor system, always on mutual TLS that is pinned to one certificate.</summary>
internal static class ClusterHost
{
    public const string CoordinatorRole = "coordinator", WorkerRole = "worker";

    public static ActorHost Start(Config config, string role, Binding binding, X509Certificate2 certificate)
    {
        const string Tcp = "akka.remote.dot-netty.tcp";

        // The coordinator decides who is lost, so it watches every node itself, and not just its share of them.
        string watch = role == CoordinatorRole ? ", failure-detector.monitored-by-nr-of-members = 10000" : "";
        var host = new ActorHost(
            ConfigurationFactory.ParseString($"akka.cluster {{ roles = [{role}]{watch} }}").WithFallback(config).With(
                ("akka.cluster.app-version", config.GetString("akka.cluster.app-version", SweepResults.CurrentVersion)),
                ($"{Tcp}.hostname", binding.Bound.Address),
                ($"{Tcp}.port", binding.Bound.Port),
                ($"{Tcp}.public-hostname", binding.Advertised.Host),
                ($"{Tcp}.public-port", binding.Advertised.Port),
                ($"{Tcp}.enable-ssl", "on")),
            new DotNettySslSetup(
                certificate,
                suppressValidation: false,
                requireMutualAuthentication: true,
                CertificateValidation.PinnedCertificate(certificate.Thumbprint)));

        // See akka.coordinated-shutdown in hocon/cluster.conf.
        CoordinatedShutdown.Get(host.System).AddTask(
            CoordinatedShutdown.PhaseBeforeServiceUnbind,
            "call-off",
            () => Task.FromException<Akka.Done>(new InvalidOperationException("Only ocp ends its actor system.")));
        return host;
    }

    public static Address AddressOf(Endpoint node) => Address.Parse($"akka.ssl.tcp://{ActorHost.SystemName}@{node}");
}

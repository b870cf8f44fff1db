using System.Net;
using Akka.Actor;
using Akka.Configuration;
using Akka.Remote.Transport;
using Google.Protobuf;

namespace AkkaOcp.Pipeline.Clustering;

/// <summary>
/// Akka's TCP transport, which dials the coordinator at the address where <see cref="CoordinatorProbe"/> found it.
/// A node has one name in Akka. Left alone, Akka tries one IPv4 address of that name, and no other.
/// </summary>
internal sealed class RoutedTransport : Transport
{
    private const string Tcp = "akka.remote.dot-netty.tcp";

    private readonly Transport _tcp;
    private readonly Address _coordinator, _route;

    public RoutedTransport(ActorSystem system, Config config)
    {
        _tcp = (Transport)Activator.CreateInstance(
            Type.GetType("Akka.Remote.Transport.DotNetty.TcpTransport, Akka.Remote", throwOnError: true)!,
            system,
            config)!;
        (System, Config) = (system, config);
        (SchemeIdentifier, MaximumPayloadBytes) = (_tcp.SchemeIdentifier, _tcp.MaximumPayloadBytes);
        _coordinator = Address.Parse(config.GetString("route.to"));
        _route = Address.Parse(config.GetString("route.via"));
    }

    public static (string Path, object Value)[] Settings(Endpoint coordinator, IPEndPoint found) =>
    [
        ($"{Tcp}.transport-class", typeof(RoutedTransport).AssemblyQualifiedName!),
        ($"{Tcp}.route.to", ClusterHost.AddressOf(coordinator)),
        ($"{Tcp}.route.via", ClusterHost.AddressOf(new Endpoint(found.Address.ToString(), found.Port))),
    ];

    public override Task<(Address, TaskCompletionSource<IAssociationEventListener>)> Listen() => _tcp.Listen();

    public override bool IsResponsibleFor(Address remote) => _tcp.IsResponsibleFor(remote);

    public override async Task<AssociationHandle> Associate(Address remoteAddress) =>
        remoteAddress.Host == _coordinator.Host && remoteAddress.Port == _coordinator.Port
            ? new Renamed(
                await _tcp.Associate(remoteAddress.WithHost(_route.Host).WithPort(_route.Port)), remoteAddress)
            : await _tcp.Associate(remoteAddress);

    public override Task<bool> Shutdown() => _tcp.Shutdown();

    /// <summary>A connection that Akka knows by the name it asked for.</summary>
    private sealed class Renamed : AssociationHandle
    {
        private readonly AssociationHandle _connection;

        public Renamed(AssociationHandle connection, Address remote)
            : base(connection.LocalAddress, remote) =>
            (_connection, ReadHandlerSource) = (connection, connection.ReadHandlerSource);

        public override bool Write(ByteString payload) => _connection.Write(payload);

        [Obsolete("Akka still calls it.")]
        public override void Disassociate() => _connection.Disassociate();
    }
}

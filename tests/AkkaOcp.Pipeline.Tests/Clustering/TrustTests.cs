using System.Net;
using System.Net.Sockets;
using System.Reflection;
using System.Runtime.Serialization;
using System.Security.Cryptography.X509Certificates;
using Akka.Actor;
using Akka.Configuration;
using Akka.Remote.Transport.DotNetty;
using Akka.Serialization;
using AkkaOcp.Pipeline.Clustering;
using AkkaOcp.Pipeline.Clustering.Security;
using AkkaOcp.Pipeline.Hosting;
using AkkaOcp.Sweeps;

namespace AkkaOcp.Pipeline.Tests.Clustering;

/// <summary>What a node takes from a peer that runs plain Akka.Remote, and does not play by ocp's rules.</summary>
public sealed class TrustTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);
    private static readonly X509Certificate2 Certificate = Ticket.NewCertificate();

    [Fact]
    public async Task Only_the_tickets_certificate_is_let_in()
    {
        await using ActorHost node = Node("");
        await using ActorHost stranger = Peer(Ticket.NewCertificate()), member = Peer(Certificate);

        Task<IActorRef> refused = FindAsync(stranger, node);
        await FindAsync(member, node);

        await Task.WhenAny(refused, Task.Delay(2000, TestContext.Current.CancellationToken));
        Assert.False(refused.IsCompletedSuccessfully);
    }

    [Theory]
    [InlineData("", false)]
    [InlineData("akka.actor.serializers.json = \"Akka.Serialization.NewtonSoftJsonSerializer, Akka\"", true)]
    public async Task A_member_cannot_have_a_type_of_its_choice_built_as_Akka_would_allow(string overlay, bool built)
    {
        await using ActorHost node = Node(overlay), member = Peer(Certificate);
        string name = Guid.NewGuid().ToString();

        (await FindAsync(member, node)).Tell(new Canary(name));

        // The answer to a later message shows that the first has been dealt with, and that the connection lives.
        await FindAsync(member, node);
        Assert.Equal(built ? 2 : 1, Canary.Built.Count(other => other == name));
    }

    [Theory]
    [InlineData("", false)]
    [InlineData(
        "akka.actor.serializers.akka-misc = \"Akka.Remote.Serialization.MiscMessageSerializer, Akka.Remote\"", true)]
    public async Task A_member_cannot_have_a_type_of_its_choice_built_as_an_exception(string overlay, bool built)
    {
        await using ActorHost node = Node(overlay), member = Peer(Certificate);
        string name = Guid.NewGuid().ToString();

        IActorRef guardian = await FindAsync(member, node);
        guardian.Tell(new Status.Failure(new CanaryException(name)));
        guardian.Tell(new Identify(new Status.Failure(new CanaryException(name))));

        // The node sends the Identify's content back, and the member may have built that third one already.
        await FindAsync(member, node);
        Assert.InRange(Canary.Built.Count(other => other == name), built ? 2 : 0, built ? 3 : 0);
    }

    // It fails when a new Akka brings a serializer that nobody has looked at.
    [Fact]
    public async Task Every_serializer_of_a_coordinator_is_ours_or_reads_a_fixed_set_of_types()
    {
        await using ActorHost node = Node("");
        node.System.Settings.InjectTopLevelFallback(Akka.Persistence.Persistence.DefaultConfig());
        node.System.Settings.InjectTopLevelFallback(Akka.Streams.ActorMaterializer.DefaultConfig());

        var serializers = (Dictionary<int, Serializer>)typeof(Serialization)
            .GetField("_serializersById", BindingFlags.Instance | BindingFlags.NonPublic)!
            .GetValue(node.System.Serialization)!;

        // For a serializer of any other kind, Akka loads the type that the manifest names.
        Assert.All(serializers.Values, serializer => Assert.IsAssignableFrom<SerializerWithStringManifest>(serializer));
        Assert.Equal(
            ["ClusterMessageSerializer", "PrimitiveSerializers"],
            serializers.Values.Select(serializer => serializer.GetType())
                .Where(type => type.Assembly != typeof(Ticket).Assembly).Select(type => type.Name).Order());
        Assert.All([1, 2, 3, 4, 7, 8, 16, 22, 30, 36], id => Assert.Contains(
            "does not accept",
            Assert.ThrowsAny<Exception>(() => node.System.Serialization.Deserialize([], id, "System.Object"))
                .ToString(),
            StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_failed_handshake_with_a_lost_worker_does_not_shut_the_node_down()
    {
        await using ActorHost node = Node(""), member = Peer(Certificate);
        using var successor = new TcpListener(IPAddress.Loopback, 0);
        successor.Start();
        var port = new Endpoint("127.0.0.1", ((IPEndPoint)successor.LocalEndpoint).Port);

        node.System.ActorSelection(new RootActorPath(ClusterHost.AddressOf(port)) / "user").Tell(new Identify(1));
        using (TcpClient client = await successor.AcceptTcpClientAsync(TestContext.Current.CancellationToken))
        {
            await client.GetStream().ReadExactlyAsync(new byte[5], TestContext.Current.CancellationToken);
            await client.GetStream()
                .WriteAsync("HTTP/1.0 400 Bad Request\r\n\r\n"u8.ToArray(), TestContext.Current.CancellationToken);
        }

        // If the handshake has begun a shutdown, this is that one.
        await Task.WhenAny(CoordinatedShutdown.Get(node.System).Run(CoordinatedShutdown.UnknownReason.Instance));
        await FindAsync(member, node);
        Assert.False(node.System.WhenTerminated.IsCompleted);
    }

    [Fact]
    public void Settings_cannot_replace_the_pinned_certificate() => Assert.Throws<InputException>(() =>
        ClusterSettings.From(Hocon.Load("akka.remote.dot-netty.tcp.ssl.suppress-validation = on", "cluster.conf")));

    private static ActorHost Node(string overlay) => ClusterHost.Start(
        Hocon.Load(overlay, "cluster.conf"), ClusterHost.CoordinatorRole, Binding.Of("127.0.0.1:0", null), Certificate);

    private static ActorHost Peer(X509Certificate2 certificate) => new(
        ConfigurationFactory.ParseString("""
            akka { loglevel = OFF, stdout-loglevel = OFF, actor.provider = remote }
            akka.remote.dot-netty.tcp { hostname = 127.0.0.1, port = 0, enable-ssl = on }
            """),
        new DotNettySslSetup(
            certificate, suppressValidation: false, requireMutualAuthentication: true, (_, _, _, _, _) => true));

    private static Task<IActorRef> FindAsync(ActorHost from, ActorHost node) => from.System
        .ActorSelection(new RootActorPath(node.System.Provider.DefaultAddress) / "user")
        .ResolveOne(Patience, TestContext.Current.CancellationToken);

    /// <summary>Akka builds an exception through the constructor of binary serialization.</summary>
    public sealed class CanaryException : Exception
    {
        public CanaryException(string name)
            : base(name)
        {
        }

        [Obsolete("Only Akka calls it.")]
        private CanaryException(SerializationInfo info, StreamingContext context)
            : base(info, context) => Canary.Built.Add(Message);
    }

    public sealed class Canary
    {
        public Canary(string name) => Built.Add(Name = name);

        public static System.Collections.Concurrent.ConcurrentBag<string> Built { get; } = [];

        public string Name { get; }
    }
}

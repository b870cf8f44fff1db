using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Configuration;
using Akka.Serialization;

namespace AkkaOcp.Pipeline.Clustering.Security;

/// <summary>Takes the id of one of Akka's serializers that would load or build a type that a message names.</summary>
internal abstract class RefusedSerializer(ExtendedActorSystem system, int id) : SerializerWithStringManifest(system)
{
    public override int Identifier => id;

    public override string Manifest(object o) => "";

    public override byte[] ToBinary(object obj) => throw Refusal();

    public override object FromBinary(byte[] bytes, string manifest) => throw Refusal();

    private SerializationException Refusal() => new($"ocp does not accept Akka's serializer {id}.");
}

/// <summary>Akka passes the JSON serializer its settings.</summary>
internal sealed class RefusedJson : RefusedSerializer
{
    public RefusedJson(ExtendedActorSystem system, Config settings)
        : base(system, 1) => _ = settings;
}

internal sealed class RefusedProtobuf(ExtendedActorSystem system) : RefusedSerializer(system, 2);

internal sealed class RefusedDeployment(ExtendedActorSystem system) : RefusedSerializer(system, 3);

internal sealed class RefusedBytes(ExtendedActorSystem system) : RefusedSerializer(system, 4);

internal sealed class RefusedPersistentMessage(ExtendedActorSystem system) : RefusedSerializer(system, 7);

internal sealed class RefusedSnapshot(ExtendedActorSystem system) : RefusedSerializer(system, 8);

internal sealed class RefusedSystemMessage(ExtendedActorSystem system) : RefusedSerializer(system, 22);

internal sealed class RefusedStreamRef(ExtendedActorSystem system) : RefusedSerializer(system, 30);

internal sealed class RefusedDelivery(ExtendedActorSystem system) : RefusedSerializer(system, 36);

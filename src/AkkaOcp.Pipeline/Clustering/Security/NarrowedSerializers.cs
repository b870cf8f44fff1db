using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Remote.Serialization;
using Akka.Serialization;

namespace AkkaOcp.Pipeline.Clustering.Security;

/// <summary>
/// Akka's serializer of sundry messages, for actor look-ups and heartbeats alone. Its <c>Status.Failure</c> builds
/// the type that the message names as its exception.
/// </summary>
internal sealed class NarrowedMisc(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    private readonly MiscMessageSerializer _akka = new(system);

    public override int Identifier => 16;

    public override string Manifest(object o) => _akka.Manifest(o);

    public override byte[] ToBinary(object obj) => _akka.ToBinary(obj);

    public override object FromBinary(byte[] bytes, string manifest) => manifest is "ID" or "AID" or "RWHB" or "RWHR"
        ? _akka.FromBinary(bytes, manifest)
        : throw new SerializationException("ocp does not accept this message of Akka's serializer 16.");
}

/// <summary>
/// Akka's envelope for a message to an actor's path. As a plain serializer it would have Akka load the type that the
/// manifest names. What it holds goes through the node's other serializers.
/// </summary>
internal sealed class NarrowedSelection(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    private readonly MessageContainerSerializer _akka = new(system);

    public override int Identifier => 6;

    public override string Manifest(object o) => "";

    public override byte[] ToBinary(object obj) => _akka.ToBinary(obj);

    public override object FromBinary(byte[] bytes, string manifest) =>
        _akka.FromBinary(bytes, typeof(ActorSelectionMessage));
}

/// <summary>Akka's serializer of null, which would likewise have the type in the manifest loaded.</summary>
internal sealed class NarrowedNull(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    public override int Identifier => 0;

    public override string Manifest(object o) => "";

    public override byte[] ToBinary(object obj) => [];

    public override object FromBinary(byte[] bytes, string manifest) => null!;
}

using Akka.Actor;
using Akka.Serialization;
using Google.Protobuf;

namespace AkkaOcp.Pipeline.Clustering.Transfer;

/// <summary>Reads a frame and nothing else, whatever the manifest says.</summary>
internal sealed class FrameSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    public override int Identifier => 7402;

    public override string Manifest(object o) => "frame.1";

    public override byte[] ToBinary(object obj) => ((Proto.Frame)obj).ToByteArray();

    public override object FromBinary(byte[] bytes, string manifest) => Proto.Frame.Parser.ParseFrom(bytes);
}

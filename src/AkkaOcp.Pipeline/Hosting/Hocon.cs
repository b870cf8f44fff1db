using System.Text.Json;
using Akka.Configuration;
using AkkaOcp.Sweeps;

namespace AkkaOcp.Pipeline.Hosting;

/// <summary>Akka's configuration: the files of hocon/, which are embedded, and what is laid over them.</summary>
internal static class Hocon
{
    /// <summary>The user's settings over ocp.conf and the given further files.</summary>
    public static Config Load(string? overlay, params string[] files) =>
        files.Append("ocp.conf").Aggregate(Parse(overlay ?? ""), (config, file) => config.WithFallback(Embedded(file)));

    /// <summary>Settings that are known only at run time. They go over everything else.</summary>
    public static Config With(this Config config, params (string Path, object Value)[] settings) => ConfigurationFactory
        .ParseString(string.Join('\n', settings.Select(setting => $"{setting.Path} = {Literal(setting.Value)}")))
        .WithFallback(config);

    // A JSON string is a HOCON string.
    private static string Literal(object value) =>
        $"\"{JsonEncodedText.Encode(Convert.ToString(value, System.Globalization.CultureInfo.InvariantCulture)!)}\"";

    private static Config Embedded(string file)
    {
        using var reader = new StreamReader(typeof(Hocon).Assembly.GetManifestResourceStream($"hocon/{file}")!);
        return ConfigurationFactory.ParseString(reader.ReadToEnd());
    }

    private static Config Parse(string overlay)
    {
        try
        {
            Config config = ConfigurationFactory.ParseString(overlay);
            return config.IsEmpty || config.Root.IsObject() ? config : throw new FormatException("It sets no keys.");
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            // The parser throws whatever it runs into.
            throw new InputException($"The --akka-config file is not valid HOCON. {e.Message}", e);
        }
    }
}

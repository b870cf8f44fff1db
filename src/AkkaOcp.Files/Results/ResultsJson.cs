using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Files.Results;

/// <summary>results.json, and the other JSON documents that the commands print.</summary>
internal static class ResultsJson
{
    public const string FileName = "results.json";

    public static readonly JsonSerializerOptions Options = new(JsonSerializerOptions.Default)
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        WriteIndented = true,
        NewLine = "\n",
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower, false), new FiniteOrNull() },
    };

    /// <summary>The document with snake_case names, and no final line end.</summary>
    public static string Write<T>(T document) => JsonSerializer.Serialize(document, Options);

    /// <summary>The results in a sweep's folder.</summary>
    public static SweepResults Read(string directory)
    {
        string path = Path.Combine(directory, FileName);
        try
        {
            return Parse(TextOf(path), path);
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException(
                $"{directory} has no {FileName}. If it is a sweep's folder, `ocp report` writes one.", e);
        }
        catch (DecoderFallbackException e)
        {
            throw Damaged(path, e);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot read {path}: {e.Message}", e);
        }
    }

    public static SweepResults Parse(string text, string path)
    {
        try
        {
            return Checked(text, path);
        }
        catch (JsonException e)
        {
            throw Damaged(path, e);
        }
    }

    // Sharing lets a running sweep replace the file meanwhile, on Windows too. On NFS that fails the read.
    private static string TextOf(string path)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                using var reader = new StreamReader(
                    new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete),
                    new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true));
                return reader.ReadToEnd();
            }
            catch (IOException e) when (e is not (FileNotFoundException or DirectoryNotFoundException) && attempt < 4)
            {
                Thread.Sleep(50);
            }
        }
    }

    private static InputException Damaged(string path, Exception cause) =>
        new($"{path} is damaged. `ocp report` rebuilds it from the journal.", cause);

    private static SweepResults Checked(string text, string path)
    {
        using var document = JsonDocument.Parse(text);
        if (document.RootElement.ValueKind != JsonValueKind.Object
            || !document.RootElement.TryGetProperty("format", out var format))
        {
            throw new JsonException("The format is missing.");
        }

        if (format.Deserialize<int>() > SweepResults.CurrentFormat)
            throw new InputException($"{path} has format {format}, from a newer ocp. Update ocp to read it.");

        // The serializer checks for null in properties, but not in lists.
        return HasNullItem(document.RootElement)
            ? throw new JsonException("A list holds null.")
            : document.Deserialize<SweepResults>(Options)!;
    }

    private static bool HasNullItem(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Array => element.EnumerateArray().Any(x => x.ValueKind == JsonValueKind.Null || HasNullItem(x)),
        JsonValueKind.Object => element.EnumerateObject().Any(property => HasNullItem(property.Value)),
        _ => false,
    };

    /// <summary>JSON has no NaN or infinity: such a figure is unknown.</summary>
    private sealed class FiniteOrNull : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetDouble();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
        {
            if (double.IsFinite(value))
                writer.WriteNumberValue(value);
            else
                writer.WriteNullValue();
        }
    }
}

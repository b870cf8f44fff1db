using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json;
using AkkaOcp.Sweeps;

namespace AkkaOcp.Pipeline.Clustering.Security;

/// <summary>All that a worker needs to join a sweep. Whoever has it can join, so only its owner may read it.</summary>
/// <param name="Coordinator">The advertised address.</param>
/// <param name="Certificate">With its private key. Every node presents it, and accepts no other.</param>
/// <param name="SweepIsOver">The last run left nothing to do.</param>
internal sealed record Ticket(Endpoint Coordinator, X509Certificate2 Certificate, bool SweepIsOver = false)
{
    public const string FileName = "cluster.ticket";

    private const int Format = 1, MostBytes = 1 << 16;

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        WriteIndented = true,
    };

    /// <summary>The coordinator's addresses, for a worker on which its name leads nowhere.</summary>
    public IReadOnlyList<IPAddress> Addresses { get; init; } = [];

    public static X509Certificate2 NewCertificate()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN=ocp-{Guid.NewGuid():N}", key, HashAlgorithmName.SHA256);
        using X509Certificate2 made = request.CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-2), DateTimeOffset.UtcNow.AddYears(20));

        // Windows cannot use a key for TLS until it has been through PKCS #12.
        return Load(made.Export(X509ContentType.Pkcs12));
    }

    /// <summary>Null if there is no such file.</summary>
    /// <exception cref="InputException">The file is not an intact ticket.</exception>
    public static Ticket? Read(string path)
    {
        try
        {
            using var reader = new StreamReader(path);
            char[] text = new char[MostBytes];
            using var document = JsonDocument.Parse(text.AsMemory(0, reader.ReadBlock(text)));
            if (document.RootElement.GetProperty("format").GetInt32() != Format)
            {
                throw new InputException(
                    $"{path} was written by another version of ocp. Use one version on all nodes.");
            }

            Stored stored = document.Deserialize<Stored>(Json)!;
            X509Certificate2 certificate = Load(stored.Certificate);
            return Endpoint.TryParse(stored.Address) is { Port: > 0 } coordinator && certificate.HasPrivateKey
                ? new Ticket(coordinator, certificate, stored.SweepIsOver)
                {
                    Addresses = [.. (stored.Addresses ?? []).Select(text => IPAddress.Parse(text ?? ""))],
                }
                : throw new FormatException();
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"Cannot read the ticket \"{path}\": {e.Message}", e);
        }
        catch (Exception e) when (e is JsonException or KeyNotFoundException or InvalidOperationException
            or FormatException or CryptographicException)
        {
            throw new InputException(
                $"{path} is damaged, or is not a ticket. Copy {FileName} from the sweep's folder again.", e);
        }
    }

    public bool Admits(X509Certificate? peer) =>
        peer is not null && peer.GetRawCertData().AsSpan().SequenceEqual(Certificate.RawDataMemory.Span);

    /// <summary>Makes a file that only its owner can read.</summary>
    public void Write(string path)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        File.Delete(path);
        using var file = new FileStream(path, options);
        JsonSerializer.Serialize(
            file,
            new Stored(
                Format,
                Coordinator.ToString(),
                SweepIsOver,
                Certificate.Export(X509ContentType.Pkcs12),
                [.. Addresses.Select(address => address.ToString())]),
            Json);
        file.Flush(flushToDisk: true);
    }

    private static X509Certificate2 Load(byte[] pkcs12) =>
        X509CertificateLoader.LoadPkcs12(pkcs12, password: null, X509KeyStorageFlags.Exportable);

    private sealed record Stored(
        int Format, string Address, bool SweepIsOver, byte[] Certificate, string?[]? Addresses = null);
}

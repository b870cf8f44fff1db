using System.Text.Json;

namespace AkkaOcp.Cli.Tests.Harness;

/// <summary>How an <c>ocp</c> ended, with its standard output and standard error.</summary>
internal sealed record OcpResult(int ExitCode, string Output, string Errors)
{
    /// <summary>Standard output, which must be exactly one JSON document.</summary>
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Output);

    /// <summary>The <c>points</c> of a results document.</summary>
    public JsonElement[] Points => [.. Json.GetProperty("points").EnumerateArray()];

    /// <summary>Asserts the exit code, and shows standard error if it is another.</summary>
    public OcpResult Expect(int exitCode)
    {
        Assert.True(ExitCode == exitCode, $"Exit code {ExitCode}, not {exitCode}:\n{Errors}");
        return this;
    }

    /// <summary>Asserts exit code 2, and a message without a stack trace that names all the given things.</summary>
    public void ExpectRefusal(params string[] named)
    {
        Expect(2);
        Assert.Empty(Output);
        Assert.DoesNotContain("   at ", Errors, StringComparison.Ordinal);
        Assert.All(named, text => Assert.Contains(text, Errors, StringComparison.Ordinal));
    }
}

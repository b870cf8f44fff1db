using AkkaOcp.Physics;

namespace AkkaOcp.Files.Structures;

/// <summary>The keys gamma, kappa and potential, which ocp writes into its own files.</summary>
internal readonly record struct StatedPlasma(double? Gamma, double? Kappa, Potential? Potential)
{
    /// <summary>Those of the current line, the title of a data file.</summary>
    public static StatedPlasma InTitle(LineReader lines) => lines.Text.ToString().Split((char[]?)null)
        .Select(word => word.Split('='))
        .Aggregate(default(StatedPlasma), (stated, pair) => pair is [var k, var v] ? stated.With(k, v) : stated);

    /// <summary>Other keys, and values that other programs mean otherwise, change nothing.</summary>
    public StatedPlasma With(string key, string value) => (key.ToUpperInvariant(), value.ToUpperInvariant()) switch
    {
        ("GAMMA", _) when LineReader.TryFinite(value, out double gamma) && gamma > 0 => this with { Gamma = gamma },
        ("KAPPA", _) when LineReader.TryFinite(value, out double kappa) => this with { Kappa = kappa },
        ("POTENTIAL", "AAEP") => this with { Potential = Physics.Potential.Aaep },
        ("POTENTIAL", "EWALD") => this with { Potential = Physics.Potential.Ewald },
        _ => this,
    };
}

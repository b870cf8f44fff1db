namespace AkkaOcp.Pipeline;

/// <summary>How a process is operated. None of it changes the results.</summary>
public sealed record OperatingOptions
{
    /// <summary>Cores that compute here. 0 only coordinates, and needs <see cref="Listen"/>.</summary>
    public int Workers { get; init; } = Environment.ProcessorCount;

    /// <summary>HOST:PORT at which the other nodes are accepted. A sweep without it opens no port.</summary>
    public string? Listen { get; init; }

    /// <summary>HOST or HOST:PORT by which the other nodes reach this one, if that is not the bound address.</summary>
    public string? Advertise { get; init; }

    /// <summary>HOCON text to lay over the defaults.</summary>
    public string? AkkaConfig { get; init; }
}

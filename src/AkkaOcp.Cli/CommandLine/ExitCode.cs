namespace AkkaOcp.Cli.CommandLine;

/// <summary>How the process ends. Users' scripts rely on these numbers.</summary>
internal enum ExitCode
{
    Done = 0,
    Failed = 1,

    /// <summary>Bad input or a refused request, with nothing changed.</summary>
    Refused = 2,

    /// <summary>Stopped early with progress saved: EX_TEMPFAIL of sysexits.h.</summary>
    Stopped = 75,
}

namespace AkkaOcp.Cli.Display;

/// <summary>Times, sizes and counts, to the precision that a glance needs.</summary>
internal static class Amounts
{
    private const double Year = 365.25 * 86400;

    public static string Time(double seconds) => Math.Round(seconds) switch
    {
        < 10 => $"{seconds:0.0} s",
        < 60 and var s => $"{s:0} s",
        < 3600 and var s => $"{Math.Floor(s / 60):0} min {s % 60:00} s",
        < 86400 and var s => $"{Math.Floor(s / 3600):0} h {Math.Floor(s % 3600 / 60):00} min",
        < 2 * Year and var s => $"{Math.Floor(s / 86400):0} d {Math.Floor(s % 86400 / 3600):0} h",
        var s => $"{s / Year:0} years",
    };

    public static string Bytes(double bytes) => bytes switch
    {
        < 1e6 => $"{Math.Ceiling(bytes / 1e3):0} kB",
        < 1e7 => $"{bytes / 1e6:0.0} MB",
        < 1e9 => $"{bytes / 1e6:0} MB",
        _ => $"{bytes / 1e9:0.0} GB",
    };

    public static string Moves(long moves) => moves < 100_000 ? $"{moves}" : $"{moves:0.##e0}";

    /// <summary>"1 point", "2 points".</summary>
    public static string Of(long count, string thing) => $"{count} {thing}{(count == 1 ? "" : "s")}";
}

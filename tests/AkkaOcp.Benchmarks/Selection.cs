using System.Globalization;

namespace AkkaOcp.Benchmarks;

/// <summary>How much of a benchmark to run, from arguments such as <c>0.5 weak aaep</c>.</summary>
/// <param name="Length">A factor for the length of every chain.</param>
/// <param name="Groups">The groups of cases, or none for all.</param>
internal sealed record Selection(double Length, string[] Groups)
{
    public static Selection Of(string[] arguments) =>
        double.TryParse(arguments.FirstOrDefault(), CultureInfo.InvariantCulture, out double length)
            ? new(length, arguments[1..])
            : new(1, arguments);

    public bool Has(string group) => Groups.Length == 0 || Groups.Contains(group);

    public long Scaled(double usual) => (long)Math.Max(2, Length * usual);
}

using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace AkkaOcp.Sweeps.Planning.Input;

/// <summary>An element, one of its isotopes, or the neutron.</summary>
/// <param name="Z">The atomic number.</param>
/// <param name="A">The mass number, if the name gives one.</param>
internal readonly partial record struct Nuclide(int Z, int? A = null)
{
    public static Nuclide Neutron { get; } = new(0, 1);

    /// <summary>Whether A is plausible. The bound lies beyond the neutron drip line of every element.</summary>
    public bool Exists => A is null || (A >= Z && A <= (4 * Z) + 4);

    /// <summary>Reads C, carbon, C12, 12C, ¹²C, C-12 or D, in any letter case. Null if no element is named.</summary>
    public static Nuclide? Named(string name)
    {
        // The compatibility form would do this too, but needs ICU.
        var plain = new StringBuilder(name.Trim().ToLowerInvariant());
        foreach (var (digit, raised) in "⁰¹²³⁴⁵⁶⁷⁸⁹".Index())
            plain.Replace(raised, (char)('0' + digit));

        return plain.ToString() switch
        {
            "neutron" or "neut" or "n1" => Neutron,
            "proton" or "prot" or "p1" => new(1, 1),
            "d" or "deuterium" or "deuteron" => new(1, 2),
            "t" or "tritium" or "triton" => new(1, 3),
            "alpha" => new(2, 4),
            var text when Form().Match(text).Groups is var parts && Elements.Find(parts["element"].Value) is { } z =>
                new(z, parts["a"].Success ? int.Parse(parts["a"].Value, CultureInfo.InvariantCulture) : null),
            _ => null,
        };
    }

    [GeneratedRegex(
        @"^(?:(?<element>[a-z]+)(?:[-–_ ]?(?<a>[0-9]{1,4}))?|\^?(?<a>[0-9]{1,4})[-–_ ]?(?<element>[a-z]+))$")]
    private static partial Regex Form();
}

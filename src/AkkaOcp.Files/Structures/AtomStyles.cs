using System.Text.RegularExpressions;

namespace AkkaOcp.Files.Structures;

/// <summary>The columns of the Atoms section in each of LAMMPS's atom styles.</summary>
internal static partial class AtomStyles
{
    public const int ImageFlags = 3;

    // A style whose columns differ between versions of LAMMPS has a line for each width.
    private static readonly ILookup<string, Columns> Known = new (string Names, string Columns)[]
    {
        ("atomic apip oxdna", "id type x y z"),
        ("charge", "id type q x y z"),
        ("full amoeba", "id molecule type q x y z"),
        ("molecular bond angle", "id molecule type x y z"),
        ("body ellipsoid", "id type flag mass x y z"),
        ("bpm/sphere", "id molecule type diameter density x y z"),
        ("dielectric", "id type q x y z mux muy muz area ed em epsilon curvature"),
        ("dielectric", "id molecule type q x y z mux muy muz area ed em epsilon curvature"),
        ("dipole", "id type q x y z mux muy muz"),
        ("dpd", "id type theta x y z"),
        ("edpd", "id type temperature cv x y z"),
        ("electron", "id type q spin radius x y z"),
        ("line tri", "id molecule type flag density x y z"),
        ("mdpd", "id type rho x y z"),
        ("mesont", "id molecule type bond mass radius length buckling x y z"),
        ("peri", "id type volume density x y z"),
        ("rheo", "id type status rho x y z"),
        ("rheo/thermal", "id type status rho energy x y z"),
        ("smd", "id type molecule volume mass kernel contact x0 y0 z0 x y z"),
        ("sph meso", "id type rho energy cv x y z"),
        ("sphere", "id type diameter density x y z"),
        ("spin", "id type x y z spx spy spz sp"),
        ("template", "id molecule template atom type x y z"),
        ("wavepacket", "id type q spin radius tag re im x y z"),
        ("hybrid tdpd", "id type x y z ..."),
    }.SelectMany(style => style.Names.Split(' '), (style, name) => (Name: name, Columns: Parse(style.Columns)))
        .ToLookup(style => style.Name, style => style.Columns, StringComparer.OrdinalIgnoreCase);

    public static IEnumerable<string> Names => Known.Select(style => style.Key).Order(StringComparer.Ordinal);

    /// <summary>The layouts of a style such as "full", "atomic/kk" or "hybrid sphere". None if unknown.</summary>
    public static Columns[] Of(string style) => [.. Known[Accelerator().Replace(FirstWord().Match(style).Value, "")]];

    /// <summary>The layouts, of all styles, that rows of this width can have.</summary>
    public static IEnumerable<Columns> Fitting(int words, bool flagged) =>
        Known.SelectMany(style => style).Where(layout => Fits(layout, words, flagged));

    /// <param name="layout">A style's columns.</param>
    /// <param name="words">The width of a row.</param>
    /// <param name="flagged">Whether the row ends in three integers, which may be image flags.</param>
    public static bool Fits(Columns layout, int words, bool flagged) =>
        layout.AllowsMore || words == layout.Count || (flagged && words == layout.Count + ImageFlags);

    private static Columns Parse(string columns) =>
        Columns.Named(columns.TrimEnd('.', ' ').Split(' '))! with { AllowsMore = columns.EndsWith('.') };

    [GeneratedRegex(@"[\w/-]+")]
    private static partial Regex FirstWord();

    [GeneratedRegex("/(kk(/device|/host)?|omp|gpu|opt|intel|cuda)$", RegexOptions.IgnoreCase)]
    private static partial Regex Accelerator();
}

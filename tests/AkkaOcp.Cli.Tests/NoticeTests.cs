using System.Reflection;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace AkkaOcp.Cli.Tests;

/// <summary>Holds the lists of licences to what the tool really ships, and to what each package declares.</summary>
public sealed class NoticeTests
{
    private static readonly Package[] Shipped = [.. ReadShipped()];

    [Fact]
    public void The_notices_name_exactly_the_shipped_packages_and_hold_their_licences()
    {
        string notices = Read("THIRD-PARTY-NOTICES.txt");
        IEnumerable<Package> listed =
            from entry in Regex.Matches(notices, @"\n\n((?:\S.*\n)+)    Licence: (.+)\n    (.+)")
            from id in entry.Groups[1].Value.Split(',', StringSplitOptions.TrimEntries)
            select new Package(id, entry.Groups[2].Value, entry.Groups[3].Value);

        Assert.Empty(Shipped.Except(listed));
        Assert.Empty(listed.Except(Shipped));
        Assert.All(Shipped, package => Assert.Contains(
            package.Licence.Split(" OR "), licence => notices.Contains($"\n{licence}\n===", StringComparison.Ordinal)));
    }

    [Fact]
    public void The_docs_list_every_shipped_package_under_its_licence() => Assert.All(Shipped, package =>
        Assert.Matches(
            $@"\n\| {Regex.Escape(package.Licence)} \|.*`({Regex.Escape(package.Id)}|{package.Id.Split('.')[0]}\.\*)`",
            Read("licences.md")));

    private static string Read(string file) =>
        File.ReadAllText(Path.Combine(AppContext.BaseDirectory, file)).ReplaceLineEndings("\n");

    private static IEnumerable<Package> ReadShipped()
    {
        string cache = typeof(NoticeTests).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(entry => entry.Key == "NuGetPackageRoot").Value!;
        return
            from library in JsonSerializer.Deserialize<JsonElement>(Read("ocp.deps.json"))
                .GetProperty("libraries").EnumerateObject()
            where library.Value.GetProperty("type").GetString() == "package"
            let folder = Path.Combine(cache, library.Value.GetProperty("path").GetString()!)
            let declared = XDocument.Load(Directory.GetFiles(folder, "*.nuspec").Single())
                .Descendants().ToLookup(element => element.Name.LocalName, element => element.Value)
            select new Package(
                declared["id"].Single(),
                declared["license"].Single(),
                declared["copyright"].Concat(declared["authors"]).First());
    }

    private sealed record Package(string Id, string Licence, string Copyright);
}

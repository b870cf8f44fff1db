using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace AkkaOcp.Cli.Tests;

/// <summary>A project's Surface.txt names all of its internal types that the other projects use.</summary>
public sealed class SurfaceTests
{
    private static readonly string[] Libraries =
        ["AkkaOcp.Statistics", "AkkaOcp.Eos", "AkkaOcp.Physics", "AkkaOcp.Sweeps", "AkkaOcp.Pipeline", "AkkaOcp.Files"];

    public static TheoryData<string> Projects => [.. Libraries];

    [Theory]
    [MemberData(nameof(Projects))]
    public void The_other_projects_use_just_what_is_listed(string project)
    {
        string[] listed = [.. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "src", project, "Surface.txt"))
            .Select(line => line.Split('#')[0].Trim()).Where(line => line.Length > 0)];

        string[] used = [.. Libraries.Append("ocp").SelectMany(user => TypesUsed(user, project)).Distinct()
            .Where(name => !Assembly.Load(project).GetType(name, throwOnError: true)!.IsPublic)
            .Select(name => string.Join('.', name.Split('.')[2..]))];

        if (used.Except(listed).ToArray() is [_, ..] unlisted)
            Assert.Fail($"{project} does not list {string.Join(", ", unlisted.Order(StringComparer.Ordinal))}.");
        Assert.Empty(listed.Except(used));
    }

    private static string[] TypesUsed(string user, string project)
    {
        using var file = new PEReader(File.OpenRead(Path.Combine(AppContext.BaseDirectory, user + ".dll")));
        MetadataReader metadata = file.GetMetadataReader();
        return
        [
            .. from type in metadata.TypeReferences.Select(metadata.GetTypeReference)
               where type.ResolutionScope.Kind == HandleKind.AssemblyReference
               let home = metadata.GetAssemblyReference((AssemblyReferenceHandle)type.ResolutionScope)
               where metadata.GetString(home.Name) == project
               select $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}",
        ];
    }
}

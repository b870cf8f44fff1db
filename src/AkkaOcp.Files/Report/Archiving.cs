using System.Xml.Linq;
using AkkaOcp.Sweeps.Results;
using static AkkaOcp.Files.Report.Html;

namespace AkkaOcp.Files.Report;

/// <summary>How to cite a run and keep it, and what must not be published with it.</summary>
internal static class Archiving
{
    // A run with --listen leaves it in the folder.
    private const string Ticket = "cluster.ticket";

    /// <summary>Null unless the folder holds the cluster's key.</summary>
    public static string? KeyWarning(string directory) => File.Exists(Path.Combine(directory, Ticket))
        ? $"This folder holds {Ticket}, the cluster's private key. Whoever has it can join the sweep and send it "
            + "results. Delete it before you share or archive the folder: no result needs it."
        : null;

    public static IEnumerable<XElement> Advice(SweepResults results, string? keyWarning)
    {
        yield return Tag("p", "Cite the program with its version, and the paper whose method it follows:");
        yield return Tag(
            "ul",
            Tag("li", $"The AkkaOcp maintainers, AkkaOcp, version {results.Version} (software)."),
            Tag("li", Published.Citation + ". This page calls it “the paper”."));
        yield return Tag(
            "p",
            "Archive the whole folder once the run has ended. ",
            Tag("code", "journal.db"),
            " is the record, with every seed and the final positions: ",
            Tag("code", "ocp report"),
            " rebuilds all other files from it. The CSV files and this page can be read without the program. The "
            + "journal and the results name the machines that ran the points.");
        if (keyWarning is not null)
            yield return Tag("p", Class("notice"), keyWarning);
    }
}

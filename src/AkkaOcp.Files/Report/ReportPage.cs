using System.Globalization;
using System.Runtime.InteropServices;
using System.Xml.Linq;
using AkkaOcp.Files.Report.Figures;
using AkkaOcp.Files.Results;
using AkkaOcp.Sweeps.Physical;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;
using static AkkaOcp.Files.Report.Html;

namespace AkkaOcp.Files.Report;

/// <summary>report.html: one file with no script, which loads nothing.</summary>
internal static class ReportPage
{
    public const string FileName = "report.html";

    private const string Policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

    /// <summary>Writes the page, with its figures inside it.</summary>
    public static void Write(string directory, SweepRecord sweep, SweepResults results, FigureSet figures)
    {
        var body = Body(sweep, results, figures, Archiving.KeyWarning(directory));
        var page = Tag("html", new XAttribute("lang", "en"), Head(results), body);
        AtomicFile.Write(
            Path.Combine(directory, FileName),
            writer => writer.WriteLine("<!DOCTYPE html>\n" + page.ToString(SaveOptions.DisableFormatting)));
    }

    private static XElement Head(SweepResults results)
    {
        using var style = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream("report.css")!);
        return Tag(
            "head",
            new XElement("meta", new XAttribute("charset", "utf-8")),
            Meta("http-equiv", "Content-Security-Policy", Policy),
            Meta("name", "viewport", "width=device-width, initial-scale=1"),
            new XElement("link", new XAttribute("rel", "icon"), new XAttribute("href", "data:,")),
            Tag("title", results.Name),
            Tag("style", style.ReadToEnd().ReplaceLineEndings("\n")));

        static XElement Meta(string kind, string name, string content) =>
            new("meta", new XAttribute(kind, name), new XAttribute("content", content));
    }

    private static XElement Body(SweepRecord sweep, SweepResults results, FigureSet figures, string? keyWarning)
    {
        (string Id, string Heading, XElement?[] Content)[] sections =
        [
            ("limits", "Limits", [.. LimitTables.Limits(results)]),
            ("transport", "Diffusion and viscosity", [.. TransportTable.Of(results)]),
            ("physical", "In physical units", [.. Shared(PhysicalRow.Of(results), PhysicalRow.Columns)]),
            ("phases", "Phase diagrams", [.. Draw(figures.Phases)]),
            ("warnings", "Warnings", [Warnings(results, keyWarning)]),
            ("pairs", "Pressure, and the pairs' parts", [.. PairTable.Of(results)]),
            ("dynamics", "Dynamics", [.. Draw(figures.Dynamics)]),
            ("states", results.Melting.Count > 0 ? "States and melting" : "States",
            [
                .. results.Melting.Select(point => Tag("p", Tag("b", point.ToString()))),
                .. Draw(figures.States),
                .. results.FreeEnergies.SelectMany(LimitTables.FreeEnergies),
            ]),
            ("mixing", "Mixing", [.. Draw(figures.Mixing), .. LimitTables.Mixing(results)]),
            ("alloys", "Mixed crystals", [.. Shared(AlloyRow.Of(results), AlloyRow.Columns, AlloyRow.Explanation)]),
            ("sizes", "Dependence on N", [.. Draw(figures.Limits)]),
            ("theory", "Theory", [.. Draw(figures.Coupling)]),
            ("published", "Published limits", [.. LimitTables.BesidePublished(results)]),
            ("state", "Equation of state", [.. results.EquationOfState.SelectMany(LimitTables.EquationOfState)]),
            ("points", "Points", [.. PointTables.Physics(results)]),
            ("structure", "Structure", [.. Draw(figures.Structure)]),
            ("traces", "Traces", [.. Draw(figures.Traces)]),
            ("cite", "To cite and archive", [.. Archiving.Advice(results, keyWarning)]),
            ("repeat", "To repeat this run", [.. Repeat(sweep, results)]),
        ];
        sections = [.. sections.Where(section => section.Content.Length > 0)];
        return Tag(
            "body",
            Tag("h1", results.Name),
            Glossary.Of(results),
            results.Complete ? null : Tag(
                "p",
                Class("notice"),
                $"This sweep is unfinished: {Notation.Count(results.Points.Count(point => point.Complete))} of "
                + $"{Notation.Count(results.Points.Count)} points are complete. Its figures will change."),
            Tag("nav", sections.Select(x => Link(x.Id, x.Heading))),
            sections.Select(x => Tag("section", new XAttribute("id", x.Id), Tag("h2", x.Heading), x.Content)));
    }

    private static XElement Warnings(SweepResults results, string? keyWarning)
    {
        const int shown = 12;

        (string Place, IReadOnlyList<string> Texts)[] sources =
        [
            .. results.Limits.OrderByDescending(limit => limit.Quote)
                .Select(x => ($"{Labels.Of(x.Series)}, {Labels.Of(x.Model)}", x.Warnings)),
            .. results.Transport.Select(x => ($"{Labels.Of(x.Series)}, limits of D and η", x.Warnings)),
            .. results.Points.Select(x => (Labels.Of(x.Key), x.Warnings)),
            .. results.EquationOfState.Select(x => ($"Equation of state, {Labels.Of(x.Potential)}", x.Warnings)),
            .. results.FreeEnergies.Select(x => ($"Free energy, {Labels.Of(x.State, x.Kappa)}", x.Warnings)),
            .. results.MixingFits.Select(x => ($"Mixing, {Notation.Name(x.State)}", x.Warnings)),
            .. results.Melting.Select(x => ($"Melting of {Labels.Of(x.Lattice, x.Kappa)}", x.Warnings)),
        ];

        // One warning often holds for many points, so it is said once, with all of them.
        XElement[] items =
        [
            .. results.Notes.Prepend(keyWarning).OfType<string>().Select(note => Tag("li", note)),
            .. from source in sources
               from text in source.Texts
               group source.Place by text into places
               select Tag("li", Tag("b", string.Join("; ", places) + ": "), places.Key),
        ];
        if (items.Length <= shown)
            return items.Length == 0 ? Tag("p", "None.") : Tag("ul", items);
        var rest = Tag(
            "details", Tag("summary", $"{Notation.Count(items.Length - shown)} more"), Tag("ul", items[shown..]));
        return Tag("div", Tag("ul", items[..shown]), rest);
    }

    // A table that the terminal prints too.
    private static IEnumerable<XElement> Shared<T>(
        T[] rows, (string Heading, Func<T, string?> Cell)[] columns, string? note = null) =>
        rows.Length == 0 ? [] : new[]
        {
            Table(rows, [.. columns.Select(x => (x.Heading, (Func<T, object?>)x.Cell))]),
            note is null ? null : Note(note),
        }.OfType<XElement>();

    private static IEnumerable<XElement> Draw(FigureGroup group)
    {
        if (group.Note is not null)
            yield return Note(group.Note);
        if (group.Figures.Count == 0)
            yield break;

        yield return Tag("div", Class("figures"), group.Figures.Select(figure => Tag(
            "figure",
            figure.Svg,
            Tag("figcaption", figure.Caption + " ", Tag("code", $"{FigureSet.Folder}/{figure.Name}.svg")))));
    }

    private static IEnumerable<XElement> Repeat(SweepRecord sweep, SweepResults results)
    {
        yield return Tag(
            "p", "Save this as ", Tag("code", "sweep.toml"), " and run ", Tag("code", "ocp run sweep.toml"), ".");
        yield return Tag("pre", PlanText.Of(sweep));
        yield return Note("The same version makes the same moves, and so ends on the same checksums of the positions. "
            + "“Drift” is the largest gap between the running and the recomputed u.");
        yield return PointTables.Operation(results);

        string time = results.Written?.UtcDateTime
            .ToString(" 'on' yyyy-MM-dd 'at' HH:mm 'UTC'", CultureInfo.InvariantCulture) ?? "";
        yield return Note($"Written by ocp {results.Version}{time}, on {RuntimeInformation.FrameworkDescription}, "
            + $"{RuntimeInformation.RuntimeIdentifier}.");
    }
}

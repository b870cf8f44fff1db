using AkkaOcp.Files.Report;
using AkkaOcp.Files.Report.Figures;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Files.Results;

/// <summary>All that is derived from a sweep's journal. Each file is replaced atomically.</summary>
internal static class ResultFiles
{
    private static readonly string[] Names =
    [
        ResultsJson.FileName, ReportPage.FileName, FigureSet.Folder,
        "points.csv", "limits.csv", "blocks.csv", "rdf.csv", "sk.csv", "rdf-partial.csv", "sk-partial.csv",
        "transport.csv", "skw.csv", "dispersion.csv",
    ];

    /// <summary>Whether an entry of a sweep's folder is a result file, whole or half written.</summary>
    public static bool Owns(string entryName) => Names.Contains(AtomicFile.FinalName(entryName));

    /// <summary>Writes every file, results.json last: once it says "complete", the others have been tried.</summary>
    /// <param name="directory">The sweep's folder.</param>
    /// <param name="sweep">What its journal holds.</param>
    /// <param name="results">The analysis of that.</param>
    /// <param name="gate">For the folder's holder: a folder of its own, which whoever takes over removes.</param>
    /// <exception cref="ResultFileException">A file could not be written. All others have been.</exception>
    public static void Write(string directory, SweepRecord sweep, SweepResults results, string? gate = null)
    {
        var structure = StructureAnalysis.Of(sweep);
        var spectra = SpectrumAnalysis.Of(sweep);
        FigureGroup dynamics = DynamicsFigures.Of(sweep, results, spectra);
        FigureSet figures = FigureSet.Of(sweep, results, structure) with { Dynamics = dynamics };
        var writing = new ResultWriting(directory, gate);
        writing.Try(() => AtomicFile.RemoveLeftovers(directory));
        writing.Try(() => CsvTable.Write(Path.Combine(directory, "points.csv"), results.Points));
        writing.Try(() => CsvTable.Write(Path.Combine(directory, "limits.csv"), results.Limits));
        writing.Try(() => CsvTable.Write(Path.Combine(directory, "blocks.csv"), Blocks(sweep)));
        if (structure.Count > 0 || sweep.Plan.Points.Any(point => point.Structure))
            writing.Try(() => StructureTables.Write(directory, structure));
        if (sweep.Plan.Points.Any(point => point.Settings.Motion is not null))
            writing.Try(() => CsvTable.Write(Path.Combine(directory, "transport.csv"), results.Transport));
        if (sweep.Plan.Points.Any(point => point.Settings.Motion?.HasSpectra == true))
            writing.Try(() => SpectrumTables.Write(directory, spectra));
        writing.Try(() => figures.Write(directory));
        writing.Try(() => ReportPage.Write(directory, sweep, results, figures));
        writing.Try(() => WriteJson(directory, results));
        writing.ThrowIfFailed();
    }

    /// <summary>Writes results.json alone, which is cheap enough to do every few seconds.</summary>
    /// <exception cref="ResultFileException">It could not be written.</exception>
    public static void WriteStatus(string directory, SweepResults results, string? gate = null)
    {
        var writing = new ResultWriting(directory, gate);
        writing.Try(() => WriteJson(directory, results));
        writing.ThrowIfFailed();
    }

    private static void WriteJson(string directory, SweepResults results) => AtomicFile.Write(
        Path.Combine(directory, ResultsJson.FileName), writer => writer.WriteLine(ResultsJson.Write(results)));

    private static IEnumerable<BlockRow> Blocks(SweepRecord sweep) =>
        from chain in sweep.Chains
        let point = chain.Key.Point
        orderby point, chain.Key.Replica
        from block in chain.Value.MeasuredBlocks()
        select new BlockRow(chain.Key.Replica, block.Index, block.Moves, block.U) { Key = point };

    private sealed record BlockRow(int Replica, long Block, long Moves, double U) : PointFields;
}

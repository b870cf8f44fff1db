using AkkaOcp.Sweeps.Planning;

namespace AkkaOcp.Sweeps.Results;

/// <summary>A value with its standard error, which is null where there were too few samples to tell.</summary>
internal readonly record struct CurvePoint(double X, double Y, double? Error);

/// <summary>A point's g(r) against r/a and S(k) against ka, over all its replicas.</summary>
internal sealed record StructureResult(PointKey Point, IReadOnlyList<CurvePoint> Rdf, IReadOnlyList<CurvePoint> Sk)
{
    /// <summary>In a mixture: the same for each pair of species.</summary>
    public IReadOnlyList<PartialStructure> Partials { get; init; } = [];
}

/// <summary>g(r) and Ashcroft and Langreth's S(k) between two charges.</summary>
internal sealed record PartialStructure(
    double Z1, double Z2, IReadOnlyList<CurvePoint> Rdf, IReadOnlyList<CurvePoint> Sk);

using System.Diagnostics;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Planning.Input;
using AkkaOcp.Sweeps.Records;

namespace AkkaOcp.Sweeps;

/// <summary>
/// What a sweep is to compute. In a folder that holds part of it, it resumes or extends that. With no series it goes on
/// with all that the folder holds.
/// </summary>
public sealed class SweepRequest
{
    internal const string Untitled = "sweep";

    private readonly IReadOnlyList<RequestedPoint> _points;

    /// <summary>Checks the series, and touches no file.</summary>
    /// <exception cref="InputException">A value is out of bounds, or the series contradict each other.</exception>
    public SweepRequest(params IEnumerable<SeriesRequest> series)
    {
        SettingValues[] values = [.. series.Select((one, index) => one.Read($"series {index + 1}"))];
        var none = new SettingValues("the request");
        _points = values.Length == 0
            ? []
            : PlanRequest.Expand(new(none, none, values), _ => throw new UnreachableException("A series has no file."));
    }

    internal SweepRequest(IReadOnlyList<RequestedPoint> points) => _points = points;

    /// <summary>The title of the results. By default the stored one.</summary>
    public string? Name { get; init; }

    /// <summary>The title of a new sweep that is given none.</summary>
    internal string DefaultName { get; init; } = Untitled;

    /// <summary>For a sweep that goes on as it is stored: the smallest N of its limits.</summary>
    internal int? FitMinN { get; init; }

    /// <param name="stored">Null for a new folder.</param>
    /// <param name="directory">The folder, for messages.</param>
    internal MergedPlan PlanFor(SweepRecord? stored, string directory)
    {
        string name = Name ?? stored?.Plan.Name ?? DefaultName;
        return _points.Count > 0
            ? PlanMerger.Merge(name, _points, stored)
            : new((stored ?? throw NothingIn(directory)).Plan.WithFitMinN(FitMinN) with { Name = name }, []);
    }

    internal static InputException NothingIn(string directory) =>
        new($"{directory} holds no sweep: no plan is stored in a journal.db there. Start one with \"ocp run\".");
}

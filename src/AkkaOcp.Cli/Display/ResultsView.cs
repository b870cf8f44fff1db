using System.Text.RegularExpressions;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Sweeps.Physical;
using AkkaOcp.Sweeps.Planning.Input;
using AkkaOcp.Sweeps.Results;
using Spectre.Console;

namespace AkkaOcp.Cli.Display;

/// <summary>The closing tables of points and limits.</summary>
internal static partial class ResultsView
{
    public static void Print(SweepResults results)
    {
        Terminal.Print($"{results.Name}: {Headline(results)}");
        Terminal.Print();

        // Until all is done, the progress and the time left take the room of two columns.
        bool named = results.Points.Any(point => point.Potential != Potential.Aaep);
        var table = new TextTable(
            ">Γ", ">N", "potential", ">κ", "mixture", "state", "sampler", "u = U/NkT", ">block sd", "cv", ">acc.",
            ">moves", ">time", "progress", ">left");
        bool notable = results.Points.Any(point => point.IsStateNotable);
        bool hybrid = results.Points.Any(point => point.Sampler == SamplerKind.Hybrid);
        foreach (PointResult point in results.Points)
        {
            table.Add(
                Values.Show(point.Gamma),
                Values.Show(point.N),
                named ? Values.Show(point.Potential) : null,
                Screening(point.Kappa),
                Label(point.Mixture),
                notable ? point.StateInWords ?? Asked(point.State) : null,
                hybrid && point.Sampler is { } sampler ? Values.Show(sampler) : null,
                Energy(point) + (point.PilotN is null ? "" : " p")
                    + (point is { U: not null, Warnings.Count: > 0 } ? " !" : ""),
                results.Complete ? point.BlockSd?.ToString("0.0e0", null) : null,
                results.Complete && point.Cv is not null ? Notation.WithError(point.Cv, point.CvErr) : null,
                point.Acceptance is { } share ? $"{100 * share:0}%" : null,
                Amounts.Moves(point.Moves),
                point.Seconds > 0 ? Amounts.Time(point.Seconds) : null,
                results.Complete ? null : Progress(point),
                point is { Complete: false, SecondsLeft: { } left } ? Amounts.Time(left) : null);
        }

        table.Print();
        if (results.Points.Any(point => point.PilotN is not null))
        {
            Terminal.Print();
            Terminal.Print($"p: {PointResult.PilotInWords}");
        }

        if (results.Limits.Count > 0)
        {
            Terminal.Print();
            PrintLimits(results.Limits);
        }

        Print(PairParts.Of(results.Points, results.Limits));
        TransportView.Print(TransportRow.Of(results));
        MixtureView.Print(results);
        PhysicalView.Print(PhysicalRow.Of(results));
        if (results.Melting.Count > 0)
            Terminal.Print();
        foreach (MeltingResult melting in results.Melting)
            Terminal.Print(string.Join(' ', [melting.ToString(), .. melting.Warnings, .. Untested(results, melting)]));

        if (results.Nodes.Count > 0)
        {
            Terminal.Print();
            NodeTable(results.Nodes).Print();
        }
    }

    public static void Print(IReadOnlyList<LimitResult> limits)
    {
        PrintLimits(limits);
        Print(PairParts.Of([], limits));
    }

    private static IEnumerable<string> Untested(SweepResults results, MeltingResult melting) =>
        from fit in results.FreeEnergies
        where fit.Dof <= 0 && fit.Kappa == melting.Kappa
            && (fit.State == MatterState.Fluid || fit.State == melting.Lattice)
        select $"The {Values.Show(fit.State)} fit is {Notation.ChiSquared(new(fit.Chi2, fit.Dof))}.";

    private static void Print(PairParts[] rows)
    {
        if (rows.Length == 0)
            return;
        Terminal.Print();
        Terminal.Print("Pressure, and the pairs' parts");
        Terminal.Print();
        var table = new TextTable(
            ">Γ", ">N", ">κ", "mixture", "state", "u of the pairs", "pressure", "pressure of the pairs");
        foreach (PairParts row in rows)
        {
            table.Add(
                row.N is null ? new Style(decoration: Decoration.Bold) : Style.Plain,
                Values.Show(row.Series.Gamma),
                row.Size,
                Screening(row.Series.Plasma.Kappa),
                Label(row.Series.Plasma.Mixture?.Spec),
                Asked(row.Series.State),
                row.UPair,
                row.Pressure,
                row.PressurePair);
        }

        table.Print();
        Terminal.Print();
        Terminal.Print(PairParts.Explanation(rows));
    }

    private static void PrintLimits(IReadOnlyList<LimitResult> limits)
    {
        Terminal.Print("Limits for N → ∞");
        Terminal.Print();
        bool named = limits.Any(limit => limit.Potential != Potential.Aaep);
        var table = new TextTable(
            ">Γ", "potential", ">κ", "mixture", "state", "model", "u∞", "less linear mixing", "use", ">exponent",
            ">χ²/dof", "N left out");
        foreach (LimitResult limit in limits.Where(limit => !limit.IsBlank))
        {
            table.Add(
                limit.Quote ? new Style(decoration: Decoration.Bold) : Style.Plain,
                Values.Show(limit.Gamma),
                named ? Values.Show(limit.Potential) : null,
                Screening(limit.Kappa),
                Label(limit.Mixture),
                Asked(limit.State),
                Values.Show(limit.Model),
                Notation.WithError(limit.U, limit.UErr) + (limit is { U: not null, Warnings.Count: > 0 } ? " !" : ""),
                limit.UMixing is null ? null : Notation.WithError(limit.UMixing, limit.UMixingErr),
                !limit.Complete ? "unfinished" : limit.Quote ? "quote this" : null,
                limit.Exponent?.ToString("0.00", null),
                Notation.ChiSquaredCell(limit, 1),
                limit.ExcludedN.Count == 0 ? null : Few(limit.ExcludedN.Select(n => Values.Show(n)), ", "));
        }

        table.Print();
    }

    /// <summary>Prints each kind of warning once, so that a common one never crowds out a rare one.</summary>
    public static void Warn(
        IEnumerable<PointResult> points, IEnumerable<LimitResult> limits,
        IEnumerable<TransportResult>? transport = null)
    {
        IEnumerable<(string, string)> all = points.SelectMany(x => x.Warnings.Select(text => (text, x.Key.ToString())))
            .Concat(limits.SelectMany(limit => limit.Warnings.Select(text => (text, Name(limit)))))
            .Concat((transport ?? []).SelectMany(
                x => x.Warnings.Select(text => (text, $"limits of D and η at {x.Series}"))));
        foreach (string warning in Grouped(all))
            Terminal.Warn(warning);
    }

    /// <summary>Each kind of warning once, with those that it holds for.</summary>
    public static IEnumerable<string> Grouped(IEnumerable<(string Text, string Who)> warnings) =>
        from kind in warnings.Distinct().GroupBy(warning => Figures().Replace(warning.Text, ""))
        let text = kind.First().Text
        let same = Few(kind.Where(warning => warning.Text == text).Select(warning => warning.Who), "; ")
        let alike = Few(kind.Where(warning => warning.Text != text).Select(warning => warning.Who), "; ")
        select $"{same}: {text}" + (alike.Length > 0 ? $" Likewise, with other figures: {alike}." : "");

    public static string Sentence(LimitResult limit) => $"{Name(limit)}: u = {Notation.WithError(limit.U, limit.UErr)}";

    public static string Energy(PointResult point) => Notation.WithError(point.U, point.UErr);

    public static string Progress(PointResult point) => point.Phase switch
    {
        PointPhase.Tiling => "starting",
        PointPhase.Warmup => "warm-up",
        PointPhase.Measuring when point.PlannedMoves is > 0 and long planned =>
            $"{Math.Min(99, Math.Floor(100.0 * point.Moves / planned)):0}%",
        PointPhase.Complete => "done",
        var phase => Values.Show(phase),
    };

    public static string Headline(SweepResults results) =>
        $"{results.Points.Count(point => point.Complete)} of {Amounts.Of(results.Points.Count, "point")} complete" +
        (results is { Complete: false, SecondsLeft: > 0 and double left } ? $", about {Amounts.Time(left)} left" : "");

    public static string Few(IEnumerable<string> items, string separator)
    {
        string[] all = [.. items];
        return all.Length <= 4
            ? string.Join(separator, all)
            : $"{string.Join(separator, all.Take(3))} and {all.Length - 3} more";
    }

    public static TextTable NodeTable(IEnumerable<NodeResult> nodes)
    {
        var table = new TextTable("node", ">workers", "running");
        foreach (NodeResult node in nodes)
            table.Add(node.Name, $"{node.Workers}", node.Running.Count == 0 ? "nothing" : Few(node.Running, "; "));
        return table;
    }

    public static string? Screening(double kappa) => kappa > 0 ? Values.Show(kappa) : null;

    /// <summary>The short label of a <c>mixture</c> field.</summary>
    public static string? Label(string? spec) => Mixture.FromSpec(spec) is { } mixture ? Species.Label(mixture) : null;

    public static string? Asked(MatterState? state) => state is { } asked ? Values.Show(asked) : null;

    private static string Name(LimitResult limit) => $"{Values.Show(limit.Model)} limit at {limit.Series}";

    [GeneratedRegex("[-−]?[0-9][-−0-9.e, ]*")]
    private static partial Regex Figures();
}

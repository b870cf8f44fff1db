using System.IO.Hashing;
using System.Text;
using AkkaOcp.Physics;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Files.Report;

/// <summary>How the report names a potential, a coupling and a point.</summary>
internal static class Labels
{
    public static string Of(Potential potential) => potential == Potential.Aaep ? "AAEP" : "Ewald";

    public static string Of(SeriesKey series) => $"Γ = {Notation.Number(series.Gamma)}, {Plasma(series)}";

    public static string Of(PointKey point) => $"{Of(point.Gamma, point.N)}, {Plasma(point.Series)}";

    public static string Of(double gamma, int n) => $"Γ = {Notation.Number(gamma)}, N = {Notation.Count(n)}";

    /// <summary>The potential, and what else was asked for.</summary>
    public static string Plasma(SeriesKey series) => Of(series.Potential) + series.Details;

    /// <summary>That of all points, if they have the same. The page then says it once.</summary>
    public static string? SharedPlasma(SweepResults results) =>
        results.Points is [var first, ..] && results.Points.All(x =>
            (x.Potential, x.Kappa, x.Mixture, x.State) == (first.Potential, first.Kappa, first.Mixture, first.State))
            ? Plasma(first.Series)
            : null;

    /// <summary>A table's column for it, which may wrap. It is empty if all points have the same.</summary>
    public static (string, Func<T, object?>) PlasmaColumn<T>(SweepResults results, Func<T, SeriesKey> series)
    {
        bool isShared = SharedPlasma(results) is not null;
        return ("Plasma", row => isShared ? null : Html.Wrapping(Plasma(series(row))));
    }

    public static string Of(LimitModel model) =>
        model == LimitModel.Power ? "power law" : $"{Notation.Name(model)} limit";

    /// <summary>The part of a figure's name that tells its series.</summary>
    public static string Stem(SeriesKey series) =>
        $"{Notation.Name(series.Potential)}{MatterStem(series)}-gamma{Notation.Number(series.Gamma)}";

    public static string Stem(PointKey point) => $"{Stem(point.Series)}-n{point.N}";

    /// <summary>That of κ, the mixture and the state. A long mixture is hashed.</summary>
    public static string MatterStem(SeriesKey series) => KappaStem(series.Plasma.Kappa)
        + series.Plasma.Mixture?.Spec switch
        {
            null => "",
            { Length: <= 40 } spec => "-mix" + spec.Replace(':', 'x').Replace(',', '_'),
            var spec => $"-mix{XxHash3.HashToUInt64(Encoding.ASCII.GetBytes(spec)):x16}",
        }
        + (series.State is { } state ? "-" + Notation.Name(state) : "");

    public static string KappaStem(double kappa) => kappa > 0 ? "-kappa" + Notation.Number(kappa) : "";

    /// <summary>A state with its screening.</summary>
    public static string Of(MatterState state, double kappa) =>
        Notation.Name(state) + (kappa > 0 ? $", κ = {Notation.Number(kappa)}" : "");
}

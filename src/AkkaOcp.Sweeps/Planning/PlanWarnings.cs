using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Sweeps.Planning;

/// <summary>Says before a run what it will spend its time on in vain.</summary>
internal static class PlanWarnings
{
    public static IEnumerable<string> Of(SweepPlan plan) =>
        from point in plan.Points.ExceptBy(plan.Held, point => point.Key)
        let series = point.Key.Series
        where series.Matter.IsCrystal && !series.Matter.CanLast(series.Gamma)
        group series.Gamma by series with { Gamma = 0 } into hot
        let least = Notation.Number(Math.Ceiling(hot.Key.Matter.Range.Least))
        select $"A crystal{hot.Key.Details}, lasts only from about Γ = {least}. At Γ = "
            + $"{string.Join(", ", hot.Distinct().Order().Select(Notation.Number))} it will melt, and give no limit. "
            + "Raise Γ, or ask for the fluid.";
}

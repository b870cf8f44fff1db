namespace AkkaOcp.Physics.Theory;

/// <summary>
/// The fit that comes with the library. limits.csv has what was fitted, and fit.csv the outcome, so nothing is fitted
/// at run time. The benchmark "ship" writes both.
/// </summary>
internal static class ShippedFit
{
    private static readonly MatterState[] States = [MatterState.Fluid, MatterState.Bcc];

    public static IEnumerable<StateLimit> Limits() =>
        from state in States
        from x in ShippedTable.Rows("limits.csv", $"{state}").Select(ShippedTable.Numbers)
        select new StateLimit(state, x[0], x[1], x[2], x[3]);

    public static IEnumerable<FreeEnergyFit> Read() =>
        from limits in Limits().GroupBy(limit => limit.State)
        let parts = ShippedTable.Parts("fit.csv", $"{limits.Key}")
        select new FreeEnergyFit(
            parts["harmonic"].SingleOrDefault() is [var madelung, var constant]
                ? new CrystalForm(limits.Key, 0, madelung, constant)
                : new FluidForm(),
            [.. limits],
            ShippedTable.Fit(parts));

    /// <summary>The lines of fit.csv.</summary>
    public static IEnumerable<string> Write(FreeEnergyFit fit) =>
        ShippedTable.Lines($"{fit.State}", fit.Linear, 12).Concat(
        fit.Form is CrystalForm crystal
            ? [ShippedTable.Line($"{fit.State},harmonic", "R", crystal.MadelungConstant, crystal.Constant)]
            : []);
}

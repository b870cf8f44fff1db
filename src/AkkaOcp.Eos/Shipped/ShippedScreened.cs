namespace AkkaOcp.Physics.Theory;

/// <summary>
/// The screened fits that come with the library. screened.csv has the limits of samples/screened.toml, and
/// screened-fit.csv their fits. The benchmark "ship" writes both.
/// </summary>
internal static class ShippedScreened
{
    private static readonly Lazy<ScreenedFit>[] Own =
        [.. Enum.GetValues<MatterState>().Select(state => new Lazy<ScreenedFit>(() => Read(state)))];

    public static ScreenedFit Of(MatterState state) => Own[(int)state].Value;

    public static ScreenedLimit[] Limits(MatterState state) =>
    [
        .. ShippedTable.Rows("screened.csv", $"{state}").Select(ShippedTable.Numbers)
            .Select(x => new ScreenedLimit(x[0], new(state, x[1], x[2], x[3], x[4]), x[5], x[6])),
    ];

    public static string Line(ScreenedLimit x) => ShippedTable.Line(
        $"{x.Energy.State}", "R", x.Kappa, x.Energy.Gamma, x.Energy.U, x.Energy.Error, x.Energy.Systematic, x.Pressure,
        x.PressureErr);

    public static IEnumerable<string> Lines(ScreenedFit fit) =>
    [
        ShippedTable.Line($"{fit.State},madelung", "R", fit.Form.Madelung),
        ShippedTable.Line($"{fit.State},harmonic", "R", fit.Form.Harmonic),
        .. ShippedTable.Lines($"{fit.State}", fit.Linear, 7),
    ];

    private static ScreenedFit Read(MatterState state)
    {
        ILookup<string, double[]> parts = ShippedTable.Parts("screened-fit.csv", $"{state}");
        FreeEnergyFit plain = Eos.Shipped.FitOf(state == MatterState.Fluid ? state : MatterState.Bcc)!;
        return new(new(state, parts["madelung"].Single(), parts["harmonic"].Single(), plain), ShippedTable.Fit(parts));
    }
}

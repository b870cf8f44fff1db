namespace AkkaOcp.Physics.Theory;

/// <summary>
/// The fits of mixing that come with the library. mixing.csv has the cells of samples/white-dwarf.toml, and
/// mixing-fit.csv their fits. The benchmark "ship" writes both.
/// </summary>
internal static class ShippedMixing
{
    private static readonly Lazy<MixingFit> Fluid = new(() => Read(MixingForm.Fluid)),
    Bcc = new(() => Read(MixingForm.Bcc));

    public static MixingFit? Of(MatterState state) =>
        state == MatterState.Fluid ? Fluid.Value : state == MatterState.Bcc ? Bcc.Value : null;

    public static MixingDatum[] Data(MatterState state) =>
    [
        .. from x in ShippedTable.Rows("mixing.csv", $"{state}").Select(ShippedTable.Numbers)
           let species = x[4..].Chunk(5).ToArray()
           select new MixingDatum(
               new([.. species.Select(one => one[0])], species.Select(one => one[1])),
               new(state, x[0], x[1], x[2], x[3]),
               [.. species.Skip(1).Select(one => (one[2], one[3], one[4]))]),
    ];

    /// <summary>Γ, u and its errors, and then each species' charge, fraction, slope and errors.</summary>
    public static string Line(MixingDatum x) => ShippedTable.Line($"{x.Energy.State}", "G12", [
        x.Energy.Gamma, x.Energy.U, x.Energy.Error, x.Energy.Systematic,
        .. x.Slopes.Prepend(default).SelectMany((slope, j) =>
            new[] { x.Ions.Charges[j], x.Ions.Fractions[j], slope.Value, slope.Error, slope.Shared })]);

    public static IEnumerable<string> Lines(MixingFit fit) =>
    [
        ShippedTable.Line(
            $"{fit.Form.State},range", "R", fit.Range.LeastGamma, fit.Range.MostGamma, fit.Range.Ratio,
            fit.Range.TraceRatio),
        .. ShippedTable.Lines($"{fit.Form.State}", fit.Linear, 7),
    ];

    private static MixingFit Read(MixingForm form)
    {
        ILookup<string, double[]> parts = ShippedTable.Parts("mixing-fit.csv", $"{form.State}");
        double[] range = parts["range"].Single();
        return new(form, new(range[0], range[1], range[2], range[3]), ShippedTable.Fit(parts));
    }
}

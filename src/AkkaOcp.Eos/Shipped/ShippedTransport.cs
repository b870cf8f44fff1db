namespace AkkaOcp.Physics.Theory;

/// <summary>
/// The fits of D and η that come with the library. transport.csv has the limits of samples/transport.toml, and
/// transport-fit.csv their fits. The benchmark "ship" writes both.
/// </summary>
internal static class ShippedTransport
{
    private static readonly Lazy<(TransportFit, TransportFit)> Own = new(() => (Read("diffusion"), Read("viscosity")));

    public static (TransportFit Diffusion, TransportFit Viscosity) Fits => Own.Value;

    /// <param name="name">"diffusion" or "viscosity".</param>
    public static TransportDatum[] Limits(string name) =>
    [
        .. ShippedTable.Rows("transport.csv", name).Select(ShippedTable.Numbers)
            .Select(x => new TransportDatum(x[0], x[1], x[2], x[3])),
    ];

    public static string Line(string name, TransportDatum x) =>
        ShippedTable.Line(name, "G6", x.Gamma, x.Kappa, x.Value, x.Error);

    private static TransportFit Read(string name) =>
        new(ShippedTable.Fit(ShippedTable.Parts("transport-fit.csv", name)));
}

using MathNet.Numerics.RootFinding;

namespace AkkaOcp.Physics.Theory;

/// <summary>Where the screened fluid, bcc and fcc meet. Beyond it the fluid freezes into fcc.</summary>
/// <param name="Kappa">The screening.</param>
/// <param name="KappaErr">Its standard error.</param>
/// <param name="Gamma">The coupling.</param>
/// <param name="GammaErr">Its standard error, most of which follows from that of κ.</param>
public sealed record TriplePoint(double Kappa, double KappaErr, double Gamma, double GammaErr)
{
    private static readonly Lazy<TriplePoint> Own = new(Find);

    /// <summary>That of <see cref="Eos.Shipped"/>.</summary>
    public static TriplePoint Shipped => Own.Value;

    private static TriplePoint Find()
    {
        static (MeltingPoint Melting, double Gap, double Error) At(double kappa)
        {
            Eos eos = Eos.Shipped.Screened(kappa);
            var (bcc, fcc) = (eos.At(eos.Melting!.Gamma, MatterState.Bcc), eos.At(eos.Melting.Gamma, MatterState.Fcc));
            return (eos.Melting, bcc.F - fcc.F, double.Hypot(bcc.FErr, fcc.FErr));
        }

        const double Step = 0.01;
        double kappa = Brent.FindRoot(x => At(x).Gap, 3.5, ScreenedForm.MostKappa, 1e-6);
        var (here, before) = (At(kappa), At(kappa - Step));
        double error = here.Error * Step / (here.Gap - before.Gap);
        double rise = (here.Melting.Gamma - before.Melting.Gamma) / Step;
        return new(kappa, error, here.Melting.Gamma, double.Hypot(here.Melting.GammaErr, rise * error));
    }
}

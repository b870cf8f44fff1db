using AkkaOcp.Files.Results;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Potentials;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Benchmarks;

/// <summary>
/// Writes the files of src/AkkaOcp.Eos/Shipped. The others rest on the plain fit, so build again after that.
/// </summary>
internal static class Shipping
{
    public static void Run(string[] arguments)
    {
        void Write(string file, string header, IEnumerable<string> lines) =>
            File.WriteAllLines(Path.Combine(arguments[0], file), [header, .. lines]);
        const string Parts = "name,part,values";
        SweepResults Results() => ResultsJson.Read(arguments[2]);
        switch (arguments[1])
        {
            case "plain":
                Write("fit.csv", Parts, EosFit.Of(ShippedFit.Limits()).Fits.SelectMany(ShippedFit.Write));
                break;
            case "screened":
                ScreenedLimit[] limits = Screened(Results());
                Write("screened.csv", "state,kappa,gamma,u,u_err,u_systematic_err,pressure,pressure_err",
                    limits.Select(ShippedScreened.Line));
                Write("screened-fit.csv", Parts, limits.GroupBy(x => x.Energy.State)
                    .SelectMany(state => ShippedScreened.Lines(ScreenedFit.Of(FormOf(state.Key), state))));
                break;
            case "mixing":
                MixingDatum[][] data = [.. Eos.Shipped.Fits.Select(
                    fit => PhaseAnalysis.Data(Results(), fit.State).Select(Kept).ToArray())];
                Write(
                    "mixing.csv", "state,gamma,u,u_err,u_systematic_err,z,fraction,df_dlnz,err,systematic_err,...",
                    data.SelectMany(x => x).Select(ShippedMixing.Line));
                Write("mixing-fit.csv", Parts, Eos.Shipped.Fits.Zip(data, MixingFit.Of).SelectMany(
                    ShippedMixing.Lines));
                break;
            default:
                (string Name, TransportDatum[] Data)[] both =
                    [("diffusion", Transport(Results(), x => (x.Diffusion, x.DiffusionErr))),
                        ("viscosity", Transport(Results(), x => (x.Viscosity, x.ViscosityErr)))];
                Write("transport.csv", "name,gamma,kappa,value,error",
                    both.SelectMany(x => x.Data.Select(one => ShippedTransport.Line(x.Name, one))));
                Write("transport-fit.csv", Parts,
                    both.SelectMany(x => ShippedTable.Lines(x.Name, TransportFit.Of(x.Data).Linear, 6)));
                break;
        }
    }

    private static double Kept(double? x, int digits = 3) => Notation.Kept(x!.Value, digits);

    private static StateLimit Kept(StateLimit x) =>
        x with { U = Kept(x.U, 11), Error = Kept(x.Error), Systematic = Kept(x.Systematic) };

    private static MixingDatum Kept(MixingDatum x) =>
        new(x.Ions, Kept(x.Energy),
            [.. x.Slopes.Select(slope => (Kept(slope.Value, 6), Kept(slope.Error), Kept(slope.Shared)))]);

    private static TransportDatum[] Transport(
        SweepResults results, Func<TransportResult, (double? Value, double? Error)> of) =>
        [.. results.Transport.Select(
            x => new TransportDatum(x.Gamma, x.Kappa, Kept(of(x).Value, 5), Kept(of(x).Error)))];

    // The corrected limits, which the pressures go with.
    private static ScreenedLimit[] Screened(SweepResults results) =>
    [
        .. results.Limits.Where(x => x is { U: not null, Model: not LimitModel.Power }).Select(x => new ScreenedLimit(
            x.Kappa, Kept(FreeEnergyAnalysis.ToFit(x)), Kept(x.Pressure ?? 0, 11), Kept(x.PressureErr ?? 0))),
    ];

    private static ScreenedForm FormOf(MatterState state)
    {
        const double Most = ScreenedForm.MostKappa;
        bool isFluid = state == MatterState.Fluid;
        Lattice lattice = Lattice.Of(state) ?? Lattice.Bcc;
        double Harmonic(double kappa) =>
            ((CrystalForm)Matter.Of(new(Potential.Ewald, kappa), state).FreeEnergyForm!).Constant;
        return new(
            state,
            Series(20, 1, 1e-13, t => Madelung.Ewald(lattice, kappa: Most * Math.Sqrt((1 + t) / 2))),
            isFluid ? [0] : Series(
                16, state == MatterState.Bcc ? 2 * ScreenedForm.MostColdBcc / Most - 1 : 1, 2e-5, t =>
                    Harmonic(Most * (1 + t) / 2)),
            Eos.Shipped.FitOf(isFluid ? state : MatterState.Bcc)!);
    }

    // Chebyshev's series from −1 to 1 of a function that is known up to the end. Priors keep it tame beyond.
    private static double[] Series(int terms, double end, double tolerance, Func<double, double> of)
    {
        FitRow[] rows =
        [
            .. from i in Enumerable.Range(0, terms + 5)
               let t = (end + 1) * (1 - Math.Cos(Math.PI * i / (terms + 4))) / 2 - 1
               select new FitRow([.. Jet.Chebyshev(t, terms, 1).Select(x => x.Value)], of(t),
                   i == 0 ? Math.Min(tolerance, 1e-9) : tolerance),
        ];
        LinearFit fit = LinearFit.Of(rows, [.. Enumerable.Range(0, terms).Select(k => 3 * Math.Pow(0.45, k))]);
        Console.WriteLine(
            $"A series misses by {rows.Max(row => Math.Abs(fit.At(row.Terms).Value - row.Value)):0.0e0} at most.");
        return fit.Coefficients;
    }
}

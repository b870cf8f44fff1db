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
                MixingDatum[][] data = [.. Eos.Shipped.Fits
                    .Select(fit => PhaseAnalysis.Data(Results(), fit.State).Select(Kept).ToArray())];
                Write(
                    "mixing.csv", "state,gamma,u,u_err,u_systematic_err,z,fraction,df_dlnz,err,systematic_err,...",
                    data.SelectMany(x => x).Select(ShippedMixing.Line));
                Write("mixing-fit.csv", Parts,
                    Eos.Shipped.Fits.Zip(data, MixingFit.Of).SelectMany(ShippedMixing.Lines));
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
        [.. results.Transport
            .Select(x => new TransportDatum(x.Gamma, x.Kappa, Kept(of(x).Value, 5), Kept(of(x).Error)))];

    // The corrected limits, which the pressures go with.
    private static ScreenedLimit[] Screened(SweepResults results) =>
    [
        .. from limit in results.Limits
           where limit is { U: not null, Model: not LimitModel.Power }
           let pressure = limit is { State: MatterState.Bcc, Kappa: >= ScreenedForm.MostColdBcc, Gamma: var gamma }
               && gamma * limit.Plasma.Stiffness < ScreenedForm.MostSoftBcc
                   ? OfWarmBcc(limit, results)
                   : (Value: limit.Pressure ?? 0, Error: limit.PressureErr ?? 0)
           select new ScreenedLimit(
               limit.Kappa, Kept(FreeEnergyAnalysis.ToFit(limit)), Kept(pressure.Value, 11), Kept(pressure.Error)),
    ];

    // A limit's allowance is that of the cold crystal, whose shear wave goes soft. A warm one is stiff, so it takes
    // that of fcc, and what its own two sizes differ by.
    private static (double Value, double Error) OfWarmBcc(LimitResult limit, SweepResults results)
    {
        PointResult[] cells = [.. results.Points.Where(point => point.Series == limit.Series)];
        double Corrected(PointResult x) => x.Pressure!.Value - PressureShift.Of(x.Series, x.N);
        double allowance = PressureShift.Allowance(limit.Series with { State = MatterState.Fcc }, cells[^1].N);
        double gap = Corrected(cells[^1]) - Corrected(cells[0]);
        return (Corrected(cells[^1]), double.Hypot(cells[^1].PressureErr!.Value, double.Hypot(allowance, gap)));
    }

    private static ScreenedForm FormOf(MatterState state)
    {
        const double Most = ScreenedForm.MostKappa, Soft = ScreenedForm.MostColdBcc;
        bool isFluid = state == MatterState.Fluid;
        Lattice lattice = Lattice.Of(state) ?? Lattice.Bcc;
        static double Harmonic(MatterState of, double kappa) =>
            ((CrystalForm)Matter.Of(new(Potential.Ewald, kappa), of).FreeEnergyForm!).Constant;
        static double Gap(double kappa) => Harmonic(MatterState.Bcc, kappa) - Harmonic(MatterState.Fcc, kappa);

        // Where bcc goes soft its gap to fcc is roughly continued, and the fit makes up the rest.
        (double, double) Phonons(double kappa) => state == MatterState.Fcc || kappa <= Soft
            ? (Harmonic(state, kappa), kappa == 0 ? 1e-9 : 2e-5)
            : (Harmonic(MatterState.Fcc, kappa) + Gap(Soft) + (kappa - Soft) * (Gap(Soft) - Gap(Soft - 1)), 3e-3);
        return new(
            state,
            Series(20, t => (Madelung.Ewald(lattice, kappa: Most * Math.Sqrt((1 + t) / 2)), 1e-13)),
            isFluid ? [0] : Series(16, t => Phonons(Most * (1 + t) / 2)),
            Eos.Shipped.FitOf(isFluid ? state : MatterState.Bcc)!);
    }

    // Chebyshev's series of a function from −1 to 1.
    private static double[] Series(int terms, Func<double, (double Value, double Tolerance)> of)
    {
        FitRow[] rows =
        [
            .. from i in Enumerable.Range(0, terms + 9)
               let t = -Math.Cos(Math.PI * i / (terms + 8))
               let at = of(t)
               select new FitRow([.. Jet.Chebyshev(t, terms, 1).Select(x => x.Value)], at.Value, at.Tolerance),
        ];
        LinearFit fit = LinearFit.Of(rows, [.. Enumerable.Range(0, terms).Select(k => 3 * Math.Pow(0.45, k))]);
        Console.WriteLine($"A series has {Notation.ChiSquared(fit.Fit)} against its tolerance.");
        return fit.Coefficients;
    }
}

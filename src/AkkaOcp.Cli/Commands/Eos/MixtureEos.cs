using AkkaOcp.Cli.Display;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Planning.Input;
using static AkkaOcp.Sweeps.Results.Notation;

namespace AkkaOcp.Cli.Commands;

/// <summary>
/// A row of <c>ocp eos --mixture</c>. The errors are those of linear mixing: the correction has none.
/// </summary>
internal sealed record MixtureEos(
    double Gamma, MatterState State, string Mixture, double U, double UErr, double F, double FErr, double Pressure,
    double Cv, double Entropy, bool Extrapolated, Thermodynamics LinearMixing, MixtureEos.Excess PublishedCorrection)
{
    public const string Credit = "Linear mixing is from ocp's own fit, and the errors are its alone. The correction is "
        + "that of Potekhin, Chabrier, Chugunov, DeWitt and Rogers (2009). The ideal entropy of mixing is not "
        + "included.";

    public double PressureErr => LinearMixing.PressureErr;

    public double CvErr => LinearMixing.CvErr;

    public double EntropyErr => LinearMixing.EntropyErr;

    public static MixtureEos Of(Mixture mixture, Thermodynamics linear)
    {
        var (f, u, cv) = Mixing.Published(mixture, linear.Gamma);
        return new(
            linear.Gamma, linear.State, mixture.Spec, linear.U + u, linear.UErr, linear.F + f, linear.FErr,
            linear.Pressure + u / 3, linear.Cv + cv, linear.Entropy + u - f, linear.Extrapolated, linear,
            new(u, f, cv));
    }

    public static void Print(Mixture mixture, IEnumerable<MixtureEos> rows)
    {
        var table = new TextTable(">Γ", "state", "part", "u", "f", "pressure", "cv", "entropy");
        foreach (MixtureEos row in rows)
        {
            var (linear, (u, f, cv)) = (row.LinearMixing, row.PublishedCorrection);
            Add("total", row.U, row.F, row.Cv);
            Add("linear mixing", linear.U, linear.F, linear.Cv);
            table.Add(
                Number(row.Gamma), Name(row.State), "correction", Rounded(u, 3), Rounded(f, 3), Rounded(u / 3, 3),
                Rounded(cv, 3), Rounded(u - f, 3));

            void Add(string part, double energy, double free, double capacity) => table.Add(
                Number(row.Gamma), Name(row.State), part,
                WithError(energy, linear.UErr) + (row.Extrapolated ? " !" : ""),
                WithError(free, linear.FErr), WithError(energy / 3, linear.PressureErr),
                WithError(capacity, linear.CvErr), WithError(energy - free, linear.EntropyErr));
        }

        Terminal.Print(Species.Label(mixture));
        Terminal.Print();
        table.Print();
        Terminal.Print();
        Terminal.Print(Credit);
    }

    public sealed record Excess(double U, double F, double Cv);
}

using AkkaOcp.Cli.Display;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Physical;
using AkkaOcp.Sweeps.Planning.Input;
using AkkaOcp.Sweeps.Results;
using static AkkaOcp.Sweeps.Results.Notation;

namespace AkkaOcp.Cli.Commands;

/// <summary>The tables of <c>ocp eos</c>.</summary>
internal static class EosView
{
    public static void Print(EosRow[] rows)
    {
        if (rows[0].Eos is { IsMixed: true, Mixture: { } mixture })
        {
            Terminal.Print(Species.Label(mixture));
            Terminal.Print();
        }

        var excess = new TextTable(">Γ", ">κ", "state", "u", "f", "pressure", "cv", "entropy", "f less linear mixing");
        var more = new TextTable(
            ">Γ", ">κ", "state", "u of the pairs", "their pressure", "compressibility", "sound speed", "D", "η");
        foreach (EosRow row in rows)
        {
            Thermodynamics x = row.At;
            string?[] key = [Rounded(x.Gamma, 7), x.Kappa > 0 ? Rounded(x.Kappa, 7) : null];
            excess.Add([
                .. key, row.State, WithError(x.U, x.UErr) + (x.Extrapolated ? " !" : ""), WithError(x.F, x.FErr),
                Known(x.Pressure, x.PressureErr), WithError(x.Cv, x.CvErr), WithError(x.Entropy, x.EntropyErr),
                row.Eos.IsMixed && row.LinearMixing is var linear
                    ? Known(x.F - linear.F, double.Hypot(x.FErr, linear.FErr))
                    : null,
            ]);
            if (double.IsFinite(x.Compressibility))
            {
                more.Add([
                    .. key, Name(x.State), Known(x.UPair, x.UPairErr), Known(x.PressurePair, x.PressurePairErr),
                    Known(x.Compressibility, x.CompressibilityErr), Known(x.SoundSpeed, x.SoundSpeedErr),
                    Known(x.Diffusion, x.DiffusionErr), Known(x.Viscosity, x.ViscosityErr),
                ]);
            }
        }

        bool Any(Func<Thermodynamics, double> of) => rows.Any(row => double.IsFinite(of(row.At)));
        excess.Print();
        Terminal.Print();
        if (Any(x => x.Compressibility))
        {
            more.Print();
            Terminal.Print();
        }

        Terminal.Print("Excess parts per ion: u and f in kT, the pressure in nkT, cv and the entropy in k.");
        if (Any(x => x.Compressibility))
        {
            Terminal.Print("The compressibility is (∂P/∂n)/kT."
                + (Any(x => x.SoundSpeed) ? " The sound speed is in a ω_p." : "")
                + (Any(x => x.Diffusion) ? " D is in a² ω_p, and η in m n a² ω_p." : ""));
        }

        if (rows[0].Eos.IsMixed)
            Terminal.Print(EosCommand.OfMixtures);
        if (rows.Select(row => row.Eos).Distinct().ToArray() is [{ Freezing: { } first } only])
        {
            Terminal.Print(only.IsMixed
                ? $"This liquid starts to freeze at Γ = {WithError(first.Gamma, first.GammaErr)}."
                : MeltingResult.Of(only.MeltingPoints.MinBy(x => x.Gamma)!, Kept(only.Kappa, 7)).ToString());
        }

        PhysicalView.Print([.. rows.Where(row => row.Conditions is not null)
            .Select(row => new PhysicalRow(row.At.Gamma, row.At.Kappa, row.Physical!))]);
    }

    private static string? Known(double value, double error) => double.IsFinite(value) ? WithError(value, error) : null;
}

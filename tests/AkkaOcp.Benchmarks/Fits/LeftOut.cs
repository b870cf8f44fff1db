using AkkaOcp.Physics;
using AkkaOcp.Physics.Theory;

namespace AkkaOcp.Benchmarks;

/// <summary>Refits the shipped data without a part of them, and sets that part against the fit's prediction.</summary>
internal static class LeftOut
{
    public static void Run()
    {
        Console.WriteLine("| Fit | χ²/dof | Left out | Values | rms pull | Worst |");
        foreach (string name in new[] { "diffusion", "viscosity" })
        {
            TransportDatum[] data = ShippedTransport.Limits(name);
            Print(name, TransportFit.Of(data).Linear, "each limit", data.Select(left =>
                TransportFit.Of([.. data.Where(x => x != left)]).At(left.Gamma, left.Kappa) is var (value, error)
                    ? (value - left.Value) / double.Hypot(error, left.Error)
                    : 0));
        }

        foreach (FreeEnergyFit plain in Eos.Shipped.Fits)
        {
            var (data, shipped) = (ShippedMixing.Data(plain.State), ShippedMixing.Of(plain.State)!);
            IEnumerable<double> Without(Func<MixingDatum, bool> isLeft) => Pulls(
                MixingFit.Of(plain, [.. data.Where(x => !isLeft(x))]).Linear,
                data.Where(isLeft).SelectMany(x => MixingFit.Rows(shipped.Form, plain, x)));
            string name = $"mixing, {plain.State}";
            Print(name, shipped.Linear, "each fifth",
                Enumerable.Range(0, 5).SelectMany(k => Without(x => Array.IndexOf(data, x) % 5 == k)));
            Print(name, shipped.Linear, "three species", Without(x => x.Ions.Charges.Length > 2));
        }

        foreach (ScreenedFit shipped in Enum.GetValues<MatterState>().Select(ShippedScreened.Of))
        {
            ScreenedLimit[] limits = ShippedScreened.Limits(shipped.State);
            IEnumerable<double> Without(Func<ScreenedLimit, bool> isLeft) => Pulls(
                ScreenedFit.Of(shipped.Form, limits.Where(x => !isLeft(x))).Linear,
                limits.Where(isLeft).SelectMany(x => ScreenedFit.Rows(shipped.Form, x)));
            Print($"screened, {shipped.State}", shipped.Linear, "κ = 1.5 and 3.5", Without(x => x.Kappa is 1.5 or 3.5));
            Print($"screened, {shipped.State}", shipped.Linear, "each third",
                Without(x => Array.IndexOf(limits, x) % 3 == 1));
        }
    }

    private static IEnumerable<double> Pulls(LinearFit fit, IEnumerable<FitRow> rows) =>
        rows.Select(
            row => fit.At(row.Terms) is var (value, error) ? (row.Value - value) / double.Hypot(error, row.Error) : 0);

    private static void Print(string name, LinearFit fit, string what, IEnumerable<double> each)
    {
        double[] pulls = [.. each];
        Console.WriteLine($"| {name} | {fit.Fit.Chi2:0}/{fit.Fit.Dof} | {what} | {pulls.Length} "
            + $"| {Math.Sqrt(pulls.Average(x => x * x)):0.00} | {pulls.Max(Math.Abs):0.0} |");
    }
}

using AkkaOcp.Files.Results;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Benchmarks.Transport;

/// <summary>Writes the shipped limits of D and η, and their fits, from a finished samples/transport.toml.</summary>
internal static class TransportFitting
{
    public static void Run(string sweep, string folder)
    {
        IReadOnlyList<TransportResult> limits = ResultsJson.Read(sweep).Transport;
        static double Kept(double? x) => double.Parse($"{x:G6}", null);
        (string Name, TransportDatum[] Data)[] both =
        [
            ("diffusion", [.. limits.Select(x => new TransportDatum(x.Gamma, x.Kappa, Kept(x.Diffusion), Kept(x.DiffusionErr)))]),
            ("viscosity", [.. limits.Select(x => new TransportDatum(x.Gamma, x.Kappa, Kept(x.Viscosity), Kept(x.ViscosityErr)))]),
        ];
        File.WriteAllLines(
            Path.Combine(folder, "transport.csv"),
            ["what,gamma,kappa,value,error", .. both.SelectMany(x => ShippedTransport.LinesOf(x.Name, x.Data))]);
        File.WriteAllLines(
            Path.Combine(folder, "transport-fit.csv"),
            ["what,part,values", .. both.SelectMany(x => ShippedTransport.LinesOf(x.Name, TransportFit.Of(x.Data)))]);

        // Each limit against the fit to all others.
        foreach (var (name, data) in both)
        {
            double[] pulls = [.. data.Select(left => TransportFit.Of([.. data.Where(x => x != left)]).At(left.Gamma, left.Kappa)
                is var (value, error) ? (value - left.Value) / double.Hypot(error, left.Error) : 0)];
            Console.WriteLine(
                $"{name}: {Notation.ChiSquared(TransportFit.Of(data).Fit)}; left out in turn, the limits' pulls have the "
                + $"rms {Math.Sqrt(pulls.Average(x => x * x)):0.00}, and {pulls.Max(Math.Abs):0.0} at most.");
        }
    }
}

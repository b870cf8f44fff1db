using System.Globalization;

namespace AkkaOcp.Physics.Theory;

/// <summary>The equation of state of the one-component plasma, fitted to Monte Carlo limits.</summary>
public sealed class Eos
{
    private static readonly Lazy<Eos> Own = new(() => new Eos(ReadShipped()));

    internal Eos(IEnumerable<StateLimit> limits, double kappa = 0)
    {
        Kappa = kappa;
        Fits = [.. limits.GroupBy(limit => limit.State).OrderBy(state => state.Key)
            .Where(state => state.Key == MatterState.Fluid || !double.IsNaN(CrystalForm.Of(state.Key, kappa).Constant))
            .Select(state => new FreeEnergyFit(state.Key, [.. state.OrderBy(limit => limit.Gamma)], kappa))];
        MeltingPoints = FitOf(MatterState.Fluid) is { } fluid
            ? [.. Fits.Skip(1).Select(crystal => MeltingPoint.Of(fluid, crystal)).OfType<MeltingPoint>()]
            : [];
    }

    /// <summary>The fit to this project's limits: the fluid from Γ = 0.01 to 200, and bcc from 160 to 2000.</summary>
    public static Eos Shipped => Own.Value;

    /// <summary>Where the bcc crystal melts, or null if the fits do not tell.</summary>
    public MeltingPoint? Melting => MeltingPoints.FirstOrDefault(point => point.Lattice == MatterState.Bcc);

    internal double Kappa { get; }

    internal IReadOnlyList<FreeEnergyFit> Fits { get; }

    internal IReadOnlyList<MeltingPoint> MeltingPoints { get; }

    /// <summary>The plasma at one coupling.</summary>
    /// <param name="gamma">Γ, which must be positive.</param>
    /// <param name="state">By default the stable one.</param>
    /// <exception cref="ArgumentException">There is no fit of that state.</exception>
    public Thermodynamics At(double gamma, MatterState? state = null)
    {
        if (gamma is not (> 0 and < double.PositiveInfinity))
            throw new ArgumentOutOfRangeException(nameof(gamma), gamma, "Γ must be a positive number.");
        return (FitOf(state ?? StableAt(gamma))
            ?? throw new ArgumentException($"There is no fit of the state {state ?? StableAt(gamma)}.", nameof(state)))
            .At(gamma);
    }

    internal MatterState StableAt(double gamma)
    {
        MeltingPoint? first = MeltingPoints.MinBy(point => point.Gamma);
        return gamma <= (first?.Gamma ?? MeltingPoint.Near(Kappa))
            ? MatterState.Fluid
            : first?.Lattice ?? MatterState.Bcc;
    }

    internal FreeEnergyFit? FitOf(MatterState state) => Fits.FirstOrDefault(fit => fit.State == state);

    // The columns are state, gamma, u, u_err and u_systematic_err.
    private static IEnumerable<StateLimit> ReadShipped()
    {
        using var table = new StreamReader(typeof(Eos).Assembly.GetManifestResourceStream("limits.csv")!);
        table.ReadLine();
        while (table.ReadLine()?.Split(',') is [var state, .. var cells])
        {
            double[] numbers = Array.ConvertAll(cells, cell => double.Parse(cell, CultureInfo.InvariantCulture));
            yield return new(Enum.Parse<MatterState>(state, true), numbers[0], numbers[1], numbers[2], numbers[3]);
        }
    }
}

namespace AkkaOcp.Physics.Theory;

/// <summary>The equation of state of the one-component plasma, fitted to Monte Carlo limits.</summary>
public sealed class Eos
{
    private static readonly Lazy<Eos> Own = new(() => new Eos(ShippedFit.Read()));

    internal Eos(IEnumerable<FreeEnergyFit> fits, double kappa = 0)
    {
        (Kappa, Fits) = (kappa, [.. fits.OrderBy(fit => fit.State)]);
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
}

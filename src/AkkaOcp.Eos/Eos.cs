namespace AkkaOcp.Physics.Theory;

/// <summary>The equation of state of the plasma, fitted to Monte Carlo limits: plain, screened or mixed.</summary>
public sealed class Eos
{
    /// <summary>bcc turns into fcc within this multiple of the melting Γ, or else is not looked for.</summary>
    private const double Coldest = 1000;

    /// <summary>Even the cold crystal is bcc up to κ = 1.066.</summary>
    private const double LeastFccKappa = 1;

    private static readonly Lazy<Eos> Own = new(() => new Eos(ShippedFit.Read(), 0, true, ShippedMixing.Of, null));

    private readonly bool _isShipped;
    private readonly Func<MatterState, MixingFit?> _mixing;
    private readonly Lazy<MeltingPoint[]> _meltingPoints;
    private readonly Lazy<FreezingPoint?> _freezing;
    private readonly Lazy<double?> _solidus;
    private readonly Blend _ions;

    internal Eos(IEnumerable<FreeEnergyFit> fits, double kappa = 0)
        : this(fits, kappa, false, _ => null, null)
    {
    }

    private Eos(
        IEnumerable<FreeEnergyFit> fits, double kappa, bool isShipped, Func<MatterState, MixingFit?> mixing,
        Mixture? mixture)
    {
        (Kappa, Fits, _isShipped, _mixing) = (kappa, [.. fits.OrderBy(fit => fit.State)], isShipped, mixing);
        (Mixture, _ions) = (mixture, mixture is null ? Blend.Pure : Blend.Of(mixture));
        Model = new(FreeEnergyOf, FitOf(MatterState.Fluid), mixing);
        _meltingPoints = new(() =>
        [
            .. from lattice in isShipped && kappa == 0 ? new[] { MatterState.Bcc } : [MatterState.Bcc, MatterState.Fcc]
               let point = Crossing(MatterState.Fluid, lattice, MeltingPoint.Most)
               where point is not null
               select point,
        ]);
        _freezing = new(() => IsMixed ? new Coexistence(Model, _ions, kappa, freezes: true).Describe()
            : MeltingPoints.MinBy(point => point.Gamma) is { } first ? FreezingPoint.Of(first, kappa) : null);
        _solidus = new(
            () => IsMixed ? new Coexistence(Model, _ions, kappa, freezes: false).Find()?.Gamma : Freezing?.Gamma);
    }

    /// <summary>The fit to this project's limits: the fluid from Γ = 0.01 to 240, and bcc from 160 to 2000.</summary>
    public static Eos Shipped => Own.Value;

    /// <summary>κ of the pair potential e^(−κr)/r, in 1/a.</summary>
    public double Kappa { get; }

    /// <summary>The charges, if any were named.</summary>
    public Mixture? Mixture { get; }

    /// <summary>Where the bcc crystal of equal charges melts, or null if the fits do not tell.</summary>
    public MeltingPoint? Melting => MeltingPoints.FirstOrDefault(point => point.Lattice == MatterState.Bcc);

    /// <summary>Where the fluid starts to freeze, and into what. Null if the fits do not tell.</summary>
    public FreezingPoint? Freezing => _freezing.Value;

    /// <summary>
    /// The Γ at which a crystal of these fractions starts to melt. Between the two, both states coexist.
    /// </summary>
    public double? Solidus => _solidus.Value;

    /// <summary>
    /// Where bcc of equal charges turns into fcc as it cools. Null if that is nowhere beyond melting.
    /// </summary>
    public MeltingPoint? BccToFcc =>
        Crossing(MatterState.Bcc, MatterState.Fcc, Coldest) is { } found && !(found.Gamma < Melting?.Gamma)
            ? found
            : null;

    /// <summary>Those at a fixed κ. The shipped screened fits rest on the unscreened ones here.</summary>
    internal IReadOnlyList<FreeEnergyFit> Fits { get; }

    internal IReadOnlyList<MeltingPoint> MeltingPoints => _meltingPoints.Value;

    internal MixedModel Model { get; }

    internal bool IsMixed => _ions.Charges.Length > 1;

    /// <summary>The same plasma under screening.</summary>
    /// <param name="kappa">From 0 to 5, and for a mixture to 1.</param>
    public Eos Screened(double kappa)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(kappa);
        return kappa <= (IsMixed ? MixedModel.MostKappa : ScreenedForm.MostKappa) && (_isShipped || kappa == Kappa)
            ? new(Fits, kappa, _isShipped, _mixing, Mixture)
            : throw new ArgumentOutOfRangeException(
                nameof(kappa), kappa, "κ is fitted up to 5, and for a mixture up to 1.");
    }

    /// <summary>The same for a mixture. Beyond the fitted charges it takes the published rules.</summary>
    /// <exception cref="ArgumentException">κ is above 1.</exception>
    public Eos Mixed(Mixture mixture)
    {
        ArgumentNullException.ThrowIfNull(mixture);
        return Kappa <= MixedModel.MostKappa || mixture.Species.Count == 1
            ? new(Fits, Kappa, _isShipped, _mixing, mixture)
            : throw new ArgumentException("A mixture is fitted up to κ = 1.", nameof(mixture));
    }

    /// <summary>How the liquids of two unlike charges freeze. κ is that of the lesser charge alone.</summary>
    /// <exception cref="ArgumentException">The charges are not positive, or are equal.</exception>
    public PhaseDiagram Diagram(double charge, double other) =>
        Mixed(new((charge, 1), (other, 1))).IsMixed
            ? PhaseDiagram.Of(
                new(Fits, Kappa, _isShipped, _mixing, null), [Math.Min(charge, other), Math.Max(charge, other)])
            : throw new ArgumentException("A diagram needs two unlike charges.", nameof(other));

    /// <summary>The plasma at one coupling.</summary>
    /// <param name="gamma">Γ, which must be positive.</param>
    /// <param name="state">By default the one of lowest f.</param>
    /// <exception cref="ArgumentException">There is no fit of that state.</exception>
    public Thermodynamics At(double gamma, MatterState? state = null)
    {
        if (gamma is not (> 0 and < double.PositiveInfinity))
            throw new ArgumentOutOfRangeException(nameof(gamma), gamma, "Γ must be a positive number.");
        MatterState which = state ?? StableAt(gamma);
        return FreeEnergyOf(which) is { } fit
            ? new(gamma, Kappa, which, Evaluate(which, gamma), _ions) { KnowsKappa = fit is ScreenedFit }
            : throw new ArgumentException($"There is no fit of the state {which}.", nameof(state));
    }

    /// <summary>Where the free energy of mixing comes from at one coupling, or null for equal charges.</summary>
    public MixingRule? MixingAt(double gamma, MatterState state) => IsMixed ? Model.RuleFor(state, _ions, gamma) : null;

    /// <summary>With these fits of mixing in place of its own.</summary>
    internal Eos With(IReadOnlyList<MixingFit> mixing) =>
        new(Fits, Kappa, _isShipped, state => mixing.FirstOrDefault(fit => fit.Form.State == state), Mixture);

    internal MatterState StableAt(double gamma)
    {
        // A sweep's own series may turn over outside its limits, so there its melting point decides.
        if (!_isShipped && gamma <= (MeltingPoints.Min(point => (double?)point.Gamma) ?? MeltingPoint.Near(Kappa)))
            return MatterState.Fluid;
        MatterState[] states = IsMixed || (_isShipped && Kappa < LeastFccKappa) ? [MatterState.Fluid, MatterState.Bcc]
            : _isShipped ? Enum.GetValues<MatterState>()
            : [MatterState.Bcc, MatterState.Fcc];
        return states.MinBy(state => Evaluate(state, gamma)?.F.Value ?? double.PositiveInfinity);
    }

    internal FreeEnergyFit? FitOf(MatterState state) => Fits.FirstOrDefault(fit => fit.State == state);

    internal IFreeEnergy? FreeEnergyOf(MatterState state) =>
        _isShipped && (Kappa > 0 || state == MatterState.Fcc) ? ShippedScreened.Of(state) : FitOf(state);

    private Estimate? Evaluate(MatterState state, double gamma) =>
        Model.Evaluate(state, gamma, Kappa, _ions, MixingAt(gamma, state) ?? default);

    private MeltingPoint? Crossing(MatterState warm, MatterState cold, double most) =>
        (FreeEnergyOf(warm), FreeEnergyOf(cold)) is ({ } one, { } other)
            ? MeltingPoint.Of(one, other, Kappa, most)
            : null;
}

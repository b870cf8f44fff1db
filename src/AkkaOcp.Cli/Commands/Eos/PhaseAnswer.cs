using AkkaOcp.Cli.Display;
using AkkaOcp.Files.Report.Figures;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Physical;
using AkkaOcp.Sweeps.Planning.Input;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Cli.Commands;

/// <summary>A row of <c>ocp phase</c>.</summary>
/// <param name="Point">With its fractions in the order in which the species were written.</param>
/// <param name="Conditions">At the temperature that was given, or else at freezing.</param>
internal sealed record PhaseRow(FreezingPoint Point, Conditions? Conditions)
{
    /// <summary>In a diagram: the freezing temperature over that of the lesser charge alone.</summary>
    public double? TemperatureRatio { get; init; }

    /// <summary>Of one liquid: where the last of it freezes, if the crystal stays mixed.</summary>
    public double? GammaSolidus { get; init; }

    public MeltingPoint? BccToFcc { get; init; }

    /// <summary>At the temperature that was given.</summary>
    public string? State { get; init; }

    public PhysicalResult? Physical => Conditions is null ? null : new PhysicalUnits(Conditions, Point.Kappa).Of(Point);
}

/// <summary>Works out what <c>ocp phase</c> is asked: a diagram of two species, or how one liquid freezes.</summary>
internal sealed class PhaseAnswer
{
    private readonly SettingValues _flags;
    private readonly EosSource _source;
    private readonly List<Eos> _used = [];

    public PhaseAnswer(SettingValues flags)
    {
        (_flags, _source, Ions) = (flags, new EosSource(flags), Composition.Of(flags));
        double?[] kappas = flags.Get(EosSource.Kappa) is { } listed ? [.. listed]
            : _source.IsShipped || Ions?.IsMixed == true || PhysicalSettings.AreGiven(flags) ? [null]
            : [.. _source.Kappas.DefaultIfEmpty()];
        if (Ions is { HasAmounts: false, IsMixed: true })
        {
            Conditions?[] first = ConditionsOf([1, 0]);
            if (Ions.Named.Count != 2 || kappas.Length * first.Length > 1)
            {
                throw new InputException(
                    "A whole diagram is of two species, at one κ and density. For more, give each species its amount, "
                    + "as in --mixture C:0.4,O:0.58,Ne:0.02.");
            }

            // The larger charge alone has the larger κ.
            double kappa = PhysicalSettings.KappaOf(flags, kappas[0], first[0]);
            var (lesser, larger) = (Ions.Mixture.Species[0].Z, Ions.Mixture.Species[1].Z);
            Diagram = Use(kappa).Diagram(lesser, larger);
            Rows =
            [
                .. Diagram.Rows
                    .Select(row =>
                        Row(row, ConditionsOf(row.Liquid)[0]) with { TemperatureRatio = Diagram.TemperatureOf(row) })
                    .OrderBy(row => row.Point.Liquid[1]),
            ];
        }
        else
        {
            Conditions?[] all = ConditionsOf([.. Ions?.Mixture.Species.Select(x => x.Fraction) ?? []]);
            Rows =
                [.. kappas.SelectMany(_ => all, (kappa, x) => Row(Use(PhysicalSettings.KappaOf(flags, kappa, x)), x))];
        }

        TriplePoint = _source.IsShipped && Ions?.IsMixed != true && Rows.Any(row => row.Point.Kappa > 0)
            ? TriplePoint.Shipped
            : null;
        Warnings = [.. _source.Warnings.Distinct(), .. Doubts()];
    }

    public Composition? Ions { get; }

    public PhaseDiagram? Diagram { get; }

    public PhaseRow[] Rows { get; }

    public TriplePoint? TriplePoint { get; }

    public string[] Warnings { get; }

    /// <summary>With the fraction of the species that was written second.</summary>
    public LowestFreezing? InOrder(LowestFreezing? lowest) =>
        lowest is null ? null : lowest with { Fraction = Ions!.InOrder([1 - lowest.Fraction, lowest.Fraction])[1] };

    /// <summary>A liquid of more species is marked in the diagram of its two commonest.</summary>
    public Figure Draw()
    {
        if (Ions?.IsMixed != true)
            return PhaseFigures.OfScreening(_source.IsShipped ? null : _used, [.. Rows.Select(Marked)]);
        double[] main = [.. Ions.Mixture.Species.OrderByDescending(x => x.Fraction).Take(2).Select(x => x.Z).Order()];
        Eos eos = _used[0];
        if (Diagram is not null)
            return PhaseFigures.Of(Diagram);
        double kappa = eos.Kappa * Math.Cbrt(main[0] / Ions.Mixture.Mean(1));
        Eos first = _source.Of(kappa, new((main[0], 1), (main[1], 1)));
        return PhaseFigures.Of(first.Diagram(main[0], main[1]), (Ions.Mixture, eos.Freezing!));

        static (double, double) Marked(PhaseRow row) => (row.Point.Kappa, row.Conditions?.Gamma ?? row.Point.Gamma);
    }

    private Eos Use(double kappa)
    {
        _used.Add(_source.Of(kappa, Ions?.Mixture));
        _source.Require(_used[^1], MatterState.Fluid);
        if (_used[^1].IsMixed || _used[^1].FreeEnergyOf(MatterState.Fcc) is null)
            _source.Require(_used[^1], MatterState.Bcc);
        return _used[^1];
    }

    // A temperature or a density that is not given is found later, as that of freezing.
    private Conditions?[] ConditionsOf(IReadOnlyList<double> fractions)
    {
        if (!PhysicalSettings.AreGiven(_flags))
            return [null];
        Ions ions = PhysicalSettings.IonsOf(_flags, Ions?.Nuclei(fractions) ?? []);
        double[]? densities = PhysicalSettings.NumberDensities(_flags, ions);
        double[]? temperatures = _flags.Get(PhysicalSettings.Temperature);
        if (densities is null && (temperatures is null || _flags.Has(PhysicalSettings.ScreeningLength)
            || _flags.Get(EosSource.Kappa)?.Contains(ChargeSpecs.ThomasFermi) == true))
        {
            throw new InputException("Give the density too, as in --density 1e7 or --number-density 2e4/cm3.");
        }

        return Conditions.Grid(ions, densities ?? [1], temperatures ?? [1]);
    }

    private PhaseRow Row(Eos eos, Conditions? conditions)
    {
        PhaseRow row = Row(eos.Freezing ?? throw new InputException(eos.IsMixed
            ? "The fits have no crystal for these charges, which are too unlike to share a lattice."
            : $"The free energies of {_source.Name} do not cross. Run both states on both sides of melting."),
            conditions);
        double gamma = row.Conditions?.Gamma ?? 0;
        return row with
        {
            GammaSolidus = eos.IsMixed ? eos.Solidus : null,
            BccToFcc = eos is { IsMixed: false, Kappa: > 1 } ? eos.BccToFcc : null,
            State = row.Conditions != conditions || conditions is null ? null
                : gamma < row.Point.Gamma ? "fluid"
                : gamma < eos.Solidus ? "fluid and bcc"
                : Notation.Name(eos.StableAt(gamma)),
        };
    }

    private PhaseRow Row(FreezingPoint point, Conditions? conditions) => new(
        Ions is null ? point : point with
        {
            Liquid = Ions.InOrder(point.Liquid),
            Solid = Ions.InOrder(point.Solid),
            SolidErr = Ions.InOrder(point.SolidErr),
        },
        conditions is null ? null
        : !_flags.Has(PhysicalSettings.Temperature) ? conditions.At(point.Gamma)
        : _flags.Has(PhysicalSettings.Density) || _flags.Has(PhysicalSettings.NumberDensity) ? conditions
        : conditions with { NumberDensity = conditions.NumberDensity * Math.Pow(point.Gamma / conditions.Gamma, 3) });

    private IEnumerable<string> Doubts()
    {
        if (Rows.Any(row => row.Point.Mixing == MixingRule.Ogata))
        {
            yield return $"Outside the fit: {_source.Fallback(_used[0], MatterState.Bcc)} The errors span the "
                + "published rules.";
        }

        if (Diagram?.Rows.Count < PhaseDiagram.Liquids)
            yield return "Some liquids have no row, since the fits have no crystal for them.";
        string Who(PhaseRow row) => Diagram is not null ? $"x = {Notation.Rounded(row.Point.Liquid[1], 3)}"
            : row.Conditions is { } real ? $"n = {Notation.Scientific(real.NumberDensity, 3)}/cm³"
            : $"Γ = {Notation.Rounded(row.Point.Gamma, 4)}";
        foreach (string warning in ResultsView.Grouped(Rows.SelectMany(row =>
            (row.Conditions?.At(row.Point.Gamma).Doubts(row.Point.Kappa) ?? [])
            .Concat(row.Point.Extrapolated && row.Point.Mixing != MixingRule.Ogata
                ? ["The liquid or its crystal lies outside the fitted range, so the values are extrapolated."]
                : [])
            .Select(text => (text, Who(row))))))
        {
            yield return warning;
        }
    }
}

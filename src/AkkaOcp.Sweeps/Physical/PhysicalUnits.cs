using System.Collections.Concurrent;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Sweeps.Physical;

/// <summary>Turns reduced results into physical ones.</summary>
internal sealed class PhysicalUnits(Conditions conditions, double kappa)
{
    // A live sweep asks again and again.
    private static readonly ConcurrentDictionary<(double, Mixture?), FreezingPoint?> Freezing = new();

    private double Heat => Conditions.Boltzmann * conditions.Temperature;

    private double Speed => conditions.Radius * conditions.PlasmaFrequency;

    /// <summary>By the shipped fits, or null beyond them.</summary>
    public static FreezingPoint? FreezingOf(Plasma plasma) => Freezing.GetOrAdd((plasma.Kappa, plasma.Mixture), _ =>
        plasma.Kappa > (plasma.IsMixed ? MixedModel.MostKappa : ScreenedForm.MostKappa) ? null
        : (plasma.Mixture is { } mixture ? Eos.Shipped.Mixed(mixture) : Eos.Shipped).Screened(plasma.Kappa).Freezing);

    /// <summary>The conditions themselves, and where they freeze.</summary>
    public PhysicalResult Of(FreezingPoint? freezing)
    {
        double? temperature = freezing is null ? null : conditions.At(freezing.Gamma).Temperature;
        double? heat = Conditions.Boltzmann * temperature / conditions.Ions.MeanMass;
        return new()
        {
            TemperatureK = conditions.Temperature,
            DensityGCm3 = Known(conditions.Density),
            NumberDensityCm3 = conditions.NumberDensity,
            ACm = conditions.Radius,
            ScreeningLengthCm = Known(conditions.Radius / kappa),
            PlasmaFrequencyS = Known(conditions.PlasmaFrequency),
            PlasmaTemperatureK = Known(conditions.PlasmaTemperature),
            FermiTemperatureK = conditions.Ions.AreNuclei ? conditions.FermiTemperature : null,
            FreezingTemperatureK = temperature,
            FreezingTemperatureKErr = temperature * freezing?.GammaErr / freezing?.Gamma,
            LatentHeatErgG = Known(heat * freezing?.LatentHeat / freezing?.SolidWeight),
            LatentHeatErgGErr = Known(heat * freezing?.LatentHeatErr / freezing?.SolidWeight),
        };
    }

    public PhysicalResult WithEnergy(
        PhysicalResult result, (double? Value, double? Error) u, (double? Value, double? Error) pressure,
        double? ofPairs) =>
        result with
        {
            ExcessEnergyErgG = Known(u.Value * Heat / conditions.Ions.MeanMass),
            ExcessEnergyErgGErr = Known(u.Error * Heat / conditions.Ions.MeanMass),
            ExcessPressureDynCm2 = Known(pressure.Value * Heat * conditions.NumberDensity),
            ExcessPressureDynCm2Err = Known(pressure.Error * Heat * conditions.NumberDensity),
            PairPressureDynCm2 = Known(ofPairs * Heat * conditions.NumberDensity),
        };

    public PhysicalResult WithTransport(
        PhysicalResult result, (double? Value, double? Error) diffusion, (double? Value, double? Error) viscosity) =>
        result with
        {
            DiffusionCm2S = Known(diffusion.Value * Speed * conditions.Radius),
            DiffusionCm2SErr = Known(diffusion.Error * Speed * conditions.Radius),
            ViscosityGCmS = Known(viscosity.Value * Speed * conditions.Radius * conditions.Density),
            ViscosityGCmSErr = Known(viscosity.Error * Speed * conditions.Radius * conditions.Density),
        };

    public PhysicalResult Of(Thermodynamics x, FreezingPoint? freezing) => WithTransport(
        WithEnergy(Of(freezing), (x.U, x.UErr), (x.Pressure, x.PressureErr), x.PressurePair),
        (x.Diffusion, x.DiffusionErr),
        (x.Viscosity, x.ViscosityErr)) with
    {
        SoundSpeedCmS = Known(x.SoundSpeed * Speed),
        SoundSpeedCmSErr = Known(x.SoundSpeedErr * Speed),
    };

    /// <summary>
    /// The results of a sweep, with the physical ones of each series that was asked for by its conditions.
    /// </summary>
    public static SweepResults Add(SweepResults results, SweepPlan plan)
    {
        var asked = plan.Points.Where(point => point.Conditions is not null).GroupBy(point => point.Key.Series)
            .ToDictionary(series => series.Key, series => series.First().Conditions!);
        T With<T>(T row, Func<PhysicalUnits, PhysicalResult, PhysicalResult> fill)
            where T : SeriesFields => asked.TryGetValue(row.Series, out Conditions? conditions)
                && new PhysicalUnits(conditions, row.Kappa) is var units
                    ? row with { Physical = fill(units, units.Of(FreezingOf(row.Plasma))) }
                    : row;
        return asked.Count == 0 ? results : results with
        {
            Points =
            [
                .. results.Points.Select(x => With(x, (units, plain) => units.WithTransport(
                    units.WithEnergy(plain, (x.U, x.UErr), (x.Pressure, x.PressureErr), x.PressurePair),
                    (x.Diffusion, x.DiffusionErr),
                    (x.Viscosity, x.ViscosityErr))) with
                {
                    Warnings = [.. x.Warnings, .. asked.GetValueOrDefault(x.Series)?.Doubts(x.Kappa) ?? []],
                }),
            ],
            Limits =
            [
                .. results.Limits.Select(x => With(x, (units, plain) =>
                    units.WithEnergy(plain, (x.U, x.UErr), (x.Pressure, x.PressureErr), x.PressurePair))),
            ],
            Transport =
            [
                .. results.Transport.Select(x => With(x, (units, plain) =>
                    units.WithTransport(plain, (x.Diffusion, x.DiffusionErr), (x.Viscosity, x.ViscosityErr)))),
            ],
        };
    }

    private static double? Known(double? value) => value is { } x && double.IsFinite(x) ? x : null;
}

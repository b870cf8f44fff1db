using AkkaOcp.Physics;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Statistics;
using AkkaOcp.Sweeps.Results;
using static AkkaOcp.Sweeps.Results.Notation;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>The limits N → ∞ and dt → 0 of one series' D and η, from its finished points.</summary>
internal static class TransportLimit
{
    /// <summary>Null for a series without a finished point that has dynamics.</summary>
    public static TransportResult? Of(IReadOnlyList<PointResult> series)
    {
        PointResult[] all = [.. series.Where(point => point.TimeStep is not null)];
        if (!all.Any(point => point.Complete))
            return null;

        PointResult[] used = [.. all.Where(point => point is { Complete: true, Viscosity: > 0, Diffusion: not null }
            && !(point.N < point.FitMinN) && !(point.StateFound > FoundState.Fluid))];
        var limit = new TransportResult
        {
            Series = all[0].Series,
            Complete = all.All(point => point.Complete),
            FittedN = [.. used.Select(point => point.N)],
        };
        List<string> warnings = [];
        if (all.Except(used).Select(point => point.N).ToArray() is [_, ..] left)
            warnings.Add($"Unfinished, too small or not fluid, and so left out, N = {Counts(left)}.");
        if (used.Length == 0)
            return limit with { Warnings = warnings };

        Combined Viscosity(double guess) => Combine(
            used,
            x => (x.Viscosity!.Value, x.ViscosityErr!.Value, x.ViscositySystematicErr!.Value),
            x => TransportShift.OfViscosity(Temperature(x), guess, new Box(x.N)),
            TransportShift.DoubtOfViscosity);
        Combined viscosity = Viscosity(Viscosity(Viscosity(used[^1].Viscosity!.Value).Value).Value);

        // The shifts share the error of η.
        Combined Corrected(Func<PointResult, (double Value, double Error)> of, double doubt)
        {
            double own = Math.Abs(of(used[^1]).Value);
            return Combine(
                used,
                x => (of(x).Value, of(x).Error,
                    Math.Min(of(x).Error, Math.Abs(x.DiffusionSystematicErr!.Value * own / x.Diffusion!.Value))),
                x => TransportShift.OfDiffusion(Temperature(x), viscosity.Value, own, new Box(x.N)),
                double.Hypot(viscosity.Error / (viscosity.Value + own), doubt));
        }

        const double Doubt = TransportShift.DoubtOfDiffusion;
        Combined diffusion = Corrected(x => (x.Diffusion!.Value, x.DiffusionErr!.Value), Doubt);
        Combined? mutual = used.All(x => x.Interdiffusion is not null)
            ? Corrected(x => (x.Interdiffusion!.Value, x.InterdiffusionErr!.Value), doubt: 0.3)
            : null;
        SpeciesTransport OfKind(SpeciesResult kind, int i)
        {
            Combined own = Corrected(x => (x.Species![i].Diffusion!.Value, x.Species[i].DiffusionErr!.Value), Doubt);
            return new(kind.Z, kind.Mass!.Value, own.Value, own.Error);
        }

        SpeciesTransport[]? species = used.All(x => x.Species?.Count == used[0].Species?.Count)
            ? used[0].Species?.Select(OfKind).ToArray()
            : null;
        if (used.Length == 1)
            warnings.Add($"The limits rest on N = {Count(used[0].N)} alone, so they cannot check themselves.");
        foreach (var (name, of) in new[] { ("η", viscosity), ("D", diffusion) }.Where(x => !x.Item2.Fit.Passes))
            warnings.Add($"The sizes disagree on {name} ({ChiSquared(of.Fit)}), so its error is widened.");
        if (used.Any(point => point.Segments < TransportEstimate.FewestToTrust))
            warnings.Add("A size is too short to measure its own errors.");
        if (limit.Complete && all.Min(point => point.TransportLimitError) is { } asked
            && Math.Max(viscosity.Error / viscosity.Value, diffusion.Error / diffusion.Value) > asked)
        {
            warnings.Add($"An error is above the {Number(asked)} asked for. Ask for a smaller one to go on.");
        }

        return limit with
        {
            Diffusion = diffusion.Value,
            DiffusionErr = diffusion.Error,
            Viscosity = viscosity.Value,
            ViscosityErr = viscosity.Error,
            Interdiffusion = mutual?.Value,
            InterdiffusionErr = mutual?.Error,
            Species = species,
            Warnings = warnings,
        };
    }

    /// <summary>kT in ⟨m⟩ a² ω_p².</summary>
    public static double Temperature(PointResult point) =>
        1 / (3 * point.Gamma * Math.Pow(point.Plasma.Charges(point.N).Mean, 2));

    // Each size is weighted by its noise and its allowance together. What is not noise may have one sign in all of
    // them, so it is averaged, not added in squares.
    private static Combined Combine(
        PointResult[] points, Func<PointResult, (double Value, double Error, double Bias)> of,
        Func<PointResult, double> shift, double doubtOfShift = 0)
    {
        var rows = (
            from point in points
            let own = of(point)
            let value = own.Value + shift(point)
            let noise = Math.Sqrt(Math.Max(own.Error * own.Error - own.Bias * own.Bias, 1e-6 * own.Error * own.Error))
            let size = Math.Abs(value) * TransportShift.Allowance(point.Key.Settings)
            select (value, noise, own.Bias, size, Shift: shift(point),
                Spread: double.Hypot(noise, double.Hypot(size, doubtOfShift * shift(point) / 2)))).ToArray();
        double spreadOfBiases = rows.Max(x => x.Bias) - rows.Min(x => x.Bias);
        var mean = WeightedMean.Of([.. rows.Select(x => (x.value, x.Spread))]);
        GoodnessOfFit fit = WeightedMean.Of(
            [.. rows.Select(x => (x.value, double.Hypot(x.Spread, spreadOfBiases / Math.Sqrt(2))))]).Fit;

        double[] weights = [.. rows.Select(x => Math.Pow(mean.Error / x.Spread, 2))];
        double noise2 = rows.Zip(weights, (x, w) => Math.Pow(w * x.noise, 2)).Sum();
        double[] shared =
        [
            rows.Zip(weights, (x, w) => w * x.Bias).Sum(), rows.Zip(weights, (x, w) => w * x.size).Sum(),
            doubtOfShift * rows.Zip(weights, (x, w) => w * x.Shift).Sum(),
        ];
        return new(mean.Value, Math.Sqrt(noise2 + shared.Sum(x => x * x)) * (fit.Passes ? 1 : fit.Widening), fit);
    }

    private readonly record struct Combined(double Value, double Error, GoodnessOfFit Fit);
}

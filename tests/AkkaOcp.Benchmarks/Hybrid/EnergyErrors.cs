using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Recipes;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace AkkaOcp.Benchmarks.Hybrid;

/// <summary>
/// The bias of u from the error δ of a recipe's energy on thermal configurations. A chain that only reports U + δ is
/// off by ⟨δ⟩/N. One that also samples it is off by (⟨δ⟩ − cov(U, δ))/N, and so is a crystal's reduced estimate. Both
/// U and δ go as Γ, so that is Γ times the slope of ⟨δ⟩/N against Γ, which two couplings give with little noise.
/// </summary>
internal sealed class EnergyErrors(ChainSettings settings, Recipe[] recipes)
{
    private const double Low = 0.6, High = 1.4;

    private readonly Crew _crew = new();
    private readonly Random _random = new(1);

    /// <summary>For each recipe: the bias in kT per ion, and in a cold crystal the rms noise of U in kT.</summary>
    public IEnumerable<(Measured Bias, double? Noise)> Measure(Selection selection)
    {
        // A mesh holds a cold crystal where δ is least. That may be at its start, or half a spacing from it.
        if (settings.Strength * settings.N > 1e6 && settings.IsCrystal)
        {
            double[] shifts = settings.N > 2000 ? [0] : [0, 0.25, 0.5];
            int points = recipes[^1].Forces!.Points;
            double[][][] held = [.. shifts.Select(shift => Errors(Lattices(1, 4, shift / points), places: 1))];
            return recipes.Select((_, i) => (
                held.Select(errors => Mean(errors[i])).MaxBy(mean => Math.Abs(mean.Value)),
                (double?)held.Average(errors => settings.N * errors[i].StandardDeviation())));
        }

        int count = (int)selection.Scaled((settings.IsCrystal ? 2e3 : 3e4) / settings.N);
        double[][] At(double share) => Errors(
            settings.IsCrystal ? Lattices(share, count, 0) : Fluids(share, count),
            places: settings.Potential == Potential.Ewald ? 8 : 2);
        if (settings.Sampler == SamplerKind.Metropolis && !settings.IsCrystal)
            return At(1).Select(errors => (Mean(errors), (double?)null));
        return At(Low).Zip(At(High), (low, high) => (
            Mean(high, High / (High - Low)) - Mean(low, Low / (High - Low)), (double?)null));
    }

    private static Measured Mean(double[] values, double factor = 1) =>
        new(factor * values.Mean(), factor * values.StandardDeviation() / Math.Sqrt(values.Length));

    // δ/N at the case's own Γ, by recipe and configuration. Most of its scatter comes from where the ions stand on the
    // mesh, so a cell that is free to drift is averaged over places.
    private double[][] Errors(IEnumerable<Configuration> configurations, int places)
    {
        var cell = new Cell(new Configuration(settings.N), settings.Gamma, settings.Plasma, Processor.Width);
        Func<double>[] energies = [.. recipes.Select(recipe => Reported(recipe, cell))];
        List<double>[] errors = [.. recipes.Select(_ => new List<double>())];
        foreach (Configuration ions in configurations)
        {
            ions.CopyTo(cell.Ions);
            double exact = Energy.Exact(ions, cell.Sums, _crew, default);
            double[] sums = new double[recipes.Length];
            for (int place = 0; place < places; place++)
            {
                if (places > 1)
                    Displace(cell.Ions, null, 0);
                for (int i = 0; i < recipes.Length; i++)
                    sums[i] += energies[i]() - exact;
            }

            for (int i = 0; i < recipes.Length; i++)
                errors[i].Add(settings.Gamma * sums[i] / places);
        }

        return [.. errors.Select(list => list.ToArray())];
    }

    // u/Γ.
    private Func<double> Reported(Recipe recipe, Cell cell)
    {
        if (recipe is { Sampler: SamplerKind.Metropolis, PinsByForces: false })
            return () => EnergyMesh.Sum(cell, _crew, default);
        IForceField field = ForceLayout.Field(recipe.Forces, cell);
        return () =>
        {
            field.Ions.Load(cell.Ions);
            return field.ForcesAndEnergy(_crew, default) / settings.N;
        };
    }

    // Independent displacements with the phonons' mean square, 13 a²/Γ less the longest waves, damp the Bragg peaks as
    // the phonons do.
    private IEnumerable<Configuration> Lattices(double share, int count, double shift)
    {
        var box = new Box(settings.N);
        double rms = Math.Sqrt(13.0 / 3 * (1 - 1 / box.Reach) / (share * settings.Strength)) / box.Side;
        for (int i = 0; i < count; i++)
        {
            Configuration ions = StartingConfiguration.Of(settings, null);
            Displace(ions, shift, rms);
            yield return ions;
        }
    }

    // All ions by so much of L along each axis, or at random, and each by a normal number besides.
    private void Displace(Configuration ions, double? shift, double rms)
    {
        foreach (uint[] axis in new[] { ions.X, ions.Y, ions.Z })
        {
            double whole = shift ?? _random.NextDouble();
            for (int ion = 0; ion < ions.Count; ion++)
                axis[ion] += (uint)(long)((rms > 0 ? Normal.Sample(_random, whole, rms) : whole) * Position.Side);
        }
    }

    private IEnumerable<Configuration> Fluids(double share, int count)
    {
        ChainSettings at = settings with { Gamma = share * settings.Gamma, Sampler = SamplerKind.Metropolis };
        var moving = new MovingCell(at, CostModel.Current.Forces.Choose(at with { Engine = default }), Processor.Width);
        for (int state = -12; state < count; state++)
        {
            moving.Advance(state < 0 ? 3 : 4);
            if (state >= 0)
                yield return moving.Cell.Ions;
        }
    }
}

using System.Globalization;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Model;
using AkkaOcp.Sweeps.Planning;

namespace AkkaOcp.Files.Tests.Edges;

/// <summary>A point drawn from all that <c>ocp run</c> accepts, with the ends of each range drawn often.</summary>
internal sealed record EdgeCase(int Seed, double Gamma, int N, Plasma Plasma, MatterState? State, bool Structure)
{
    /// <param name="seed">Selects the case, and its chains.</param>
    /// <param name="mostIons">Large cells reach the meshes, and take longer.</param>
    public static EdgeCase Draw(int seed, int mostIons)
    {
        var random = new Random(seed);
        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
        double Between(double low, double high) => double.Parse(
            (low * Math.Pow(high / low, random.NextDouble())).ToString("G3", CultureInfo.InvariantCulture),
            CultureInfo.InvariantCulture);

        MatterState? state = Pick<MatterState?>(null, null, MatterState.Fluid, MatterState.Bcc, MatterState.Fcc);
        Lattice? lattice = Lattice.Of(state);
        double gamma = Pick(
            Pick(InputBounds.MinGamma, InputBounds.MaxGamma),
            Between(InputBounds.MinGamma, InputBounds.MaxGamma),
            lattice is null ? Between(0.01, 300) : Between(100, InputBounds.MaxGamma),
            lattice is null ? Between(0.01, 300) : Between(100, InputBounds.MaxGamma));
        double kappa = Pick(0, 0, 0, Pick(1e-8, Plasma.MaxKappa), Between(0.1, Plasma.MaxKappa));
        Potential potential = kappa > 0 ? Potential.Ewald : Pick(Potential.Aaep, Potential.Ewald);

        int species = Pick(1, 1, 1, 2, 3, Mixture.MostSpecies);
        double ratio = Pick(Between(1.1, 3), Between(1.1, Mixture.MaxRatio), Mixture.MaxRatio);
        Mixture? mixture = species == 1 ? null : new(Enumerable.Range(0, species)
            .Select(s => (Math.Round(Math.Pow(ratio, s / (species - 1.0)), 3), Between(1, 2))));

        int n = Math.Max((int)Between(2, mostIons), species == 1 ? 2 : 2 * species);
        n = lattice is null ? n : (int)lattice.Ions(Math.Max(species == 1 ? 1 : 2, lattice.CellsWithin(n)));
        return new(seed, gamma, n, new(potential, kappa, mixture), state, random.Next(4) == 0);
    }

    /// <summary>As the flags that repeat it.</summary>
    public override string ToString() => FormattableString.Invariant(
        $"--seed {Seed} --gamma {Gamma} --n {N} --potential {Plasma.Potential} --kappa {Plasma.Kappa}")
        + (Plasma.Mixture is { } mixture ? $" --mixture {mixture}" : "") + (State is null ? "" : $" --state {State}");
}

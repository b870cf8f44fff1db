using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>Adds each species' energy to the result of a mixture, and the derivatives of f by the charges.</summary>
internal static class SpeciesAnalysis
{
    public static PointResult Add(PointResult point, PointPlan plan, IReadOnlyList<Replica> replicas)
    {
        if (!plan.Settings.Plasma.IsMixed || point is not { U: { } u, Species: { } all })
            return point;
        Charges charges = plan.Settings.Plasma.Charges(point.N);
        var alloy = new Alloy(point.Gamma, point.N, plan.Settings.Plasma);
        double hidden = Math.Sqrt(
            1 / replicas.Sum(x => Math.Pow(AlloyAnalysis.HiddenError(plan.Settings, x.Record) ?? 0, -2)));
        SpeciesResult Measured(SpeciesResult own, int species)
        {
            if (TallyMean.Of(replicas, Observable.Species, sums => SpeciesEnergies.Slope(sums, charges, species))
                is not { } slope)
            {
                return own;
            }

            // u is known far better from all moves than from these samples.
            double? error = slope.Error is { } noise ? double.Hypot(noise, alloy.Leverage(species) * hidden) : null;
            double weight = SpeciesEnergies.Weight(charges, species), twice = 2 * charges.Fraction(species);
            return own with
            {
                DfDlnz = slope.Value,
                DfDlnzErr = error,
                U = (slope.Value + 2 * weight * u) / twice,
                UErr = (error + 2 * weight * point.UErr) / twice,
            };
        }

        SpeciesResult[] species = [.. all.Select(Measured)];
        return species is [_, var second]
            ? point with { Species = species, DgDlnr = second.DfDlnz, DgDlnrErr = second.DfDlnzErr }
            : point with { Species = species };
    }
}

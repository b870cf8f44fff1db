using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Recipes;

namespace AkkaOcp.Physics.Observables;

/// <summary>The control variates of a chain whose sampler has no forces, which are summed here.</summary>
internal sealed class ControlMeasurement(ChainSettings settings, Recipe recipe) : IMeasurement
{
    private (IForceField Field, ControlSums Sums)? _work;

    public long Interval => recipe.ControlInterval;

    public Resolution Resolution => Resolution.MeasuredBin;

    /// <summary>A hybrid chain has the force field already.</summary>
    public static long Bytes(ChainSettings settings, Recipe recipe) => (1 << 20) + 170L * settings.N
        + 10L * new MeshGrid(recipe.Controls.MeshPoints).Length
        + (recipe.Sampler == SamplerKind.Hybrid ? 0 : ForceLayout.Bytes(recipe.Forces, settings.N));

    public ReadOnlyMemory<double> Sample(in Moment moment)
    {
        var (field, sums) = _work ??= Build(new Cell(moment.Ions, settings.Gamma, settings.Plasma, Processor.Width));
        field.Ions.Load(moment.Ions);
        double energy = settings.Gamma * field.ForcesAndEnergy(moment.Crew, moment.Stop);

        // Two ions of a start may stand on one spot.
        return double.IsFinite(energy) ? sums.Of(energy, moment.Crew, moment.Stop) : default;
    }

    private (IForceField, ControlSums) Build(Cell cell)
    {
        IForceField field = ForceLayout.Field(recipe.Forces, cell);
        return (field, new ControlSums(cell, field, recipe.Controls, settings));
    }
}

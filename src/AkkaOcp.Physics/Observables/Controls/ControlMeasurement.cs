using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Observables;

/// <summary>The control variates of a chain whose sampler has no forces, which are summed here.</summary>
internal sealed class ControlMeasurement(ChainSettings settings) : IMeasurement
{
    private (IForceField Field, ControlSums Sums)? _work;

    public long Interval { get; } = TypicalControls.Interval(settings);

    public Resolution Resolution => Resolution.MeasuredBin;

    public ReadOnlyMemory<double> Sample(in Moment moment)
    {
        var (field, sums) = _work ??= Build(new Cell(moment.Ions, settings.Gamma, settings.Plasma, Processor.Width));
        field.Ions.Load(moment.Ions);
        double energy = settings.Gamma * field.ForcesAndEnergy(moment.Crew, moment.Stop);

        // Only a start with hundreds of ions on one spot saturates the mesh.
        return double.IsFinite(energy) ? sums.Of(field.Ions, energy, moment.Crew, moment.Stop) : default;
    }

    private (IForceField, ControlSums) Build(Cell cell) =>
        (TypicalControls.Forces(settings).Build(cell), new ControlSums(cell, settings));
}

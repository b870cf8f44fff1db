using AkkaOcp.Physics.Observables;
using AkkaOcp.Physics.Recipes;

namespace AkkaOcp.Physics.Chains;

/// <summary>Samples a chain's observables at fixed move numbers, and sums them into the open block.</summary>
internal sealed class Observer(ChainSettings settings, Recipe recipe, IReadOnlyList<Observable> observables)
{
    private readonly IMeasurement?[] _measurements = new IMeasurement?[observables.Count];
    private readonly ReadOnlyMemory<double>[] _samples = new ReadOnlyMemory<double>[observables.Count];

    /// <summary>Takes the samples that fall due within the leg that is about to be made.</summary>
    /// <param name="moment">The start of the leg.</param>
    /// <param name="moves">Its length.</param>
    /// <param name="schedule">The chain's.</param>
    public void Observe(in Moment moment, long moves, Schedule schedule)
    {
        // Nothing is summed until all are taken, so that an abandoned sample leaves no trace.
        for (int i = 0; i < _samples.Length; i++)
        {
            IMeasurement measurement = _measurements[i] ??= observables[i].Begin(settings, recipe);
            bool isDue = (schedule.IsMeasuring || measurement.Resolution == Resolution.Bin)
                && Schedule.Covers(moment.Move, moves, measurement.Interval);
            _samples[i] = isDue ? measurement.Sample(moment) : default;
        }

        Binning binning = schedule.Cursor.Binning;
        for (int i = 0; i < _samples.Length; i++)
        {
            if (_samples[i].IsEmpty)
                continue;
            int part = _measurements[i]!.Resolution == Resolution.Quarter ? schedule.Quarter : binning.Bins.Count;
            binning.Add(observables[i].Name, part, _samples[i].Span);
        }
    }
}

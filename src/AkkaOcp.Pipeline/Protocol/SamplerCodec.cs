using AkkaOcp.Physics.Samplers;
using AkkaOcp.Physics.Samplers.Hybrid;
using AkkaOcp.Physics.Samplers.Metropolis;

namespace AkkaOcp.Pipeline.Protocol;

/// <summary>Maps a sampler's memory to and from its fields of a checkpoint.</summary>
internal static class SamplerCodec
{
    public static void Encode(SamplerMemory sampler, Proto.Checkpoint message)
    {
        switch (sampler)
        {
            case HybridMemory hybrid:
                message.Hybrid = new() { Step = hybrid.Step, Steps = hybrid.Steps, SegmentSteps = hybrid.SegmentSteps };
                break;
            case MetropolisMemory metropolis:
                message.Warmup.Step = metropolis.Step;
                message.Species.Add(metropolis.Species.Select(x =>
                    new Proto.SpeciesStep { Step = x.Step, Tried = x.Tried, Accepted = x.Accepted }));
                message.Guard = Encode(metropolis.Guard);
                message.Energy = Encode(metropolis.Energy);
                break;
            default:
                throw new ArgumentException($"{sampler.GetType().Name} has no message.", nameof(sampler));
        }
    }

    public static SamplerMemory Decode(Proto.Checkpoint message) => message.Hybrid is { } hybrid
        ? new HybridMemory { Step = hybrid.Step, Steps = hybrid.Steps, SegmentSteps = hybrid.SegmentSteps }
        : new MetropolisMemory
        {
            Step = message.Warmup.Step,
            Species = [.. message.Species.Select(x => new SpeciesStep(x.Step, x.Tried, x.Accepted))],
            Guard = Decode(message.Guard),
            Energy = Decode(message.Energy),
        };

    private static Proto.Guard Encode(Guard guard) => new()
    {
        Widened = guard.Widened,
        Band = guard.Band,
        Moves = guard.Moves,
        Recomputed = guard.Recomputed,
        WorstError = guard.WorstError,
    };

    private static Guard Decode(Proto.Guard guard) => new()
    {
        Widened = guard.Widened,
        Band = guard.Band,
        Moves = guard.Moves,
        Recomputed = guard.Recomputed,
        WorstError = guard.WorstError,
    };

    private static Proto.RunningEnergy Encode(RunningEnergy energy)
    {
        var message = new Proto.RunningEnergy
        {
            Total = energy.Total,
            NextPin = energy.NextPin,
            Bias = energy.Bias,
            Accepted = energy.Accepted,
            Corrections = energy.Corrections,
            AcceptedAtPin = energy.AcceptedAtPin,
        };
        if (energy.Drift is { } drift)
            message.Drift = drift;
        return message;
    }

    private static RunningEnergy Decode(Proto.RunningEnergy energy) => new()
    {
        Total = energy.Total,
        NextPin = energy.NextPin,
        Bias = energy.Bias,
        Accepted = energy.Accepted,
        Corrections = energy.Corrections,
        AcceptedAtPin = energy.AcceptedAtPin,
        Drift = energy.HasDrift ? energy.Drift : null,
    };
}

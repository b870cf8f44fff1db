using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Observables;

/// <summary>The stretch of moves over which an observable's samples are summed.</summary>
internal enum Resolution
{
    /// <summary>Each bin of the energy, those of the warm-up included.</summary>
    Bin,

    /// <summary>Each measured bin.</summary>
    MeasuredBin,

    /// <summary>Each quarter of a measured block: for long vectors.</summary>
    Quarter,
}

/// <summary>The ions as they stand before one move.</summary>
/// <param name="Ions">To be read only.</param>
/// <param name="Move">The number of that move in its phase.</param>
/// <param name="Stream">The random numbers of the moves.</param>
/// <param name="Crew">Threads that help. They must change no bit of a sample.</param>
/// <param name="Stop">Abandons a long sample with an <see cref="OperationCanceledException"/>.</param>
internal readonly record struct Moment(
    Configuration Ions, long Move, RandomStream Stream, Crew Crew, CancellationToken Stop);

/// <summary>
/// Something measured along a chain. A sample is a vector, and the chain sums the samples into <see cref="Tally"/>s.
/// It changes no move: random numbers of its own need a <see cref="Purpose"/> of their own.
/// </summary>
internal interface IMeasurement
{
    /// <summary>Moves between samples.</summary>
    long Interval { get; }

    Resolution Resolution { get; }

    /// <summary>One sample, always of the same length. It is good until the next call.</summary>
    ReadOnlyMemory<double> Sample(in Moment moment);
}

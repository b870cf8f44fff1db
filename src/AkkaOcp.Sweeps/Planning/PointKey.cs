using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Model;

namespace AkkaOcp.Sweeps.Planning;

/// <summary>Names a point by what it is, never by its place in a plan.</summary>
internal readonly record struct PointKey(SeriesKey Series, int N) : IComparable<PointKey>
{
    public PointKey(double gamma, int n, Plasma plasma, MatterState? state = null)
        : this(new SeriesKey(gamma, plasma, state), n)
    {
    }

    public double Gamma => Series.Gamma;

    public Plasma Plasma => Series.Plasma;

    public Potential Potential => Series.Potential;

    public MatterState? State => Series.State;

    /// <summary>The settings that the key alone fixes.</summary>
    public ChainSettings Settings => new() { Gamma = Gamma, N = N, Plasma = Plasma, State = State };

    public void Deconstruct(out double gamma, out int n, out Plasma plasma, out MatterState? state) =>
        (gamma, n, plasma, state) = (Gamma, N, Plasma, State);

    /// <summary>The order of the results.</summary>
    public int CompareTo(PointKey other) => (Series, N).CompareTo((other.Series, other.N));

    public override string ToString() => Series.InWords(N);
}

/// <summary>Names one of a point's independent chains. Replicas count from 0.</summary>
internal readonly record struct ChainKey(PointKey Point, int Replica);

using System.Collections.Immutable;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Theory;

namespace AkkaOcp.Physics.Dynamics;

/// <summary>The real dynamics that is asked of a chain.</summary>
/// <param name="Nuclei">By rising charge and then mass. None for ions that are all alike.</param>
/// <param name="HasSpectra">Whether S(k, ω) and the currents' spectra are measured.</param>
/// <param name="Step">The time step in 1/ω_p, or null to leave it open.</param>
internal sealed record Motion(ImmutableArray<Nucleus> Nuclei, bool HasSpectra = false, double? Step = null)
{
    /// <summary>Below this, ions fly so far between collisions that a segment would take hours.</summary>
    public const double LeastGamma = 0.3;

    /// <summary>Why a chain with these settings cannot follow real dynamics, or null.</summary>
    public static string? Problem(ChainSettings settings) => settings switch
    {
        { Motion: null } => null,
        { Potential: Potential.Aaep } =>
            "dynamics needs Ewald's potential, since the AAEP has no shear stress. Leave out --potential.",
        { Sampler: SamplerKind.Metropolis } => "dynamics goes with the hybrid sampler. Leave out --sampler.",
        { IsCrystal: true } => "a crystal neither diffuses nor flows. Leave out --state, or the dynamics.",
        { Gamma: < LeastGamma } => FormattableString.Invariant(
            $"dynamics takes too long below Γ = {LeastGamma}, where kinetic theory serves. Give a larger Γ."),
        _ when settings.Gamma > MeltingPoint.Most * MeltingPoint.Near(settings.Kappa) => FormattableString.Invariant(
            $"no fluid lasts here. Give Γ up to {Math.Floor(settings.Matter.Range.Most)} for dynamics."),
        _ => null,
    };

    public bool Equals(Motion? other) => other is not null
        && (HasSpectra, Step) == (other.HasSpectra, other.Step) && Nuclei.SequenceEqual(other.Nuclei);

    public override int GetHashCode() => HashCode.Combine(HasSpectra, Step);
}

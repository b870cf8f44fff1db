using AkkaOcp.Physics.Fields;

namespace AkkaOcp.Physics.Observables;

/// <summary>
/// The control variate of a crystal: F_i is the ion's displacement from its site, less the mean of those. Half of it
/// cancels all of a harmonic crystal's energy, as in the mapped average of Moustafa, Schultz and Kofke (2015).
/// </summary>
/// <remarks>
/// Its mean is zero only if F is continuous and periodic, and a displacement jumps by L where it wraps. So along each
/// axis F follows it up to a reach, and falls back to zero at twice that. Ions that have left their sites drop out.
/// </remarks>
/// <param name="sites">Where each ion started.</param>
internal sealed unsafe class SiteControl(Configuration sites)
{
    /// <summary>In a: over six times the rms displacement of one ion against another, at melting.</summary>
    private const double LongestReach = 1.5;

    private readonly double _reach = Math.Min(0.25, LongestReach / new Box(sites.Count).Side) * Position.Side;

    /// <param name="ions">Carrying their forces.</param>
    /// <param name="byIon">The same positions, each under its ion's number.</param>
    public double Sum(MovingIons ions, Configuration byIon)
    {
        var (x, y, z) = (Along(ions, 0, byIon.X, sites.X), Along(ions, 1, byIon.Y, sites.Y),
            Along(ions, 2, byIon.Z, sites.Z));
        return x.Divergence + y.Divergence + z.Divergence + x.Work + y.Work + z.Work;
    }

    private (long Divergence, double Work) Along(MovingIons ions, int axis, uint[] positions, uint[] homes)
    {
        // The whole crystal drifts, so displacements are counted from that of one ion. The divergence is then the sum
        // of the others' slopes.
        uint drift = positions[0] - homes[0];
        float* forces = ions.CarriedForces + axis * ions.Stride;
        double work = 0, shift = 0, force = 0;
        long slopes = -1;
        for (int slot = 0; slot < ions.Count; slot++)
        {
            if (ions.Ions[slot] is var ion && ion == MovingIons.Empty)
                continue;
            var (field, slope) = Folded((int)(positions[ion] - homes[ion] - drift));
            (work, shift, force) = (work + field * forces[slot], shift + field, force + forces[slot]);
            slopes += slope;
        }

        return (slopes, (work - shift * force / sites.Count) * new Box(sites.Count).Side / Position.Side);
    }

    private (double Field, int Slope) Folded(double displacement) => Math.Abs(displacement) switch
    {
        var size when size <= _reach => (displacement, 1),
        var size when size <= 2 * _reach => (Math.CopySign(2 * _reach - size, displacement), -1),
        _ => (0, 0),
    };
}

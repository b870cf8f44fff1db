using AkkaOcp.Physics.Fields;

namespace AkkaOcp.Physics.Observables;

/// <summary>
/// The control variate of a crystal: F_i is the ion's displacement from its site, less the mean of those. Half of it
/// cancels all of a harmonic crystal's energy, as in the mapped average of Moustafa, Schultz and Kofke (2015). Ions
/// that change sites make it noisy, but its mean stays zero.
/// </summary>
/// <param name="sites">Where each ion started.</param>
internal sealed unsafe class SiteControl(Configuration sites)
{
    /// <param name="ions">Carrying their forces.</param>
    /// <param name="byIon">The same positions, each under its ion's number.</param>
    public double Sum(MovingIons ions, Configuration byIon) => 3.0 * (sites.Count - 1)
        + Work(ions, 0, byIon.X, sites.X) + Work(ions, 1, byIon.Y, sites.Y) + Work(ions, 2, byIon.Z, sites.Z);

    private double Work(MovingIons ions, int axis, uint[] positions, uint[] homes)
    {
        // The whole crystal drifts, so displacements are counted from that of one ion.
        uint drift = positions[0] - homes[0];
        float* forces = ions.CarriedForces + axis * ions.Stride;
        double work = 0, shift = 0, force = 0;
        for (int slot = 0; slot < ions.Count; slot++)
        {
            if (ions.Ions[slot] is var ion && ion == MovingIons.Empty)
                continue;
            double displacement = (int)(positions[ion] - homes[ion] - drift);
            (work, shift, force) = (work + displacement * forces[slot], shift + displacement, force + forces[slot]);
        }

        return (work - shift * force / sites.Count) * new Box(sites.Count).Side / Position.Side;
    }
}

using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Results;
using MathNet.Numerics;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>
/// f = ∫ u dΓ/Γ. Ortner's series gives the start. From there u is written as the published Potekhin-Chabrier fit plus
/// a small rest, r(Γ) s(Γ), and only r is interpolated, linearly in ln Γ. So one Γ per decade is enough.
/// </summary>
internal static class FreeEnergy
{
    // The series' u is good to 3e-7 here, and its f to a sixth of that.
    private const double LatestStart = 0.05;

    // The largest r of the true fluid: the fit is 4e-4 off at Γ = 1.
    private const double UsualRest = 8e-4;

    /// <summary>f at each of the limits, which rise in Γ.</summary>
    public static IEnumerable<FreeEnergyResult> Of(IReadOnlyList<Limit> limits)
    {
        double start = Math.Min(LatestStart, limits[0].Gamma / 2);
        Limit[] nodes = [new(start, WeakCoupling.Series(start), 0), .. limits];
        double f = WeakCoupling.SeriesFreeEnergy(start), statisticalVariance = 0, lastWeight = 0, interpolation = 0;
        for (int i = 1; i < nodes.Length; i++)
        {
            Limit low = nodes[i - 1], high = nodes[i];
            double from = Math.Log(low.Gamma), width = Math.Log(high.Gamma / low.Gamma);
            double whole = width * Integrate.GaussLegendre(t => Scale(Math.Exp(from + (t * width))), 0, 1, 32);
            double weight = width * Integrate.GaussLegendre(t => t * Scale(Math.Exp(from + (t * width))), 0, 1, 32);
            f += PotekhinChabrier.Published.FreeEnergyChange(low.Gamma, high.Gamma)
                + ((whole - weight) * Rest(low)) + (weight * Rest(high));

            // Each limit enters the two intervals beside it.
            statisticalVariance += Math.Pow((lastWeight + whole - weight) * low.Error / Scale(low.Gamma), 2);
            lastWeight = weight;

            // The chord misses r by r'' width²/12 on average. Distant nodes do not show r'', so allow at least
            // a third of r's size over a decade.
            double size = Math.Max(UsualRest, Math.Abs(Rest(high) - Rest(low)));
            double unseen = size / 3 * Math.Min(1, Math.Pow(width / Constants.Ln10, 2));
            double seen = Math.Max(Curvature(nodes, i - 1), Curvature(nodes, i)) * width * width / 12;
            interpolation += whole * Math.Max(unseen, seen);

            double statistical = Math.Sqrt(statisticalVariance + Math.Pow(weight * high.Error / Scale(high.Gamma), 2));
            yield return new(high.Gamma, f, double.Hypot(statistical, interpolation));
        }
    }

    // |r''| against ln Γ at an inner node, as far as it stands out from the noise.
    private static double Curvature(Limit[] nodes, int i)
    {
        if (i == 0 || i == nodes.Length - 1)
            return 0;

        double below = Math.Log(nodes[i].Gamma / nodes[i - 1].Gamma);
        double above = Math.Log(nodes[i + 1].Gamma / nodes[i].Gamma);
        double chord = ((above * Rest(nodes[i - 1])) + (below * Rest(nodes[i + 1]))) / (below + above);
        double noise = 2 * nodes[(i - 1)..(i + 2)].Max(node => node.Error / Scale(node.Gamma));
        return 2 * Math.Max(0, Math.Abs(chord - Rest(nodes[i])) - noise) / (below * above);
    }

    // s(Γ): like u at weak coupling, and like the thermal energy at strong coupling.
    private static double Scale(double gamma) => 1 / (1 + Math.Pow(gamma, -1.5));

    private static double Rest(Limit limit) =>
        (limit.U - PotekhinChabrier.Published.Energy(limit.Gamma)) / Scale(limit.Gamma);
}

using AkkaOcp.Physics.Model;

namespace AkkaOcp.Physics.Potentials;

/// <summary>
/// The Madelung constant M = u/Γ of a perfect lattice. All sites are alike, so it is a sum around one of them. The
/// sites are whole numbers of half cell sides, visited in one 48th of space and never stored.
/// </summary>
internal static class Madelung
{
    /// <summary>The AAEP's two terms are each 0.15 N^(2/3), so their rounding reaches 1e-9 here.</summary>
    public const int MostCells = 2000;

    // erfc(6.5) and exp(−6.5²) are below 1e-18.
    private const double Decay = 6.5;

    /// <summary>M of a cube of so many cells a side.</summary>
    public static double Of(Lattice lattice, int cells, Plasma plasma) =>
        Interaction.Of(plasma).MadelungConstant(lattice, cells);

    /// <summary>N_s: the sites within r_m, the central one included.</summary>
    public static long SitesInSphere(Lattice lattice, int cells)
    {
        // Along a line of sites, every second integer is one.
        double reach = 2 * cells * Box.ReachPerSide;
        int limit = (int)Math.Ceiling(reach * reach), most = (int)reach;
        long sites = 0;
        for (int i = -most; i <= most; i++)
        {
            for (int j = -most; j <= most; j++)
            {
                if (limit - 1 - i * i - j * j is not (>= 0 and int left))
                    continue;
                int top = (int)Math.Sqrt(left);
                sites += lattice.Basis.Contains((i & 1, j & 1, 0)) ? top / 2 * 2 + 1 : 0;
                sites += lattice.Basis.Contains((i & 1, j & 1, 1)) ? (top + 1) / 2 * 2 : 0;
            }
        }

        return sites;
    }

    /// <summary>The paper's sum for a cube of so many cells a side: M = −(3/20)(N + 5)/r_m + ½ Σ ṽ(r).</summary>
    public static double Aaep(Lattice lattice, int cells)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(cells, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(cells, MostCells);
        double reach = 2 * cells * Box.ReachPerSide, n = lattice.Ions(cells);

        // r_m ṽ = 1/x + x²/2 − 3/2 with x = r/r_m, in a form that does not cancel near x = 1.
        double sum = SumOverSites(lattice, reach, r2 =>
        {
            double x = Math.Sqrt(r2) / reach;
            return (1 - x) * (1 - x) * (1 / x + 0.5);
        });
        return (sum / 2 - 3 * (n + 5) / 20) / Math.Cbrt(n);
    }

    /// <summary>
    /// Ewald's sum, good to 1e-14. The images of a cube of any number of cells make up the same infinite lattice, and
    /// its ρ(k) vanishes off the reciprocal lattice, so the number of cells drops out.
    /// </summary>
    /// <param name="lattice">The lattice.</param>
    /// <param name="splitting">α times half the cell side. The result does not depend on it.</param>
    /// <param name="kappa">The screening, in 1/a.</param>
    public static double Ewald(Lattice lattice, double splitting = 1, double kappa = 0)
    {
        // Lengths are in half cell sides, so that k = πm.
        double alpha = splitting, density = lattice.Basis.Count / 8.0;
        double ionSphereRadius = Box.ReachPerSide / Math.Cbrt(density);
        var split = new EwaldSplit(alpha, kappa / ionSphereRadius);
        double near = SumOverSites(lattice, Decay / alpha, r2 => split.Short(Math.Sqrt(r2)));
        double waves = SumOverWedge(
            2 * alpha * Decay / Math.PI,
            (i, j, k) => lattice.Basis.All(site => (i * site.X + j * site.Y + k * site.Z) % 2 == 0),
            m2 => 4 * Math.PI * split.Wave(Math.PI * Math.PI * m2));
        return ionSphereRadius * (near + density * (waves - split.ShortIntegral) + split.ShortAtZero) / 2;
    }

    private static double SumOverSites(Lattice lattice, double radius, Func<int, double> term) =>
        SumOverWedge(radius, (i, j, k) => lattice.Basis.Contains((i, j, k)), term);

    /// <summary>Σ term(r²) over integer points with 0 &lt; r &lt; radius, by way of i ≥ j ≥ k ≥ 0.</summary>
    /// <param name="radius">Where the sum ends.</param>
    /// <param name="counts">Whether points with these remainders by 2 count. It must have the cube's symmetry.</param>
    /// <param name="term">The summand.</param>
    private static double SumOverWedge(
        double radius, Func<int, int, int, bool> counts, Func<int, double> term)
    {
        bool[] counted = [.. Enumerable.Range(0, 8).Select(bits => counts(bits >> 2, (bits >> 1) & 1, bits & 1))];
        int limit = (int)Math.Ceiling(radius * radius);
        double sum = 0, lost = 0;
        for (int i = 1; i * i < limit; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double row = 0;
                for (int k = 0, r2; k <= j && (r2 = i * i + j * j + k * k) < limit; k++)
                {
                    if (!counted[(i & 1) << 2 | (j & 1) << 1 | (k & 1)])
                        continue;
                    int orders = i == k ? 1 : i == j || j == k ? 3 : 6, copies = orders * (k > 0 ? 8 : j > 0 ? 4 : 2);
                    row += copies * term(r2);
                }

                // Kahan's summation.
                double step = row - lost, next = sum + step;
                (lost, sum) = (next - sum - step, next);
            }
        }

        return sum;
    }
}

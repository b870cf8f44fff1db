using AkkaOcp.Physics;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Sweeps.Tests.Analysis;

public class PressureLimitTests
{
    private const double Nudge = 1e-4;

    [Theory]
    [InlineData(0.02, 0.5, 30)]
    [InlineData(0.05, 1, 8)]
    [InlineData(0.01, 3, 20)]
    public void A_weakly_coupled_cell_gives_the_pressure_of_Debye_and_Hückel(double gamma, double kappa, int n)
    {
        double u = Derivative(x => CellFreeEnergy(gamma * x, kappa, n));
        double p = (u - Derivative(x => CellFreeEnergy(gamma, kappa * x, n))) / 3;
        double q = Math.Sqrt((kappa * kappa) + (3 * gamma));
        double expected = (-gamma * q / 6) + (kappa * kappa * (q - kappa) / 9);

        LimitResult limit = Quoted(Row(gamma, new(Potential.Ewald, kappa), n, u, p));

        Assert.Equal(expected, limit.Pressure!.Value, 1e-3 * Math.Abs(p - expected));
        Assert.InRange(limit.PressureErr!.Value, 1e-9, 2 * Math.Abs(p - expected));
    }

    // The harmonic f of a cell is the mean of Σ ln ω over its waves, so two cells tell the shift without any chain.
    [Theory]
    [InlineData(MatterState.Bcc, 0.3)]
    [InlineData(MatterState.Bcc, 1)]
    [InlineData(MatterState.Bcc, 3)]
    [InlineData(MatterState.Bcc, 4.4)]
    [InlineData(MatterState.Fcc, 1)]
    [InlineData(MatterState.Fcc, 5)]
    [InlineData(MatterState.Fcc, 10)]
    public void A_cold_crystal_has_the_shift_of_its_phonons_within_the_allowance(MatterState state, double kappa)
    {
        Lattice lattice = Lattice.Of(state)!;
        var plasma = new Plasma(Potential.Ewald, kappa);
        var series = new SeriesKey(1e5 / plasma.Stiffness, plasma, state);
        var (small, large) = ((int)lattice.Ions(3), (int)lattice.Ions(5));
        double byKappa = Derivative(x => Harmonic(lattice, kappa * x, 3) - Harmonic(lattice, kappa * x, 5));
        double expected = ((1.5 / large) - (1.5 / small) - byKappa) / 3;

        Assert.Equal(
            expected,
            PressureShift.Of(series, small) - PressureShift.Of(series, large),
            PressureShift.OfLongWaves(series) * ((1.0 / small) - (1.0 / large)));
    }

    [Fact]
    public void A_lattice_that_is_unstable_when_cold_has_no_limit_of_the_pressure()
    {
        var key = new PointKey(2e4, 250, new(Potential.Ewald, 5), MatterState.Bcc);

        Assert.Null(Quoted(new LimitRow(key, -51_180, 0.01) { Pressure = -1150, PressureErr = 0.01 }).Pressure);
    }

    [Fact]
    public void Without_screening_it_is_a_third_of_u_and_there_is_no_pair_part()
    {
        LimitResult limit = Quoted(Row(1, Potential.Ewald, 1000, -0.572, null));

        Assert.Equal(
            (limit.U / 3, limit.UErr / 3, null, null),
            (limit.Pressure, limit.PressureErr, limit.UPair, limit.PressurePair));
    }

    [Fact]
    public void A_table_of_screened_energies_has_a_pair_energy_but_no_pressure()
    {
        LimitResult limit = Quoted(Row(50, new(Potential.Ewald, 2), 1000, -62.258, null));

        Assert.Equal(
            (limit.U + 68.75, null, null, null), (limit.UPair, limit.Pressure, limit.PressureErr, limit.PressurePair));
    }

    [Fact]
    public void The_pair_parts_of_a_limit_are_those_of_the_exact_fractions()
    {
        var plasma = new Plasma(Potential.Ewald, 2, new((1, 2), (8, 1)));
        LimitResult limit = Quoted(Row(10, plasma, 100, -15, -2));

        Assert.Equal(plasma.PairEnergy(limit.U, 10, 300)!.Value, limit.UPair!.Value, 1e-9);
        Assert.Equal(
            15 / 4.0 * Math.Pow(10 / 3.0, 5 / 3.0) / (34 / 3.0), (limit.PressurePair - limit.Pressure)!.Value, 1e-9);
    }

    [Fact]
    public void Sizes_that_disagree_about_the_pressure_widen_its_error()
    {
        var plasma = new Plasma(Potential.Ewald, 2);
        LimitResult limit = Quoted(Row(50, plasma, 100_000, -62.258, -8.7), Row(50, plasma, 120_000, -62.258, -8.8));

        Assert.InRange(limit.PressureErr!.Value, 0.04, 0.08);
    }

    private static LimitRow Row(double gamma, Plasma plasma, int n, double u, double? p) =>
        new(new(gamma, n, plasma), u, 1e-9) { Pressure = p, PressureErr = p is null ? null : 1e-9 };

    private static LimitResult Quoted(params LimitRow[] rows) => LimitAnalysis.Fit(rows).Single(limit => limit.Quote);

    private static double Derivative(Func<double, double> ofFactor) =>
        (ofFactor(1 + Nudge) - ofFactor(1 - Nudge)) / (2 * Nudge);

    // The random-phase approximation, summed wave by wave and image by image.
    private static double CellFreeEnergy(double gamma, double kappa, int n)
    {
        const int reach = 24;
        double side = Math.Cbrt(4 * Math.PI * n / 3), unit = 2 * Math.PI / side, images = 0, waves = 0;
        foreach (var (x, y, z) in Cube(-reach, reach))
        {
            if (Math.Sqrt((x * x) + (y * y) + (z * z)) is not (> 0 and <= reach and var r))
                continue;
            double a = 3 * gamma / (Math.Pow(unit * r, 2) + (kappa * kappa));
            images += Math.Exp(-kappa * side * r) / (side * r);
            waves += Math.Log(1 + a) - a;
        }

        double tail = -3 * gamma * gamma / (2 * Math.PI * unit * reach);
        return (gamma / 2 * (images - kappa - (3 / (n * kappa * kappa)))) + (waves / (2 * n)) + tail;
    }

    private static double Harmonic(Lattice lattice, double kappa, int cells)
    {
        var phonons = new Phonons(lattice, kappa);

        // The cube −π < k ≤ π holds whole zones, and is the same in each octant.
        return Cube(0, cells).Where(m => !IsReciprocal(m)).Sum(m =>
        {
            int[] steps = [m.X, m.Y, m.Z];
            double squares = phonons.DynamicalMatrix([.. steps.Select(i => Math.PI * i / cells)]).Determinant();
            return Math.Pow(2, steps.Count(i => i % cells > 0)) * Math.Log(squares) / 2;
        }) / Math.Pow(2 * cells, 3);

        // Such a wave moves the crystal as a whole.
        bool IsReciprocal((int X, int Y, int Z) m) => (m.X % cells, m.Y % cells, m.Z % cells) == (0, 0, 0)
            && lattice.Basis.All(site => ((m.X * site.X) + (m.Y * site.Y) + (m.Z * site.Z)) % (2 * cells) == 0);
    }

    private static IEnumerable<(int X, int Y, int Z)> Cube(int first, int last)
    {
        var steps = Enumerable.Range(first, last - first + 1);
        return from x in steps from y in steps from z in steps select (x, y, z);
    }
}

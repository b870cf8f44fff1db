using AkkaOcp.Physics;
using AkkaOcp.Sweeps.Physical;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Planning.Input;
using static AkkaOcp.Sweeps.Tests.Planning.Typed;

namespace AkkaOcp.Sweeps.Tests.Planning;

public class PhysicalTests
{
    [Theory]
    [InlineData("2e4/cm3", 2e4)]
    [InlineData("2e4 cm^-3", 2e4)]
    [InlineData("2e4cm⁻³", 2e4)]
    [InlineData("2e10 1/m³", 2e4)]
    [InlineData("20/mm3", 2e4)]
    public void A_number_density_may_be_spelt_in_many_ways(string text, double expected) =>
        Assert.Equal(expected, Quantity.NumberDensity.Read(text), 1e-9);

    [Theory]
    [InlineData("5e6", 5e6)]
    [InlineData("1eV", 11604.518)]
    [InlineData("1e3meV", 11604.518)]
    [InlineData("1e-6 MeV", 11604.518)]
    [InlineData("2kev", 2.3209036e7)]
    public void A_temperature_is_in_kelvins_or_electronvolts(string text, double expected) =>
        Assert.Equal(1, Quantity.Temperature.Read(text) / expected, 1e-7);

    [Theory]
    [InlineData("number_density=2e4", "1e4/cm3")]
    [InlineData("temperature=3mev", "0.03eV")]
    [InlineData("temperature=-3", "positive")]
    [InlineData("screening_length=2kg", "0.5mm")]
    [InlineData("ion_mass=88", "88u")]
    [InlineData("n=100 temperature=1e7 mixture=C:1", "--density")]
    [InlineData("n=100 temperature=1e7 density=1e6", "--mass-fractions")]
    [InlineData("n=100 temperature=1e7 density=1e6 ion_charge=3", "--ion-mass")]
    [InlineData("n=100 temperature=1e7 density=1e6 mixture=C:1 gamma=3", "--gamma")]
    [InlineData("n=100 temperature=1 density=1e6 mixture=C:1", "Check their units")]
    [InlineData("n=100 gamma=3 kappa=tf", "density")]
    [InlineData("n=100 gamma=3 mixture=C:1 mass_fractions=C:1", "either")]
    [InlineData("gamma=1:10", "1:200:20")]
    [InlineData("gamma=1:10:1", "at least 2")]
    public void A_wrong_unit_or_a_missing_part_is_refused_with_an_example(string flags, string named) =>
        AssertRefused(() => Request(flags), named);

    // By hand: Γ = 2.275e5 Z^(5/3) (ρ Z/A)^(1/3)/T, and κ = 0.185 Z^(1/3)/√(v_F/c), with
    // p_F = 1.0088 (ρ₆ Z/A)^(1/3) mc.
    [Fact]
    public void A_white_dwarf_s_carbon_has_its_coupling_and_screening()
    {
        PointPlan plan = Request("n=100 density=2e6 temperature=1e7 mass_fractions=C12:1 kappa=tf")[0].Plan;

        Assert.Equal(1, plan.Key.Gamma / (2.275e5 * Math.Pow(6, 5 / 3.0) * 100 / 1e7), 2e-4);
        Assert.Equal(0.1850 * Math.Cbrt(6) * Math.Pow(1 + Math.Pow(1.0088, -2), 0.25), plan.Settings.Kappa, 2e-4);
        Assert.Equal(Potential.Ewald, plan.Settings.Potential);
    }

    [Fact]
    public void Mass_fractions_become_fractions_by_number() => Assert.Equal(
        0.3 / 12 / (0.3 / 12 + 0.7 / 15.99491),
        Request("n=100 gamma=1 mass_fractions=O16:0.7,C12:0.3")[0].Plan.Settings.Mixture!.Species[0].Fraction,
        1e-10);

    [Fact]
    public void Every_list_takes_a_range()
    {
        SettingValues values = Values("gamma=1:100:3,7 n=100:400:3 kappa=0:1:3 temperature=1kK:4kK:3");

        Assert.Equal([1, 10, 100, 7], values.Get(Settings.Gamma)!);
        Assert.Equal([100, 200, 400], values.Get(Settings.N)!);
        Assert.Equal([0, 0.5, 1], values.Get(Settings.Kappa)!);
        Assert.Equal([1000, 2000, 4000], values.Get(PhysicalSettings.Temperature)!);
    }

    [Fact]
    public void Conditions_that_give_one_coupling_are_run_once_with_a_note()
    {
        MergedPlan merged = PlanMerger.Merge(
            "a", Request("n=100 density=1e6,1e9 temperature=1e7,1e8 mixture=C:1"), null);

        Assert.Equal(3, merged.Plan.Points.Count);
        Assert.Contains("several conditions", Assert.Single(merged.Notes), StringComparison.Ordinal);
    }
}

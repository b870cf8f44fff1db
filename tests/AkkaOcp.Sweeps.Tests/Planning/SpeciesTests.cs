using AkkaOcp.Physics;
using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Sweeps.Tests.Planning;

public class SpeciesTests
{
    private const string CarbonOxygen = "6:0.5,8:0.5";

    [Theory]
    [InlineData("c12:1,o16:1", CarbonOxygen)]
    [InlineData("12C:50%, O-16 = 50%", CarbonOxygen)]
    [InlineData("¹²C:1,oxygen-16:1", CarbonOxygen)]
    [InlineData("C12:0.4,C13:0.1,8:0.5", CarbonOxygen)]
    [InlineData("C:0.5,O:0.5,Ne:0,p:0,neutron:0", CarbonOxygen)]
    [InlineData("C:1,C13:1e-30,O:1", CarbonOxygen)]
    [InlineData("-6:1,−8:1", CarbonOxygen)]
    [InlineData("D:1,T:1,He-4:2", "1:0.5,2:0.5")]
    [InlineData("prot:1,h2:1,alpha:2", "1:0.5,2:0.5")]
    [InlineData("P:1,N:1,p31:1,n14:1", "7:0.5,15:0.5")]
    [InlineData("1d0:1,1e1:1", "1:0.5,10:0.5")]
    [InlineData("CO:1,ni56:1", "27:0.5,28:0.5")]
    [InlineData("C12", "6:1")]
    public void Each_spelling_gives_the_mixture_without_a_word(string text, string spec)
    {
        SettingValues values = Read(Settings.OneMixture, text);
        Assert.Equal(spec, values.Get(Settings.OneMixture)!.Spec);
        Assert.Empty(values.Notes.Concat(values.Warnings));
    }

    [Theory]
    [InlineData("C:1,O:1,Ne:1e-99")]
    [InlineData("C:1e20,O:1e20,Ne:1e8")]
    [InlineData("C:1,O:1,Ne:1e-20,1:1e-20,2:1e-20,3:1e-20,4:1e-20,5:1e-20,7:1e-20,5000:1e-20")]
    public void A_trace_is_left_out_with_a_note(string text)
    {
        SettingValues values = Read(Settings.OneMixture, text);
        Assert.Equal(CarbonOxygen, values.Get(Settings.OneMixture)!.Spec);
        Assert.Matches("^--mixture: .*1e-12.*Ne", Assert.Single(values.Notes));
    }

    [Theory]
    [InlineData("1e-12")]
    [InlineData("1e-10")]
    [InlineData("9e-9")]
    public void A_formula_keeps_a_trace_that_no_cell_can_hold(string share)
    {
        string text = $"C:0.5,O:0.5,Ne:{share}";
        Mixture kept = Read(Settings.OneMixture, text).Get(Settings.OneMixture)!;
        Assert.Equal(1, kept.Species[2].Fraction / Values.Real(share), 1e-7);
        Assert.Equal(kept, ChargeSpecs.Mixture(kept.Spec));

        SettingValues run = Read(Settings.Mixture, text);
        Assert.Equal(CarbonOxygen, Assert.Single(run.Get(Settings.Mixture)!).Spec);
        Assert.Contains("1e-8", Assert.Single(run.Notes), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("p:0.9,He:0.1", "2:0.1,15:0.9", "phosphorus")]
    [InlineData("n:1,n:1,He:2", "2:0.5,7:0.5", "nitrogen")]
    [InlineData("neutron:5,C:1,O:1", CarbonOxygen, "no charge")]
    [InlineData("neut:5,C:1,O:1", CarbonOxygen, "no charge")]
    public void Nucleons_are_warned_about(string text, string spec, string warning)
    {
        SettingValues values = Read(Settings.Mixture, text);
        Assert.Equal(spec, Assert.Single(values.Get(Settings.Mixture)!).Spec);
        Assert.Contains(warning, Assert.Single(values.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("C:0,O:0", "No ion")]
    [InlineData("neutron:1", "No ion")]
    [InlineData("C:1,O:-1", "positive or 0")]
    [InlineData("C:1e308,O:1e308", "too large")]
    [InlineData("C:1,-8:1", "or all negative")]
    [InlineData("0:1,8:1", "not 0")]
    [InlineData("O2:1", "mass number 2")]
    [InlineData("C120:1", "mass number 120")]
    [InlineData("12Q:1", "no element")]
    [InlineData("C6+:1", "that charge alone")]
    public void What_is_no_mixture_is_refused(string text, string cause) =>
        Typed.AssertRefused(() => ChargeSpecs.Mixture(text), cause, "C:1,O:1");

    [Fact]
    public void Charges_by_type_are_numbers_or_species()
    {
        SettingValues values = Read(Settings.Charges, "CA=C12,Ca=20,3=p");
        Assert.Equal([6, 20, 15], values.Get(Settings.Charges)!.ByLabel!.Values);
        Assert.Contains("phosphorus", Assert.Single(values.Warnings), StringComparison.Ordinal);
        Typed.AssertRefused(() => ChargeSpecs.Charges("C=6,C=6"), "twice");
        Typed.AssertRefused(() => ChargeSpecs.Charges("1=6,2=-8"), "or all negative");
        Typed.AssertRefused(() => ChargeSpecs.Charges("1=6,2=neutron"), "not 0");
    }

    [Theory]
    [InlineData("C:0.365,O:0.621,Ne:0.013", "C 0.365, O 0.622, Ne 0.013")]
    [InlineData("Fe:3", "Fe")]
    [InlineData("2.5:1,4:1", "Z=2.5 0.5, Z=4 0.5")]
    [InlineData("50:1,3000:3", "Z=50 0.25, Z=3000 0.75")]
    [InlineData("1:1,1.0000001:1", "Z=1 0.5, Z=1.0000001 0.5")]
    [InlineData("H:0.9999,Fe:1e-4", "H 0.9999, Fe 0.0001")]
    [InlineData("H:1,Fe:2.5e-11", "H 1, Fe 2.5e-11")]
    [InlineData(
        "1:1,2:1,3:1,4:1,5:1,6:1,7:1,8:3", "H 0.1, He 0.1, Li 0.1, Be 0.1, B 0.1, C 0.1, N 0.1, O 0.3")]
    public void A_label_is_short_and_names_every_species(string text, string label) =>
        Assert.Equal(label, Species.Label(ChargeSpecs.Mixture(text)));

    [Fact]
    public void Masses_are_those_of_the_commonest_isotopes()
    {
        Assert.Equal([1.00783, 12, 15.99491, 55.93494, 238.05078], Species.Masses([1, 6, 8, 26, 92]));
        Assert.Equal([2, 5], Species.Masses([1, 2.5]));
        Assert.Equal([2.0141, 55.94214, 40], [Elements.Mass(1, 2), Elements.Mass(28, 56), Elements.Mass(12, 40)]);
        Assert.All(Enumerable.Range(1, 100), z =>
        {
            int a = (int)Math.Round(Elements.Mass(z));
            Assert.Equal(new Nuclide(z, a), Nuclide.Named($"{Elements.Symbol(z)}{a}"));
            Assert.True(new Nuclide(z, a).Exists);
        });
    }

    private static SettingValues Read(Setting setting, string text)
    {
        var values = new SettingValues("the command");
        values.Add(setting, [text], setting.Flag);
        return values;
    }
}

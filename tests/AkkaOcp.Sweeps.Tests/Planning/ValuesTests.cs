using System.Globalization;
using AkkaOcp.Physics;
using AkkaOcp.Sweeps.Planning.Input;
using CsCheck;

namespace AkkaOcp.Sweeps.Tests.Planning;

public class ValuesTests
{
    [Theory]
    [InlineData("1000000", 1_000_000)]
    [InlineData("1e6", 1_000_000)]
    [InlineData("1_000_000", 1_000_000)]
    [InlineData(" 2.5E+3 ", 2500)]
    [InlineData("1.0D3", 1000)]
    [InlineData("100.0", 100)]
    [InlineData("5e9", 5_000_000_000)]
    [InlineData("9007199254740993", 9_007_199_254_740_993)]
    public void Counts_are_exact_in_every_spelling(string text, long count) =>
        Assert.Equal(count, Values.Count(text, "It", 0, long.MaxValue));

    [Fact]
    public void What_is_shown_reads_back_the_same()
    {
        Gen.Select(Gen.Long[0, 999], Gen.Int[0, 15], (digits, zeros) => digits * (long)Math.Pow(10, zeros))
            .Sample(count => Values.Count(Values.Show(count), "It", 0, long.MaxValue) == count,
                seed: "0000000000a1", threads: 1);
        Gen.Double[1e-8, 1e6].Sample(real => Values.Real(Values.Show(real)) == real, seed: "0000000000a2", threads: 1);
    }

    [Theory]
    [InlineData("gamma=-1", "positive", "\"-1\"")]
    [InlineData("gamma=0", "positive", "\"0\"")]
    [InlineData("gamma=nan", "not a number", "\"nan\"")]
    [InlineData("gamma=1e999", "not a number", "\"1e999\"")]
    [InlineData("gamma=1e7", "between", "1e7")]
    [InlineData("gamma=0,5", "ambiguous", "\"0,5\"")]
    [InlineData("gamma=1,05", "ambiguous", "\"1,05\"")]
    [InlineData("gamma=1,,2", "not a number", "\"1,,2\"")]
    [InlineData("n=1", "at least 2", "\"1\"")]
    [InlineData("n=1,000", "ambiguous", "\"1,000\"")]
    [InlineData("n=100,000", "ambiguous", "\"100,000\"")]
    [InlineData("n=1,500", "read as a list", "\"1,500\"")]
    [InlineData("n=10.000", "ambiguous", "\"10.000\"")]
    [InlineData("n=100.5", "whole number", "\"100.5\"")]
    [InlineData("n=1e12", "at most 1e8", "\"1e12\"")]
    [InlineData("n=1e40", "at most 1e8", "\"1e40\"")]
    [InlineData("moves=1,000,000", "ambiguous", "\"1,000,000\"")]
    [InlineData("moves=0", "at least 1", "\"0\"")]
    [InlineData("seed=1e-40", "whole number", "1e-40")]
    [InlineData("warmup=atuo", "auto", "\"atuo\"")]
    [InlineData("acceptance=50", "between 0 and 1", "\"50\"")]
    [InlineData("potential=ewlad", "Did you mean ewald?", "\"ewlad\"")]
    [InlineData("engine=1", "auto, direct, mesh", "\"1\"")]
    [InlineData("max_time=90", "unit", "\"90\"")]
    [InlineData("max_time=0s", "above zero", "\"0s\"")]
    [InlineData("max_time=12:30", "unit", "\"12:30\"")]
    [InlineData("seed=1 seed=2", "twice", "seed")]
    public void A_refusal_names_the_cause_and_the_value(string line, string cause, string value) =>
        Typed.AssertRefused(() => Typed.Values(line), cause, value);

    [Theory]
    [InlineData("90s", 90)]
    [InlineData("30m", 1800)]
    [InlineData("12H", 43_200)]
    [InlineData("1.5h", 5400)]
    [InlineData("1h30m", 5400)]
    [InlineData("2 days", 172_800)]
    [InlineData("01:30:05", 5405)]
    public void Times_have_units(string text, double seconds) =>
        Assert.Equal(seconds, Values.Duration(text).TotalSeconds);

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public void The_locale_changes_nothing(string locale)
    {
        CultureInfo.CurrentCulture = new CultureInfo(locale);
        SettingValues values = Typed.Values("gamma=0.5,1.25 potential=EWALD engine=DIRECT start=TILED max_time=2MIN");

        Assert.Equal([0.5, 1.25], values.Get(Settings.Gamma)!);
        Assert.Equal([Potential.Ewald], values.Get(Settings.Potential)!);
        Assert.Equal("direct", Values.Show(values.Get(Settings.Engine)));
        Assert.Equal("tiled", Values.Show(values.Get(Settings.Start)!.Kind));
        Assert.Equal(TimeSpan.FromMinutes(2), values.Get(Settings.MaxTime));
    }

    [Theory]
    [InlineData("gama", "gamma")]
    [InlineData("mvoes", "moves")]
    [InlineData("blockmoves", "block_moves")]
    [InlineData("warm_up", "warmup")]
    [InlineData("replica", "replicas")]
    [InlineData("target", "target_error")]
    [InlineData("viscosity", null)]
    [InlineData("x", null)]
    public void A_misspelt_word_gets_the_nearest_known_one(string typed, string? meant) => Assert.Equal(
        meant is null ? null : $" Did you mean {meant}?",
        Spelling.Hint(typed, Settings.All.Select(known => known.Key)));
}

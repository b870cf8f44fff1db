using AkkaOcp.Files.Tables;
using AkkaOcp.Files.Tests.Text;
using AkkaOcp.Physics;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Analysis;

namespace AkkaOcp.Files.Tests.Tables;

public class FitTableTests
{
    private const string Plain = "gamma,n,u,u_err\n0.5,100,-0.57682,0.00021\n0.5,1000,-0.57201,0.00015\n";

    private static readonly LimitRow[] Expected =
        [new(new(0.5, 100, Potential.Aaep), -0.57682, 0.00021), new(new(0.5, 1000, Potential.Aaep), -0.57201, 0.00015)];

    [Theory]
    [InlineData(Plain)]
    [InlineData("Gamma;N;U;U_ERR\n0,5;100;-0,57682;0,00021\n0,5;1,00E+03;-0,57201;1.5E-4")]
    [InlineData("gamma,n,u,u_err\n\"0,5\",100,\"-0,57682\",\"0,00021\"\n\"0,5\",1000,\"-0,57201\",\"0,00015\"")]
    [InlineData("Γ\tN\tnote\tu\tu err\n0.5\t100\t\t-0.57682\t0.00021\n0.5\t1 000\ta b\t-0.57201\t0.00015")]
    [InlineData("gamma\tn\tu\t\tu_err\n0.5\t100\t-0.57682\t0.00021\n0.5\t\t1000\t-0.57201\t0.00015")]
    [InlineData("#  gamma   n   u   u_err\n  5.0D-1  1.0d2  −0.57682  2.1D-4\n" +
        "# a remark\n  .5\t1e3  −5.7201D-1  1.5D-4 ")]
    [InlineData("u against gamma and n\n\n gamma , n , u , u_err ,\n,,,,\n" +
        "0.5, 100, -0.57682, 0.00021,\n\n0.5,1000,-0.57201,0.00015\n\n")]
    [InlineData("sep=;\n\"My runs\";;\nu;n;gamma\n-0,57682(21);100;0,5\n-5,7201(15)e-1;1000;0,5")]
    [InlineData("gamma n u\n0.5 100 -0.57682 (21)\n0.5 1000 -0.57201 ± 0.00015")]
    [InlineData("| gamma | n | u |\n|---|---|---|\n| 0.5 | 100 | −0.57682(21) |\n| 0.5 | 1000 | -0.57201(0.00015) |")]
    [InlineData("gamma,n,u,u_err\n0.5,100,-0.57682,0.00021\ngamma,n,u,u_err\n0.5,1000,-0.57201,0.00015")]
    [InlineData("gamma,n,u (kT),u_err [k_B T]\n0.5,100,-0.57682,0.00021\n0.5,1000,-0.57201,0.00015")]
    [InlineData("gamma n u (k T) u_err acc\n0.5 100 -0.57682 0.00021 0.5\n0.5 1000 -0.57201 0.00015 0.5")]
    [InlineData("gamma n U / NkT u err\n0.5 100 -0.57682 0.00021\n0.5 1000 -0.57201 0.00015 # slow")]
    [InlineData("run id  gamma  n  u  err\n7 0.5 100 -0.57682 0.00021\n8 0.5 1000 -0.57201 0.00015")]
    [InlineData("  gamma n u u_err\n0 0.5 100 -0.57682 0.00021\n1 0.5 1000 -0.57201 0.00015")]
    [InlineData("\tgamma\tn\tu\tnote\n0\t0.5\t100\t-0.57682(21)\t\n1\t0.5\t1000\t-0.57201(15)\t")]
    [InlineData("gamma n u err acc\n0.5 100 -0.57682 +- 0.00021 0.5\n0.5 1000 -0.57201 +/- 0.00015 0.5")]
    [InlineData("# gamma, n, u\n0.5 100 (-5.7682 ± 0.0021) x 10^-1\n0.5 10³ −(5.7201 ± 0.0015)×10⁻¹")]
    [InlineData("gamma,n,u,u_err,u (eV)\n-,ions,kT,kT,eV\n0.5,100,-0.57682,±0.00021,1\n0.5,1000,-0.57201,0.00015,1")]
    [InlineData("gamma,n,u\n0.5,100,-0.57682(21)\n\nn,u ± err,gamma\n1000,-0.57201 +- 1.5e-4,0.5\nThat is all.")]
    [InlineData("Our runs:\n\n```\n| $\\Gamma$ | **N** | `u` |\n|:-:|--:|-|\n| 0.5 | 100 | **-0.57682(21)** |\n" +
        "| 0.5 | 1000 | -0.57201 &plusmn; 0.00015 |\n```\n\n\"All made 10 million moves, 2 each.")]
    [InlineData("""
        \begin{table}\caption{$u$ against $\Gamma$ \& $N$}
        \begin{tabular}{@{}rrr@{}} \toprule
        \multicolumn{1}{c}{$\Gamma$} & {$N$} & $U/(Nk_\mathrm{B}T)$ \\ \cmidrule(lr){1-3}
        % 0.5 & 50 & $-0.58(1)$ \\
        0.5 & $10^{2}$ &
          $(-5.7682 \pm 0.0021) \times 10^{-1}$ \\[2pt] 0.5 & 1\,000 & \num{-0.57201(15)}
        \\ \bottomrule
        \end{tabular}\end{table}
        """)]
    public void Every_way_of_writing_it_gives_the_same_rows(string text)
    {
        FitTable table = FitTable.Parse(text, "t.csv", null);
        Assert.Equal(Expected, table.Rows);
        Assert.Empty(table.Warnings);
    }

    [Theory]
    [InlineData("u")]
    [InlineData("−u")]
    [InlineData("−U/N")]
    [InlineData("$-U/(NkT)$")]
    public void A_table_of_minus_u_is_turned_with_a_warning(string header)
    {
        FitTable table = FitTable.Parse($"gamma,n,{header}\n0.5,100,0.57682(21)\n0.5,1000,0.57201(15)", "t.csv", null);
        Assert.Equal(Expected, table.Rows);
        Assert.Contains("−u", Assert.Single(table.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Plain + "0.5,1e4,,", "lack of an energy or its error: line 4")]
    [InlineData(Plain + "0.5,1e4,nan,nan", "lack of an energy")]
    [InlineData(Plain + "0.5,1e4,-0.57,-NaN", "lack of an energy")]
    [InlineData(Plain + "0.5,1e4,nan +- nan", "lack of an energy")]
    [InlineData(Plain + "0.5,1e4,—,#DIV/0!", "lack of an energy")]
    [InlineData(Plain + "\n0.5,100,-0.5", "lack of an energy or its error: line 5")]
    [InlineData("gamma n u\n0.5 100 -0.57682(21)\n0.5 1e4\n0.5 1000 -0.57201(15)", "lack of an energy")]
    [InlineData(Plain + "0.5,∞,-0.5714,0.0001", "N = ∞")]
    [InlineData(Plain + "0.50,1e3,−5.72010e-1,1.5e-4", "repeat an earlier row: line 4")]
    [InlineData(Plain + Plain, "repeat an earlier row: line 5, 6")]
    [InlineData("gamma n u err run time\n0.5 100 -0.57682 0.00021 9\n0.5 1000 -0.57201 0.00015 9", "6 words")]
    [InlineData("Γ & N & u \\\\\n\\multirow{2}{*}{0.5} & 100 & -0.57682(21) \\\\\n & 1000 & -0.57201(15)", "above")]
    [InlineData("gamma|n|u\n0.5|100|-0.57682(21)\n0.5|1000|-0.57201(15)\n\ngamma|n|cv\n0.5|9|-1(1)", "Another table")]
    public void What_is_left_out_or_assumed_is_warned_about(string text, string warning)
    {
        FitTable table = FitTable.Parse(text, "t.csv", null);
        Assert.Equal(Expected, table.Rows);
        Assert.Contains(warning, Assert.Single(table.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_mixture_is_read_as_its_flag_is() => Assert.Contains(
        "phosphorus",
        Assert.Single(FitTable.Parse("gamma n u mixture\n1 100 -0.57(1) p:1\n1 200 -0.57(1) p:1", "t", null).Warnings));

    [Fact]
    public void Two_runs_of_one_point_both_count()
    {
        FitTable table = FitTable.Parse(Plain + "0.5,1000,-0.57222,0.00015", "t.csv", null);
        Assert.Equal([.. Expected, Expected[1] with { U = -0.57222 }], table.Rows);
        Assert.Contains("independent runs: line 4", Assert.Single(table.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("0,5 100 -0,57682 0,00021\n0,5 1000 -0,57201 0,00015", "gamma,n,u,u_err")]
    [InlineData("G,size,E,sd,se\n0.5,100,-0.57682,1,0.00021\n0.5,1000,-0.57201,1,0.00015", "1,2,3,5")]
    [InlineData("gamma n u block sd err\n0.5 100 -0.57682 1 0.00021\n0.5 1000 -0.57201 1 0.00015", "gamma,n,u,_,err")]
    [InlineData("gamma n u err acc\n0.5 100 -0.57682 0.00021 0.5\n0.5 1000 -0.57201 0.00015", "1,2,3,4")]
    [InlineData("gamma,n,u (eV)\n0.5,100,-0.57682(21)\n0.5,1000,-0.57201(15)", "1,2,3")]
    [InlineData("gamma,n,u,err (%)\n0.5,100,-0.57682(21),4\n0.5,1000,-0.57201(15),3", "1,2,3")]
    [InlineData("gamma,n,u,err\n0.5,100,-0.57682(21),4\n0.5,1000,-0.57201(15),3", "1,2,3")]
    [InlineData("gamma,n,u\n,,1e-3\n0.5,100,-0.57682(21)\n0.5,1000,-0.57201(15)", "1,2,3")]
    [InlineData("| G | N | E |\n|--|--|--|\n| 0.5 | 100 | -0.57682(21) |\n| 0.5 | 1000 | -0.57201(15) |", "1,2,3")]
    public void A_doubtful_table_is_refused_until_the_columns_are_named(string text, string columns)
    {
        Assert.Contains("--columns", Assert.Throws<InputException>(() => FitTable.Parse(text, "t.csv", null)).Message);
        Assert.Equal(Expected, FitTable.Parse(text, "t.csv", null, new(columns)).Rows);
    }

    [Fact]
    public void The_potential_selects_rows_or_labels_them()
    {
        const string Both = "potential,gamma,n,u\nAAEP,1,100,-0.5(1)\newald,1,200,-0.6(1)";
        Assert.Equal(
            [Potential.Aaep, Potential.Ewald], FitTable.Parse(Both, "t.csv", null).Rows.Select(x => x.Key.Potential));
        Assert.Equal(200, Assert.Single(FitTable.Parse(Both, "t.csv", Potential.Ewald).Rows).N);
        Assert.All(
            FitTable.Parse(Plain, "t.csv", Potential.Ewald).Rows, x => Assert.Equal(Potential.Ewald, x.Key.Potential));
    }

    [Theory]
    [InlineData("", "no header line")]
    [InlineData("gamma,n,energy\n1,100,-0.5", "no header line")]
    [InlineData("gamma,n,u,u_err\n", "no row")]
    [InlineData("gamma,n,u,U\n1,100,-0.5,1", "line 1: Two columns")]
    [InlineData("gamma,n,u\n1,100,-0.5", "line 2: The energy has no error")]
    [InlineData(Plain + "0,5,100,-0,5,0,1", "line 4: The header has 4 cells, and this row 7")]
    [InlineData(Plain + "Ewald\n0.5,100,-0.5,0.1", "line 4: This line is neither a row nor a header")]
    [InlineData(Plain + "0.5,100,-5.77 ± 0.02e-1", "line 4: \"-5.77 ± 0.02e-1\" is ambiguous")]
    [InlineData(Plain + "0.5,\"1,000\",-0.5,0.1", "line 4: N = \"1,000\" is ambiguous")]
    [InlineData("gamma;n;u\n0,5;10.000;-0,5(1)", "line 2: N = \"10.000\" is ambiguous")]
    [InlineData("gamma;n;u\n1.000;100;-0,5(1)", "ambiguous")]
    [InlineData(Plain + "0.5,100.5,-0.5,0.1", "line 4: N must be a whole number")]
    [InlineData(Plain + ",100,-0.5,0.1", "line 4: The cell for gamma is empty")]
    [InlineData(Plain + "-1,100,-0.5,0.1", "line 4: Γ must be positive")]
    [InlineData(Plain + "0.5,100,abc,0.1", "line 4: \"abc\" is not a number")]
    [InlineData(Plain + "0.5,100,(0.5),0.1", "line 4: \"(0.5)\" is not a number")]
    [InlineData(Plain + "0.5,100,-0.5,0", "line 4: u_err must be positive")]
    [InlineData(Plain + "0.5,1e4,0.5714,0.0001", "line 4: u = 0.5714 is positive")]
    public void A_mistake_is_named_with_its_line(string text, string message) => Assert.Contains(
        message, Assert.Throws<InputException>(() => FitTable.Parse(text, "t.csv", null)).Message);

    [Theory]
    [InlineData(Plain + "0.5,1e4,-0.57144,0.00021\n0.5,1e5,-0.57149,0.00034\n")]
    [InlineData("Title\n# Γ N u\n1 100 −0.57682(21)\n1 1e3 −0.57201(15)\n1 1e4 −0.57144(21)\n")]
    [InlineData("$\\Gamma$ & N & u (kT) \\\\ \\hline\n1 & 10^2 & $-0.57682 \\pm 0.00021$ \\\\\n & 1e3 & -0.57201(15)")]
    public void A_damaged_table_is_fitted_or_refused(string sample) => Mutations.AssertReadOrRefused(
        sample, reader => LimitAnalysis.Fit(FitTable.Parse(reader.ReadToEnd(), "t.csv", null).Rows), copies: 2000);
}

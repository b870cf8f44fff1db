using System.Globalization;
using System.Text.Json;
using AkkaOcp.Files.Results;
using AkkaOcp.Files.Tests.Text;
using AkkaOcp.Sweeps;
using CsvHelper;

namespace AkkaOcp.Files.Tests.Results;

public class ResultFilesTests(WrittenSweep sweep) : IClassFixture<WrittenSweep>
{
    [Theory]
    [InlineData("points", "gamma n potential complete moves warmup_moves blocks u u_err block_sd tau_sweeps pressure "
        + "pressure_err cv cv_err acceptance mean_ns drift checksum engine seconds nodes warnings")]
    [InlineData("limits", "gamma potential model u u_err u_err_scaled b exponent chi2 dof excluded_n warnings")]
    public void A_table_has_the_fields_and_numbers_of_the_json(string name, string promised)
    {
        var items = JsonElement.Parse(File.ReadAllText(sweep.PathOf("results.json"))).GetProperty(name);
        string[][] rows = Table(name);

        Assert.Equal(promised.Split(' '), rows[0][..promised.Split(' ').Length]);
        Assert.Equal(items.GetArrayLength(), rows.Length - 1);
        foreach (var (item, row) in items.EnumerateArray().Zip(rows[1..]))
        {
            Assert.Equal(item.EnumerateObject().Select(field => field.Name), rows[0]);
            Assert.Equal(item.GetProperty("u").ToString(), row[rows[0].IndexOf("u")]);
        }
    }

    [Fact]
    public void The_blocks_average_to_u_with_the_short_one_last()
    {
        string[][] rows = Table("blocks");

        Assert.Equal(
            ["gamma", "n", "potential", "replica", "block", "moves", "u", "state", "kappa", "mixture"], rows[0]);
        Assert.Equal(["0.1", "16", "aaep", "0", "2", "4000"], rows[3][..6]);
        Assert.Equal(
            sweep.Results.Points[0].U!.Value, rows[1..4].Sum(row => Real(row[5]) * Real(row[6])) / 20_000, 1e-15);

        static double Real(string text) => double.Parse(text, CultureInfo.InvariantCulture);
    }

    [Fact]
    public void Text_that_looks_like_a_formula_stays_text()
    {
        string[][] rows = Table("points");

        Assert.Equal("'=1+1; b, \"c\"", rows[1][rows[0].IndexOf("nodes")]);
    }

    [Fact]
    public void Results_read_back_as_they_were_written() =>
        Assert.Equal(ResultsJson.Write(sweep.Results), ResultsJson.Write(ResultsJson.Read(sweep.Folder)));

    [Fact]
    public void What_is_not_a_number_is_null() =>
        Assert.Equal("[\n  null,\n  null\n]", ResultsJson.Write<double?[]>([double.NaN, double.PositiveInfinity]));

    [Fact]
    public void Damaged_results_are_read_or_refused() => Mutations.AssertReadOrRefused(
        ResultsJson.Write(sweep.Results with { Points = [sweep.Results.Points[0]], Limits = [] }),
        reader => ResultsJson.Parse(reader.ReadToEnd(), "results.json"),
        copies: 1500);

    [Theory]
    [InlineData("""{"format": 2}""", "newer")]
    [InlineData("""{"format": 1, "name": "a", "points": [null]}""", "damaged")]
    [InlineData("""{"format": 1, "name": "\ud800", "points": []}""", "damaged")]
    [InlineData("[]", "damaged")]
    public void Results_of_another_kind_are_refused(string text, string word) =>
        Assert.Contains(
            word, Assert.Throws<InputException>(() => ResultsJson.Parse(text, "x")).Message, StringComparison.Ordinal);

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_nothing_else()
    {
        string path = sweep.PathOf("limits.csv"), before = File.ReadAllText(path);

        Assert.Throws<IOException>(() => AtomicFile.Write(path, writer =>
        {
            writer.Write("half");
            writer.Flush();
            Assert.All(
                Directory.GetFileSystemEntries(sweep.Folder), x => Assert.True(ResultFiles.Owns(Path.GetFileName(x))));
            throw new IOException();
        }));

        Assert.Equal(before, File.ReadAllText(path));
        Assert.Empty(Directory.GetFiles(sweep.Folder, "*.partial"));
    }

    private string[][] Table(string name)
    {
        using var parser = new CsvParser(File.OpenText(sweep.PathOf(name + ".csv")), CultureInfo.InvariantCulture);
        List<string[]> rows = [];
        while (parser.Read())
            rows.Add(parser.Record!);
        return [.. rows];
    }
}

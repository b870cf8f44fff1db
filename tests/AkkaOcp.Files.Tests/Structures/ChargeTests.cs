using System.Globalization;
using AkkaOcp.Files.Structures;
using AkkaOcp.Physics;
using AkkaOcp.Sweeps.Planning.Input;
using static AkkaOcp.Files.Tests.Structures.StructureSamples;

namespace AkkaOcp.Files.Tests.Structures;

/// <summary>
/// Four ions with the charges 6, 8, 8 and 6. In a row's pattern {i} is the ion's number and {r} its position, and
/// a|b is a for the charge 6 and b for 8.
/// </summary>
public class ChargeTests
{
    private const string Bond = "1 bonds\n";

    private static readonly double[] Expected = [6, 8, 8, 6];

    private static readonly string[] Places = ["2.7 3.3 5.5", "4.8 1.1 3.5", "1.1 5.1 0.7", "5.7 0.5 1.8"];

    [Theory]
    [InlineData("", "{i} 1 1|2 {r}", Bond)]
    [InlineData("", "{i} 1 1|2 {r} 0 0 0", Bond)]
    [InlineData("", "{i} {i} 1|2 {r}", "")]
    [InlineData("", "{i} 0 1|2 {r}", "")]
    [InlineData("", "{i} 1|2 1|2 {r}", "")]
    [InlineData("", "{i} 1|2 6|8 {r}", "")]
    [InlineData("", "{i} 1|2 1.0 {r}", "")]
    [InlineData("", "{i} 1 1|2 0.0 {r}", "")]
    [InlineData("", "{i} 1|2 1.0 1.0 {r}", "")]
    [InlineData("", "{i} 1|2 0 1.0 {r}", "")]
    [InlineData("# atomic", "{i}.0 1.0|2.0 {r}", "")]
    public void The_type_is_found_where_no_style_is_named(string hint, string row, string header) =>
        AssertCharges(Data(row, hint, header), "1=6,2=8");

    [Theory]
    [InlineData("{i} 1 1|2 {r}", "molecular")]
    [InlineData("{i} 2|1 1|2 {r}", "molecular")]
    [InlineData("{i} 1|2 1 {r}", "charge")]
    [InlineData("{i} 1|2 1 1.0 {r}", "sphere")]
    public void A_type_that_may_be_either_column_needs_the_style(string row, string style)
    {
        Assert.Equal(4, Read(Data(row)).Ions.Count);
        AssertRefused(() => With(Data(row), "1=6,2=8"), "column 2 or 3", "--atom-style");
        AssertRefused(() => With(Data(row), "file"), "column 2 or 3", "--atom-style");
        AssertCharges(Data(row, $"# {style}"), "1=6,2=8");
    }

    [Theory]
    [InlineData("{i} 1 1|2 {r}", Bond)]
    [InlineData("{i} 1|2 0.5 6|8 {r}", "")]
    public void Neither_a_type_nor_a_density_passes_for_a_charge(string row, string header) =>
        AssertRefused(() => With(Data(row, "", header), "file"), "No column holds the charge");

    [Theory]
    [InlineData("1=6,2=8")]
    [InlineData("C=6,O=8")]
    [InlineData("1=6,o=8,Ne=10")]
    [InlineData("12C=C,O-16=O")]
    public void An_atom_answers_to_each_of_its_names(string charges)
    {
        const string Labels = "\nAtom Type Labels\n\n1 C\n2 O\n";
        string[] files =
        [
            Dump("id type element x y z", "{i} 1|2 C|O {r}"),
            Dump("id typelabel x y z type", "{i} C|O {r} 1|2"),
            Xyz("species:S:1:pos:R:3:type:I:1", "C|O {r} 1|2"),
            Xyz("species:S:1:Z:I:1:pos:R:3:type:I:1", "C|O 2|1 {r} 1|2"),
            Data("{i} 1|2 {r}", "# atomic", sections: Labels),
            Data("{i} C|O {r}", "# atomic", sections: Labels + "\nMasses\n\nC 12\nO 16\n"),
            Data("{i} 1|2 {r}") + Labels,
            Data("{i} 1|2 {r}", sections: "\nMasses\n\n1 12.011 # C\n2 15.999 # O\n"),
        ];
        Assert.All(files, file => Assert.Equal(["C", "O", "O", "C"], AssertCharges(file, charges).Labels));
    }

    [Fact]
    public void Names_that_disagree_are_refused()
    {
        string dump = Dump("id type element x y z", "{i} 1|2 C|O {r}");
        AssertRefused(() => With(dump, "1=6,2=8,C=4"), "line 10", "both \"1\" and \"C\"");
        AssertRefused(() => With(dump, "C=6"), "line 11", "none for \"2\" or \"O\"");
        AssertRefused(
            () => With(Data("{i} 1|2 {r}", sections: "\nAtom Type Labels\n\n1 C\n2 C\n"), "C=6"), "repeats");
    }

    [Fact]
    public void Elements_that_were_never_set_are_warned_about() => Assert.Contains(
        "names O, which no atom is called",
        Assert.Single(With(Dump("id type element x y z", "{i} 1|2 C {r}"), "C=6,O=8").Warnings));

    [Theory]
    [InlineData("CA|Ca", "CA=6,Ca=8")]
    [InlineData("C|O", "c=6,o=8")]
    [InlineData("C12|o16", "C=6,16O=8")]
    [InlineData("C12|C13", "12C=6,C-13=8")]
    [InlineData("D|T", "H2=6,H3=8")]
    [InlineData("\"C\"|\"O\"", "C=6,O=8")]
    public void Labels_are_matched_as_closely_as_the_file_needs(string labels, string charges)
    {
        AssertCharges(Xyz("species:S:1:pos:R:3", labels + " {r}"), charges);
        AssertCharges(Xyz(null, labels + " {r} 0.5"), charges);
    }

    [Fact]
    public void Labels_that_differ_by_case_never_merge()
    {
        string file = Xyz(null, "CA|Ca {r}");
        AssertRefused(() => With(file, "Ca=20"), "none for \"CA\"", "letter case");
        AssertRefused(() => With(file, "ca=20"), "letter case");
        Assert.Contains("several species", Assert.Single(Read(file).Warnings));
    }

    [Theory]
    [InlineData("6|8 6.0|8.0")]
    [InlineData("6|8 0")]
    [InlineData("0.0 6|8")]
    public void Two_columns_of_charges_are_read_if_they_agree_or_one_is_unset(string cells) =>
        AssertCharges(Xyz("pos:R:3:charge:R:1:initial_charges:R:1", "{r} " + cells), "file");

    [Fact]
    public void Otherwise_the_refusal_says_how_to_choose()
    {
        string xyz = Xyz("species:S:1:pos:R:3:charge:R:1:initial_charges:R:1", "C|O {r} 1.0 6|8");
        AssertRefused(() => With(xyz, "file"), "column charge", "initial_charges", "--columns species,x,y,z,_,q.");
        Assert.Equal(Expected, With(xyz, "file", "species,x,y,z,_,q").Charges!.Z);
        AssertCharges(xyz, "C=6,O=8");
        AssertRefused(() => With(xyz, "file", "species,x,y,z,q,q"), "two charges");
        AssertRefused(() => With(Dump("id q x y z charge", "{i} 6|8 {r} 1"), "file"), "--columns id,q,x,y,z,");
    }

    [Fact]
    public void Charges_of_one_sign_act_as_their_magnitudes()
    {
        string file = Dump("id type q x y z", "{i} 1|2 -3000|-5000 {r}");
        Assert.All([With(file, "file").Charges!, With(file, "1=-3000,2=-5000").Charges!], charges =>
        {
            Assert.Equal("3000:0.5,5000:0.5", charges.Mixture.Spec);
            Assert.Equal([0, 3, 1, 2], charges.Order);
            Assert.Equal(-3000, charges.Z[0]);
        });
    }

    [Theory]
    [InlineData("-6|8", "line 4", "or all negative")]
    [InlineData("6|0", "line 4", "is 0")]
    [InlineData("6|8,5", "line 4", "decimal points")]
    public void Charges_that_make_no_plasma_are_refused(string cells, string line, string cause) =>
        AssertRefused(() => With(Xyz(null, "H {r} " + cells), "file", "species,x,y,z,q"), line, cause);

    [Fact]
    public void A_last_charge_that_may_be_cut_is_warned_about()
    {
        string file = Xyz("pos:R:3:q:R:1", "{r} 60|80")[..^2];
        Assert.Contains("no line end", Assert.Single(With(file, "file").Warnings));
    }

    [Theory]
    [InlineData("C:1,O:1", "1 12 # C\n2 15.99491 # O\n")]
    [InlineData("1:1,2.5:1", "1 2\n2 5\n")]
    public void An_export_has_real_masses_and_reads_back_with_its_keys(string spec, string masses)
    {
        const string Keys = "gamma=10 potential=ewald kappa=2";
        Configuration ions = Read(Xyz(null, "H {r}")).Ions;
        var charges = FileCharges.Of(ChargeSpecs.Mixture(spec), ions.Count);
        using StringWriter data = new() { NewLine = "\n" }, xyz = new();
        StructureWriter.WriteLammpsData(data, ions, Keys, charges);
        StructureWriter.WriteXyz(xyz, ions, Keys, charges: charges);

        Assert.Contains(masses, data.ToString(), StringComparison.Ordinal);
        Assert.All([With(data.ToString(), "file"), With(xyz.ToString(), "file")], read =>
        {
            Assert.Equal(charges.Z, read.Charges!.Z);
            Assert.Equal(new(10, 2, Potential.Ewald), read.Stated);
        });
    }

    [Theory]
    [InlineData("file")]
    [InlineData("C=6,O=8")]
    public void Mutated_files_with_charges_are_read_or_refused(string charges) => Text.Mutations.AssertReadOrRefused(
        Data("{i} 1|2 6|8 {r}", sections: "\nAtom Type Labels\n\n1 C\n2 O\n\nMasses\n\n1 12 # C\n2 16 # O\n"),
        text => StructureFile.Read(text, "ions", new() { Charges = ChargeSpecs.Charges(charges) }),
        copies: 1000);

    private static string Rows(string pattern) => string.Concat(Places.Select((at, ion) =>
        string.Join(' ', pattern.Split(' ').Select(cell => cell.Split('|')[Expected[ion] == 6 ? 0 : ^1]))
            .Replace("{i}", (ion + 1).ToString(CultureInfo.InvariantCulture)).Replace("{r}", at) + "\n"));

    private static string Xyz(string? properties, string row) =>
        $"4\nLattice=\"6 6 6\"{(properties is null ? "" : " Properties=" + properties)}\n{Rows(row)}";

    private static string Dump(string columns, string row) =>
        "ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n4\nITEM: BOX BOUNDS pp pp pp\n0 6\n0 6\n0 6\n"
        + $"ITEM: ATOMS {columns}\n{Rows(row)}";

    private static string Data(string row, string hint = "", string header = "", string sections = "") =>
        $"ions\n\n4 atoms\n2 atom types\n{header}0 6 xlo xhi\n0 6 ylo yhi\n0 6 zlo zhi\n{sections}"
        + $"\nAtoms {hint}\n\n{Rows(row)}";

    private static LoadedStructure With(string text, string charges, string? columns = null) => StructureFile.Read(
        new StringReader(text), "ions",
        new() { Charges = ChargeSpecs.Charges(charges), Columns = columns is null ? null : new(columns) });

    private static FileCharges AssertCharges(string text, string charges)
    {
        LoadedStructure read = With(text, charges);
        Assert.Equal(Expected, read.Charges!.Z);
        Assert.Empty(read.Warnings);
        return read.Charges;
    }
}

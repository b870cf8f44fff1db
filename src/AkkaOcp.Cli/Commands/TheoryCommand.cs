using System.CommandLine;
using AkkaOcp.Cli.CommandLine;
using AkkaOcp.Cli.Display;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Planning.Input;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Cli.Commands;

/// <summary><c>ocp theory</c>: what four theories give for u.</summary>
internal sealed class TheoryCommand() : OcpCommand(
    "theory", "Print u by Debye-Hückel theory, Ortner's series, HNC and the Potekhin-Chabrier fit.", [Gamma],
    "ocp theory --gamma 0.01,0.1,1,10,100")
{
    private static readonly Setting<double[]?> Gamma =
        Setting.List("gamma", "LIST", "Coupling parameters Γ.", Settings.ReadGamma);

    private static readonly (string Field, string Heading, Func<double, Prediction> At)[] Theories =
    [
        ("debye_huckel", "Debye-Hückel", Prediction.DebyeHuckel),
        ("series", "series", Prediction.Series),
        ("hnc", "HNC", Prediction.Hnc),
        ("potekhin_chabrier", "Potekhin-Chabrier", Prediction.Fit),
    ];

    protected override Task<ExitCode> ExecuteAsync(ParseResult parsed, SettingValues flags)
    {
        double[] gammas = flags.Get(Gamma) ?? throw new InputException("Give the couplings, as in --gamma 0.1,1,10.");
        Prediction[][] values =
            [.. gammas.AsParallel().AsOrdered().Select(gamma => Theories.Select(theory => theory.At(gamma)).ToArray())];

        Print(parsed, new { Rows = gammas.Zip(values, Row), Note = PotekhinChabrier.Credit }, () =>
        {
            var table = new TextTable([">Γ", .. Theories.Select(theory => theory.Heading)]);
            foreach (var (gamma, row) in gammas.Zip(values))
                table.Add([Notation.Number(gamma), .. row.Select(value => Notation.Rounded(value.U, 8))]);
            table.Print();
            Terminal.Print(PotekhinChabrier.Credit);
            foreach (string reason in values.SelectMany(row => row).Select(x => x.Reason).OfType<string>().Distinct())
                Terminal.Say(reason);
        });
        return Task.FromResult(ExitCode.Done);
    }

    private static Dictionary<string, object?> Row(double gamma, Prediction[] values)
    {
        var fields = Theories.Zip(values, (theory, value) => (theory.Field, value.U, value.Reason)).ToList();
        Dictionary<string, object?> row = new() { ["gamma"] = gamma };
        fields.ForEach(x => row[x.Field] = x.U);
        row["reasons"] = fields.Where(x => x.U is null).ToDictionary(x => x.Field, x => x.Reason);
        return row;
    }
}

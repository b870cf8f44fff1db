using System.CommandLine;
using System.Globalization;
using AkkaOcp.Cli.CommandLine;
using AkkaOcp.Cli.Display;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Potentials;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Planning.Input;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Cli.Commands;

/// <summary><c>ocp madelung</c>: the paper's tables of Madelung constants.</summary>
internal sealed class MadelungCommand() : OcpCommand(
    "madelung", "Compute the Madelung constant of a cubic lattice.", [Kind, Cells, Interaction, Settings.OneKappa],
    "ocp madelung --lattice bcc --cells 1,3,4,8,17,37,79,171,369",
    "ocp madelung --lattice fcc --cells 4 --potential ewald")
{
    private static readonly Setting<Lattice?> Kind = Setting.One<Lattice?>(
        "lattice", "bcc|fcc|sc", "Body-centred, face-centred or simple cubic.",
        text => Values.Choice<LatticeName>(text) switch
        {
            LatticeName.Bcc => Lattice.Bcc,
            LatticeName.Fcc => Lattice.Fcc,
            _ => Lattice.SimpleCubic,
        });

    private static readonly Setting<int[]?> Cells = Setting.List(
        "cells", "LIST", "Cubic unit cells along a side of the box.",
        text => (int)Values.Count(text, "The number of cells a side", 1, Madelung.MostCells));

    private static readonly Setting<Potential?> Interaction = Setting.One<Potential?>(
        "potential", "aaep|ewald", "The interaction. Default: aaep.", text => Values.Choice<Potential>(text));

    private enum LatticeName
    {
        Bcc,
        Fcc,
        Sc,
    }

    protected override Task<ExitCode> ExecuteAsync(ParseResult parsed, SettingValues flags)
    {
        if (flags.Get(Kind) is not { } lattice || flags.Get(Cells) is not { } sizes)
            throw new InputException($"\"ocp madelung\" needs --lattice and --cells, as in \"{Examples[0]}\".");
        Plasma plasma = PlasmaRequest.Of(flags.Get(Interaction), flags.Get(Settings.OneKappa), null);
        double exact = Madelung.Ewald(lattice, kappa: plasma.Kappa);
        Row[] rows = [.. sizes.Select(cells =>
        {
            long inSphere = Madelung.SitesInSphere(lattice, cells);
            double constant = Madelung.Of(lattice, cells, plasma);
            long n = lattice.Ions(cells);
            return new Row(cells, n, inSphere - n, constant, 100 * (constant / exact - 1));
        })];

        Print(parsed, new { Lattice = lattice.Name, plasma.Potential, Exact = exact, Rows = rows, plasma.Kappa }, () =>
        {
            var table = new TextTable(">cells", ">N", ">N_s − N", ">M", ">difference, %");
            foreach (Row row in rows)
            {
                table.Add(
                    Notation.Count(row.Cells), row.N.ToString(CultureInfo.InvariantCulture),
                    Notation.Fixed(row.NsMinusN, 0), Notation.Fixed(row.Madelung, 10),
                    Notation.Fixed(row.DifferencePercent, 5));
            }

            table.Print();
            Terminal.Print($"The infinite {lattice.Name} lattice has M = {Notation.Fixed(exact, 12)}.");
        });
        return Task.FromResult(ExitCode.Done);
    }

    private sealed record Row(int Cells, long N, long NsMinusN, double Madelung, double DifferencePercent);
}

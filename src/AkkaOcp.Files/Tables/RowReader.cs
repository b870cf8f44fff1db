using AkkaOcp.Physics;
using AkkaOcp.Physics.Model;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Planning.Input;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Files.Tables;

/// <summary>Reads the rows below one header, from the top down.</summary>
internal sealed class RowReader(
    TableHeader header, TableLayout layout, TableNumbers numbers, Potential label, TableWarnings warnings)
{
    // An error rounded to one digit may be off by this factor.
    private const double Rounding = 1.5;

    private double? _gammaAbove;

    /// <summary>How many cells a row has, up to its last number, if none is missing.</summary>
    public int CellsWithNumbers { get; init; }

    /// <summary>Null for a row without a result, as an unfinished run leaves.</summary>
    public LimitRow? Read(TableRow row)
    {
        int filled = Array.FindLastIndex(row.Cells, cell => cell.Length > 0) + 1;
        if (filled > header.Count && !header.IsGiven)
        {
            throw new InputException($"The header has {header.Count} cells, and this row {filled}. " + (
                layout.Separator == ',' ? "With decimal commas, separate the columns by semicolons. Else add the "
                    + "missing names, or give --columns."
                : TableHeader.Remedy));
        }

        double? gamma = Gamma(row);
        if (TableNumbers.IsInfinite(row[header.N]))
            return LeftOut("Rows left out as limits, with N = ∞", row);
        if (Energy(row) is not var (u, error))
            return LeftOut("Rows left out for lack of an energy or its error", row);

        if (layout.Separator == ' ' && filled < CellsWithNumbers && !header.IsGiven)
        {
            throw new InputException(
                $"This row has {filled} cells and others have {CellsWithNumbers}, and spaces do not show which is " +
                "missing. Write nan in its place, or give --columns to read every row from the left.");
        }

        MatterState? state = StateIn<MatterState>(row[header.States.Asked]);
        if (!StateAnalysis.IsAsAsked(state, StateIn<FoundState>(row[header.States.Found])))
            return LeftOut("Rows left out because the cell did not keep its state", row);

        var series = new SeriesKey(gamma ?? throw Empty("gamma"), PlasmaOf(row), state);
        return new(new(series, numbers.Size(Needed(row, header.N, "n"))), u, error);
    }

    // A column of that name may hold other things, such as "done".
    private static T? StateIn<T>(string cell)
        where T : struct, Enum => cell.All(char.IsLetter) && Enum.TryParse(cell, true, out T state) ? state : null;

    private static string Needed(TableRow row, int column, string name) =>
        row[column] is { Length: > 0 } cell ? cell : throw Empty(name);

    private static InputException Empty(string name) => new($"The cell for {name} is empty.");

    private Plasma PlasmaOf(TableRow row)
    {
        string screening = row[header.Plasma.Kappa], charges = row[header.Plasma.Mixture];
        double kappa = TableNumbers.IsNumber(screening) ? ChargeSpecs.Kappa(numbers.WithPoint(screening)) : 0;
        var species = new SettingValues("the table");
        if (charges.Contains(':'))
            species.Add(Settings.OneMixture, [charges], "The mixture");
        foreach (string remark in species.Warnings.Concat(species.Notes))
            warnings.Add(remark);
        return new(
            kappa > 0 ? Potential.Ewald
                : header.Potential < 0 ? label
                : Values.Choice<Potential>(Needed(row, header.Potential, "potential")),
            kappa,
            species.Get(Settings.OneMixture));
    }

    private LimitRow? LeftOut(string why, TableRow row)
    {
        warnings.Add(why, row.Line);
        return null;
    }

    /// <summary>A typeset table prints Γ once for all its rows.</summary>
    private double? Gamma(TableRow row)
    {
        string cell = row[header.Gamma];
        if (cell.Length > 0 || !layout.IsTypeset)
            return _gammaAbove = TableNumbers.IsMissing(cell) ? null : Settings.ReadGamma(numbers.WithPoint(cell));
        warnings.Add("An empty Γ is read as that of the row above", row.Line);
        return _gammaAbove;
    }

    private (double U, double Error)? Energy(TableRow row)
    {
        if (TableNumbers.IsMissing(row[header.U]))
            return null;

        (double u, double? within) = numbers.WithError(row[header.U]);
        string cell = row[header.Error].TrimStart('±', ' ');
        double? error = TableNumbers.IsMissing(cell) ? within : Values.Real(numbers.WithPoint(cell));
        if (!header.IsGiven && error > 0 && (error > Rounding * within || within > Rounding * error))
        {
            throw new InputException(
                $"The energy {Values.Quote(row[header.U])} has another error than the column says, {cell}. " +
                TableHeader.Remedy);
        }

        return error switch
        {
            null when header.Error < 0 => throw new InputException(
                "The energy has no error. Add a column u_err, name it with --columns, or write -0.57194(15)."),
            null => null,
            > 0 and { } positive => (u, positive),
            _ => throw new InputException($"u_err must be positive, not {Values.Show(error)}: it weights the fit."),
        };
    }
}

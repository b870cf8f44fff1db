using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Files.Tables;

/// <summary>Where a table holds what, counted from 0. A column that it lacks is −1.</summary>
internal sealed record TableHeader(int Count, int Gamma, int N, int U, int Error, int Potential)
{
    public const string Remedy = "Say which columns to read with --columns, as in --columns gamma,n,u,_,u_err.";

    /// <summary>Whether the energy's column is headed −u.</summary>
    public bool IsNegated { get; init; }

    /// <summary>The columns of the state asked for and of the state found, as points.csv has them.</summary>
    public (int Asked, int Found) States { get; init; } = (-1, -1);

    /// <summary>Those of the screening and of the charges.</summary>
    public (int Kappa, int Mixture) Plasma { get; init; } = (-1, -1);

    /// <summary>Whether the user has named the columns. Then more may follow, and no line is a header.</summary>
    public bool IsGiven { get; init; }

    /// <summary>The columns that are read.</summary>
    public IEnumerable<int> Used => new[] { Gamma, N, U, Error, Potential }.Where(column => column >= 0);

    public static bool IsHeader(string[] cells) => cells.Select(cell => ColumnName.Of(cell).Meaning).ToHashSet()
        .IsSupersetOf([Meaning.Gamma, Meaning.N, Meaning.U]);

    /// <summary>The columns of cells that are a header.</summary>
    public static TableHeader Of(string[] cells)
    {
        ColumnName[] names = [.. cells.Select(ColumnName.Of)];
        int Place(Meaning meaning)
        {
            int[] places = [.. Enumerable.Range(0, names.Length).Where(place => names[place].Meaning == meaning)
                .GroupBy(place => names[place].Match).MinBy(group => group.Key) ?? Enumerable.Empty<int>()];
            return places switch
            {
                [] => -1,
                [int only] when names[only].Match == NameMatch.OtherUnit => throw OtherUnit(cells[only]),
                [int only] => only,
                _ => throw new InputException(
                    $"Two columns mean the same: {Values.Quote(cells[places[0]])} and " +
                    $"{Values.Quote(cells[places[1]])}. {Remedy}"),
            };
        }

        int u = Place(Meaning.U);
        return new(
            cells.Length, Place(Meaning.Gamma), Place(Meaning.N), u, Place(Meaning.Error), Place(Meaning.Potential))
        {
            States = (Place(Meaning.State), Place(Meaning.StateFound)),
            Plasma = (Place(Meaning.Kappa), Place(Meaning.Mixture)),
            IsNegated = cells[u].TrimStart('*', '_').StartsWith('-'),
        };
    }

    public static TableHeader Given(ColumnList list)
    {
        string[] names = [.. list.Names("gamma", "n", "u", "u_err").Select(TableMarkup.Plain)];
        return IsHeader(names)
            ? Of(names) with { IsGiven = true }
            : throw new InputException(
                $"--columns {Values.Quote(list.Text)} must name gamma, n and u. Name the columns from the left, as " +
                "in gamma,n,u,_,u_err, or give the numbers of these four, as in 1,2,3,5.");
    }

    public static InputException OtherUnit(string cell) => new(
        $"{Values.Quote(cell)} has a unit or a factor that ocp cannot convert. It needs plain numbers, and " +
        "u = U/(NkT). If the column holds those, name the columns with --columns, as in --columns gamma,n,u,u_err.");
}

using System.Text.RegularExpressions;

namespace AkkaOcp.Files.Tables;

internal enum Meaning
{
    Other,
    Gamma,
    N,
    U,
    Error,
    Potential,
    State,
    StateFound,
    Kappa,
    Mixture,
}

/// <summary>Of two columns with one meaning, the one whose name matches better is read.</summary>
internal enum NameMatch
{
    Exact,
    Synonym,
    OtherUnit,
}

/// <summary>What the name of a column means.</summary>
internal readonly partial record struct ColumnName(Meaning Meaning, NameMatch Match)
{
    private const string PerIonInKT = @"(?:/\(?n?(?:kb?t)?\)?)*";

    // Longer cells are text.
    private const int LongestName = 100;

    public static ColumnName Of(string cell)
    {
        string name = cell.Length > LongestName ? "" : Bare(cell);
        if (Exact(name) is not Meaning.Other and var exact)
            return new(exact, NameMatch.Exact);
        if (Synonym(name) is not Meaning.Other and var synonym)
            return new(synonym, NameMatch.Synonym);
        return NameAndUnit().Match(name) is { Success: true } parts
            && Synonym(parts.Groups["name"].Value) is not Meaning.Other and var meaning
            ? new(meaning, IsPlainUnit(parts.Groups["unit"].Value) ? NameMatch.Synonym : NameMatch.OtherUnit)
            : default;
    }

    /// <summary>Whether a unit, or a note in its place, leaves the numbers as they are.</summary>
    public static bool IsPlainUnit(string unit) => Bare(unit).Trim('(', ')', '[', ']') is var bare
        && (PlainUnit().IsMatch(bare) || Synonym(bare) != Meaning.Other && bare is not ("γ" or "gamma" or "n"));

    private static string Bare(string cell) => Decoration().Replace(cell.ToLowerInvariant(), "");

    private static Meaning Exact(string name) => name switch
    {
        "gamma" or "γ" => Meaning.Gamma,
        "n" => Meaning.N,
        "u" or "u/nkt" or "u/(nkt)" => Meaning.U,
        "uerr" or "uerror" or "err" or "error" => Meaning.Error,
        "potential" => Meaning.Potential,
        "state" => Meaning.State,
        "statefound" => Meaning.StateFound,
        "kappa" or "κ" => Meaning.Kappa,
        "mixture" => Meaning.Mixture,
        _ => Meaning.Other,
    };

    // σ and "std" are left out: the paper's σ is the spread of its blocks, and not the error of their mean.
    private static Meaning Synonym(string name) => name switch
    {
        _ when Exact(name) is not Meaning.Other and var exact => exact,
        "coupling" or "couplingparameter" or "couplingγ" => Meaning.Gamma,
        "ions" or "nions" or "particles" or "nparticles" or "natoms" or "numberofions" => Meaning.N,
        _ when Energy().IsMatch(name) => Meaning.U,
        _ when EnergyError().IsMatch(name) => Meaning.Error,
        _ when name.Split('±') is [string u, string error] && Energy().IsMatch(u)
            && (error is "" or "σ" || EnergyError().IsMatch(error)) => Meaning.U,
        _ => Meaning.Other,
    };

    [GeneratedRegex(@"[\s_\-.\\*<>⟨⟩]")]
    private static partial Regex Decoration();

    [GeneratedRegex($"^(?:mean|energy|β)?u(?:mean|exc?)?{PerIonInKT}$")]
    private static partial Regex Energy();

    [GeneratedRegex(
        $@"^(?:[dδ]u|u?(?:std|standard|stat)?err(?:or)?(?:bar)?(?:(?:of)?u|\(u\))?|u?uncertainty|sem|±){PerIonInKT}$")]
    private static partial Regex EnergyError();

    [GeneratedRegex(@"^(?<name>.+?)(?:\((?<unit>[^()]*)\)|\[(?<unit>.*)\]|(?:,|in)(?<unit>n?kb?t)|(?<unit>[×/].+))$")]
    private static partial Regex NameAndUnit();

    [GeneratedRegex(
        "^(?:(?:in)?(?:unitsof)?n?kb?t(?:units)?(?:/n|(?:/|per)(?:ion|particle))?|per(?:ion|particle)|1?σ?|count|mean|"
        + "none|dimensionless|reduced)$")]
    private static partial Regex PlainUnit();
}

using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Files.Structures;

/// <summary>Finds each atom's entry in --charges, by any of the names that the file has for it.</summary>
internal static class LabelledCharges
{
    public static double[] Of(Frame frame, IReadOnlyDictionary<string, double> given, LineReader lines)
    {
        Atom[] firsts = [.. frame.Atoms.DistinctBy(atom => atom.Kind)];
        ILookup<string, string> spellings = firsts.SelectMany(atom => atom.Kind.Names).Distinct()
            .ToLookup(name => name, StringComparer.OrdinalIgnoreCase);
        Dictionary<AtomKind, string[]> keys = firsts.ToDictionary(
            atom => atom.Kind, atom => KeysOf(atom, given, spellings, lines));

        // A dump's elements are all C unless they were set, so a name that no atom has may mean that two were merged.
        string[] unused = [.. given.Keys.Except(keys.Values.SelectMany(used => used))];
        if (unused.Length > 0 && keys.Values.DistinctBy(used => used[0]).Count() < keys.Count)
        {
            frame.Warnings.Add(
                $"--charges names {string.Join(", ", unused)}, which no atom is called, and unlike atoms share one "
                + "entry. Check the file's names, or give the charges by type.");
        }

        return [.. frame.Atoms.Select(atom => given[keys[atom.Kind][0]])];
    }

    private static string[] KeysOf(
        Atom atom, IReadOnlyDictionary<string, double> given, ILookup<string, string> spellings, LineReader lines)
    {
        IReadOnlyList<string> names = atom.Kind.Names;
        if (names.Count == 0)
        {
            throw lines.Refuse(
                atom.Line,
                "No column holds the type. Name it with --columns, as in type,x,y,z, or give --charges file.");
        }

        // A name of which the file has two spellings, such as CA and Ca, needs an entry for each.
        string[] keys = [.. names.Where(given.ContainsKey)];
        string[] free = [.. names.Where(name => spellings[name].Count() == 1)];
        if (keys.Length == 0)
            keys = [.. given.Keys.Where(key => free.Any(name => IsSpelling(key, name)))];
        if (keys.Length == 0)
            keys = [.. given.Keys.Where(key => free.Any(name => Species.Agree(key, name)))];
        if (keys.Length == 0)
        {
            string? twin = names.SelectMany(name => spellings[name]).Except(names).FirstOrDefault();
            throw lines.Refuse(
                atom.Line,
                $"--charges gives none for {string.Join(" or ", names.Select(Values.Quote))}. "
                + (twin is null ? "" : $"The file also has {Values.Quote(twin)}, so letter case counts. ")
                + $"Add it, as in {names[0]}=6.");
        }

        return Array.Find(keys, key => given[key] != given[keys[0]]) is not { } rival ? keys : throw lines.Refuse(
            atom.Line,
            $"This atom is both {Values.Quote(keys[0])} and {Values.Quote(rival)}, to which --charges gives "
            + $"{Values.Show(given[keys[0]])} and {Values.Show(given[rival])}. Keep one of the two, or name one column "
            + "of species with --columns.");
    }

    // NumPy writes the type 1 as 1.0.
    private static bool IsSpelling(string key, string name) =>
        key.Equals(name.Trim('"'), StringComparison.OrdinalIgnoreCase)
        || (LineReader.TryFinite(key, out double one) && LineReader.TryFinite(name, out double other) && one == other);
}

using AkkaOcp.Physics;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Files.Structures;

/// <summary>The charge Z and the name of each ion of a configuration.</summary>
internal sealed record FileCharges(IReadOnlyList<double> Z, IReadOnlyList<string> Labels, Mixture Mixture)
{
    /// <summary>The ions by rising charge, as a chain numbers them.</summary>
    public int[] Order => [.. Enumerable.Range(0, Z.Count).OrderBy(ion => Z[ion])];

    /// <summary>Those of a chain's ions.</summary>
    public static FileCharges Of(Mixture mixture, int n)
    {
        double[] z =
            [.. mixture.Species.Zip(mixture.Counts(n)).SelectMany(x => Enumerable.Repeat(x.First.Z, x.Second))];
        return new(z, [.. z.Select(Species.Symbol)], mixture);
    }

    /// <summary>Those of a file's atoms.</summary>
    public static FileCharges Of(IReadOnlyList<Atom> atoms, ChargeChoice choice, LineReader lines)
    {
        IReadOnlyDictionary<string, double>? byLabel = choice.ByLabel;
        double Charge(Atom atom) => (byLabel, atom) switch
        {
            (null, { Charge: null }) => throw lines.Refuse(
                atom.Line,
                "No column holds the charge. Give it by type, as in --charges 1=6,2=8 or C=6,O=8, or name the column "
                + "q with --columns."),
            (null, { Charge: > 0 and var charge }) => charge,
            (null, _) => throw lines.Refuse(
                atom.Line,
                $"The charge is {Values.Show(atom.Charge)}, and all must be positive. Give them by type instead, as "
                + "in --charges 1=6,2=8."),
            (_, { Label: null }) => throw lines.Refuse(
                atom.Line,
                "No column holds the type. Name it with --columns, as in type,x,y,z, or give --charges file."),
            _ => byLabel.TryGetValue(atom.Label, out double charge) ? charge : throw lines.Refuse(
                atom.Line, $"--charges gives none for {Values.Quote(atom.Label)}. Add it, as in {atom.Label}=6."),
        };

        double[] z = [.. atoms.Select(Charge)];
        try
        {
            // A number names a type, and other programs want an element.
            return new(
                z,
                [.. atoms.Zip(z, (atom, its) =>
                    atom.Label is [var first, ..] && char.IsLetter(first) ? atom.Label : Species.Symbol(its))],
                ChargeSpecs.Checked([.. z.CountBy(charge => charge).Select(x => (x.Key, (double)x.Value))]));
        }
        catch (InputException e)
        {
            throw new InputException(
                $"{lines.Path}: {e.Message} Give fewer or closer ones, as in --charges 1=6,2=8.", e);
        }
    }

    /// <summary>A copy of the ions in that <see cref="Order"/>.</summary>
    public Configuration Sorted(Configuration ions)
    {
        var sorted = new Configuration(ions.Count);
        foreach (var (place, ion) in Order.Index())
            sorted[place] = ions[ion];
        return sorted;
    }
}

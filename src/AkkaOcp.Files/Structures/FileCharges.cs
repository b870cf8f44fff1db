using AkkaOcp.Physics;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Files.Structures;

/// <summary>The charge Z, with its sign, and the name of each ion of a configuration.</summary>
internal sealed record FileCharges(IReadOnlyList<double> Z, IReadOnlyList<string> Labels, Mixture Mixture)
{
    /// <summary>The ions by rising size of charge, as a chain numbers them.</summary>
    public int[] Order => [.. Enumerable.Range(0, Z.Count).OrderBy(ion => Math.Abs(Z[ion]))];

    /// <summary>Those of a chain's ions.</summary>
    public static FileCharges Of(Mixture mixture, int n)
    {
        double[] z =
            [.. mixture.Species.Zip(mixture.Counts(n)).SelectMany(x => Enumerable.Repeat(x.First.Z, x.Second))];
        return new(z, [.. z.Select(Species.Symbol)], mixture);
    }

    /// <summary>Those of a file's atoms.</summary>
    public static FileCharges Of(Frame frame, ChargeChoice choice, LineReader lines)
    {
        IReadOnlyDictionary<string, double>? byLabel = choice.ByLabel;
        if ((byLabel is null ? frame.ChargeDoubt : frame.KindDoubt) is var (line, problem))
            throw lines.Refuse(line, problem);
        double[] z = byLabel is null ? FromColumn(frame.Atoms, lines) : LabelledCharges.Of(frame, byLabel, lines);
        try
        {
            return new(
                z,
                [.. frame.Atoms.Zip(z, (atom, its) => atom.Kind.Element ?? Species.Symbol(its))],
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

    private static double[] FromColumn(List<Atom> atoms, LineReader lines)
    {
        const string Remedy = "Give them by type instead, as in --charges 1=6,2=8.";
        return [.. atoms.Select(atom => atom.Charge switch
        {
            null => throw lines.Refuse(
                atom.Line,
                "No column holds the charge. Give it by type, as in --charges 1=6,2=8 or C=6,O=8, or name the column "
                + "q with --columns."),
            0 => throw lines.Refuse(atom.Line, $"The charge is 0, and every ion needs one. {Remedy}"),
            { } charge when charge > 0 != atoms[0].Charge > 0 => throw lines.Refuse(
                atom.Line,
                $"The charge is {Values.Show(charge)}, and that of line {atoms[0].Line} is "
                + $"{Values.Show(atoms[0].Charge)}. All must be positive, or all negative. {Remedy}"),
            { } charge => charge,
        })];
    }
}

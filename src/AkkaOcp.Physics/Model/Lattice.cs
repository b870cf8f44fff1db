namespace AkkaOcp.Physics.Model;

/// <summary>A cubic lattice.</summary>
internal sealed class Lattice
{
    private Lattice(string name, params (int X, int Y, int Z)[] basis) => (Name, Basis) = (name, basis);

    public static Lattice SimpleCubic { get; } = new("sc", (0, 0, 0));

    public static Lattice Bcc { get; } = new("bcc", (0, 0, 0), (1, 1, 1));

    public static Lattice Fcc { get; } = new("fcc", (0, 0, 0), (0, 1, 1), (1, 0, 1), (1, 1, 0));

    public string Name { get; }

    /// <summary>The sites of the cubic unit cell, in half cell sides.</summary>
    public IReadOnlyList<(int X, int Y, int Z)> Basis { get; }

    /// <summary>The lattice of a crystal, and otherwise null.</summary>
    public static Lattice? Of(MatterState? state) => state switch
    {
        MatterState.Bcc => Bcc,
        MatterState.Fcc => Fcc,
        _ => null,
    };

    /// <summary>The ions in a cube of <paramref name="cells"/> unit cells a side.</summary>
    public long Ions(int cells) => (long)Basis.Count * cells * cells * cells;

    /// <summary>The most cells a side that hold no more than n ions.</summary>
    public int CellsWithin(long n)
    {
        int cells = (int)Math.Round(Math.Cbrt((double)n / Basis.Count));
        return Ions(cells) > n ? cells - 1 : cells;
    }

    public Configuration Fill(int cells)
    {
        var ions = new Configuration(checked((int)Ions(cells)));
        double half = 0.5 / cells;
        for (int ion = 0; ion < ions.Count; ion++)
        {
            var (cell, site) = Math.DivRem(ion, Basis.Count);
            ions[ion] = Position.FromFractions(
                half * (2 * (cell / cells / cells) + Basis[site].X),
                half * (2 * (cell / cells % cells) + Basis[site].Y),
                half * (2 * (cell % cells) + Basis[site].Z));
        }

        return ions;
    }
}

namespace AkkaOcp.Physics.Theory;

/// <summary>
/// g = f − f_OCP(Γ) of a mixture in one state. Each term is a product of moments of the charges times a function of Γ,
/// so it serves any number of species, and is smooth.
/// </summary>
internal sealed class MixingForm
{
    /// <summary>The Γ at which a crystal's functions of Γ are 1.</summary>
    public const double Scale = 200;

    /// <summary>A crystal's functions are the powers of Γ from this one up to the fourth.</summary>
    public const int LeastPower = -3;

    // Products of like factors come from the short-range order, whose cumulants go as powers of Γ.
    private MixingForm(MatterState state)
    {
        State = state;
        Terms =
        [
            .. from order in Enumerable.Range(2, state == MatterState.Fluid ? 5 : Blend.Order - 1)
               from moments in Partitions(order, order)
               let least = state == MatterState.Fluid ? 0 : order <= 4 ? 0 : order <= 6 ? 2 : 4
               let most = state == MatterState.Fluid
                   ? 15 - 2 * order
                   : (moments.Length > 1 ? order / 2 : 1) - LeastPower
               from shape in Enumerable.Range(least, most - least + 1)
               select (moments, shape),
        ];
    }

    public static MixingForm Fluid { get; } = new(MatterState.Fluid);

    public static MixingForm Bcc { get; } = new(MatterState.Bcc);

    public MatterState State { get; }

    /// <summary>Each has the orders of its moments, and the number of its function of Γ.</summary>
    public (int[] Moments, int Shape)[] Terms { get; }

    public int Shapes => State == MatterState.Fluid ? 12 : 5 - LeastPower;

    /// <summary>Debye and Hückel's limit, which fades at strong coupling.</summary>
    public Jet Known(Jet gamma, Blend ions) => State == MatterState.Fluid
        ? (1 - Math.Pow(ions.MeanSquare, 1.5)) / Math.Sqrt(3) * (gamma / (1 + gamma)).Pow(1.5)
        : 0;

    public Jet[] ShapesAt(Jet gamma)
    {
        if (State == MatterState.Fluid)
            return FluidForm.Shapes(gamma, Shapes);
        var powers = new Jet[Shapes];
        for (int k = 0; k < powers.Length; k++)
            powers[k] = k == 0 ? (gamma / Scale).Pow(LeastPower) : powers[k - 1] * gamma / Scale;
        return powers;
    }

    public double Product(int term, Blend ions)
    {
        double product = 1;
        foreach (int order in Terms[term].Moments)
            product *= ions.Moments[order];
        return product;
    }

    public Jet[] TermsAt(Jet gamma, Blend ions) => ShapesAt(gamma) is var shapes
        ? [.. Terms.Select((term, k) => Product(k, ions) * shapes[term.Shape])]
        : [];

    /// <summary>The first term is about 7 m₂ Γ/200 in the crystal, and m₂ √Γ/7 in the fluid.</summary>
    /// <param name="byFactor">What each further moment in a product multiplies them by.</param>
    /// <param name="byOrder">The same of each further power of q.</param>
    /// <param name="byShape">The same of each further function of Γ.</param>
    public double[] Priors(double byFactor, double byOrder, double byShape) => Array.ConvertAll(Terms, term =>
        Math.Pow(byFactor, term.Moments.Length - 1) * Math.Pow(byOrder, term.Moments.Sum() - 2)
        * (State == MatterState.Fluid ? 0.3 * Math.Pow(byShape, term.Shape)
            : term.Shape + LeastPower is > 1 and var power ? 7 * Math.Pow(0.3, power - 1)
            : 7 * Math.Pow(byShape / 2, 1 - term.Shape - LeastPower)));

    // Into falling parts of 2 or more.
    private static IEnumerable<int[]> Partitions(int sum, int most) => sum == 0 ? [[]] :
        from first in Enumerable.Range(2, Math.Max(0, Math.Min(sum, most) - 1)).Reverse()
        from rest in Partitions(sum - first, first)
        select (int[])[first, .. rest];
}

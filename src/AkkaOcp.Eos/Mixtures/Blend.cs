namespace AkkaOcp.Physics.Theory;

/// <summary>Rising charges with their fractions by number, as plain numbers that can be varied.</summary>
internal sealed class Blend
{
    /// <summary>The moments that the fits use, from the second up to this one.</summary>
    public const int Order = 8;

    /// <summary>So much of the ions, with a little to spare, counts as a trace.</summary>
    public const double Trace = 0.06;

    public Blend(double[] charges, IEnumerable<double> amounts)
    {
        (Charges, Fractions) = (charges, [.. amounts]);
        double total = Fractions.Sum();
        for (int j = 0; j < charges.Length; j++)
            Fractions[j] /= total;
        (MeanCharge, MeanCoupling) = (Mean(1), Mean(5 / 3.0));
        for (int j = 0; j < charges.Length; j++)
        {
            double q = charges[j] / MeanCharge - 1, power = Fractions[j] * q;
            for (int k = 2; k <= Order; k++)
                Moments[k] += power *= q;
        }
    }

    public static Blend Pure { get; } = new([1], [1]);

    public double[] Charges { get; }

    public double[] Fractions { get; }

    /// <summary>⟨Z⟩.</summary>
    public double MeanCharge { get; }

    /// <summary>⟨Z^(5/3)⟩, which is Γ/Γ_e.</summary>
    public double MeanCoupling { get; }

    /// <summary>m_k = ⟨qᵏ⟩, with q = Z/⟨Z⟩ − 1.</summary>
    public double[] Moments { get; } = new double[Order + 1];

    /// <summary>m₂.</summary>
    public double Spread => Moments[2];

    /// <summary>⟨z⟩² of the scaled charges.</summary>
    public double SquaredMean => Math.Pow(MeanCharge, 5 / 3.0) / MeanCoupling;

    /// <summary>⟨z²⟩.</summary>
    public double MeanSquare => SquaredMean * (1 + Spread);

    /// <summary>The largest charge over the least.</summary>
    public double Ratio => Charges[^1] / Charges[0];

    public static Blend Of(Mixture mixture) =>
        new([.. mixture.Species.Select(x => x.Z)], mixture.Species.Select(x => x.Fraction));

    /// <summary>⟨Z^power⟩.</summary>
    public double Mean(double power)
    {
        double sum = 0;
        for (int j = 0; j < Charges.Length; j++)
            sum += Fractions[j] * Math.Pow(Charges[j], power);
        return sum;
    }

    /// <summary>The coupling of one species alone, at the same density of electrons, over the mean one.</summary>
    public double Alone(int species) => Math.Pow(Charges[species], 5 / 3.0) / MeanCoupling;

    /// <summary>The share of the ions whose charge is more than so many times the least.</summary>
    public double Beyond(double ratio) => Fractions.Where((_, j) => Charges[j] > ratio * Charges[0] * (1 + 1e-9)).Sum();

    public Blend With(IEnumerable<double> amounts) => new(Charges, amounts);
}

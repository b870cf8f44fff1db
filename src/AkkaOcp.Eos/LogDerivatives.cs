namespace AkkaOcp.Physics.Theory;

/// <summary>A function of Γ with its first two derivatives by ln Γ.</summary>
internal readonly record struct LogDerivatives(double Value, double Slope, double Bend)
{
    // In ln Γ. Differences of fourth order then err by less than 1e-9 of a term.
    private const double Step = 2e-3;

    private static readonly double[] Factors = [.. Enumerable.Range(-2, 5).Select(steps => Math.Exp(steps * Step))];

    public static LogDerivatives Of(Func<double, double> function, double gamma)
    {
        Span<double> values = stackalloc double[Factors.Length];
        for (int i = 0; i < values.Length; i++)
            values[i] = function(gamma * Factors[i]);
        return From(values[0], values[1], values[2], values[3], values[4]);
    }

    public static LogDerivatives[] OfTerms(IFreeEnergyForm form, double gamma)
    {
        int count = form.Terms;
        Span<double> at = stackalloc double[Factors.Length * count];
        for (int i = 0; i < Factors.Length; i++)
            form.TermsAt(gamma * Factors[i], at.Slice(i * count, count));
        var terms = new LogDerivatives[count];
        for (int k = 0; k < count; k++)
            terms[k] = From(at[k], at[count + k], at[2 * count + k], at[3 * count + k], at[4 * count + k]);
        return terms;
    }

    public static LogDerivatives Sum(LogDerivatives[] terms, double[] weights)
    {
        double value = 0, slope = 0, bend = 0;
        for (int k = 0; k < terms.Length; k++)
        {
            value += weights[k] * terms[k].Value;
            slope += weights[k] * terms[k].Slope;
            bend += weights[k] * terms[k].Bend;
        }

        return new(value, slope, bend);
    }

    private static LogDerivatives From(double lowest, double low, double middle, double high, double highest) => new(
        middle,
        (8 * (high - low) - highest + lowest) / (12 * Step),
        (16 * (high + low) - highest - lowest - 30 * middle) / (12 * Step * Step));
}

namespace AkkaOcp.Physics.Theory;

/// <summary>
/// A function of ln Γ and κ with its derivatives to the third order. A formula that is written in jets differentiates
/// itself, exactly. The Taylor coefficients are those of 1, l, k, l², lk, k², l³, l²k, lk² and k³.
/// </summary>
internal readonly record struct Jet(
    double Value, double L, double K, double LL, double LK, double KK, double LLL, double LLK, double LKK, double KKK)
{
    /// <summary>∂²/∂(ln Γ)².</summary>
    public double Bend => 2 * LL;

    public static implicit operator Jet(double constant) => default(Jet) with { Value = constant };

    public static Jet operator +(in Jet a, in Jet b) => new(
        a.Value + b.Value, a.L + b.L, a.K + b.K, a.LL + b.LL, a.LK + b.LK, a.KK + b.KK,
        a.LLL + b.LLL, a.LLK + b.LLK, a.LKK + b.LKK, a.KKK + b.KKK);

    public static Jet operator -(in Jet a, in Jet b) => a + -b;

    public static Jet operator -(in Jet a) => -1.0 * a;

    public static Jet operator *(double c, in Jet a) => new(
        c * a.Value, c * a.L, c * a.K, c * a.LL, c * a.LK, c * a.KK, c * a.LLL, c * a.LLK, c * a.LKK, c * a.KKK);

    public static Jet operator *(in Jet a, in Jet b) => new(
        a.Value * b.Value,
        a.Value * b.L + a.L * b.Value,
        a.Value * b.K + a.K * b.Value,
        a.Value * b.LL + a.L * b.L + a.LL * b.Value,
        a.Value * b.LK + a.L * b.K + a.K * b.L + a.LK * b.Value,
        a.Value * b.KK + a.K * b.K + a.KK * b.Value,
        a.Value * b.LLL + a.L * b.LL + a.LL * b.L + a.LLL * b.Value,
        a.Value * b.LLK + a.L * b.LK + a.K * b.LL + a.LL * b.K + a.LK * b.L + a.LLK * b.Value,
        a.Value * b.LKK + a.K * b.LK + a.L * b.KK + a.KK * b.L + a.LK * b.K + a.LKK * b.Value,
        a.Value * b.KKK + a.K * b.KK + a.KK * b.K + a.KKK * b.Value);

    public static Jet operator /(in Jet a, double c) => 1 / c * a;

    public static Jet operator /(in Jet a, in Jet b) => a * b.Pow(-1);

    public static Jet Gamma(double gamma) =>
        default(Jet) with { Value = gamma, L = gamma, LL = gamma / 2, LLL = gamma / 6 };

    public static Jet Kappa(double kappa) => default(Jet) with { Value = kappa, K = 1 };

    /// <summary>Σ weights × terms, over as many as there are weights.</summary>
    public static Jet Sum(ReadOnlySpan<Jet> terms, ReadOnlySpan<double> weights)
    {
        Jet sum = default;
        for (int k = 0; k < weights.Length; k++)
        {
            if (weights[k] != 0)
                sum += weights[k] * terms[k];
        }

        return sum;
    }

    /// <summary>So many of Chebyshev's polynomials T_k(t), each times a factor.</summary>
    public static Jet[] Chebyshev(in Jet t, int count, in Jet factor)
    {
        var terms = new Jet[count];
        Jet twice = 2 * t;
        for (int k = 0; k < count; k++)
            terms[k] = k == 0 ? factor : k == 1 ? t * factor : twice * terms[k - 1] - terms[k - 2];
        return terms;
    }

    public Jet Pow(double power)
    {
        double value = Math.Pow(Value, power), first = power * value / Value, second = (power - 1) * first / Value;
        return Apply(value, first, second, (power - 2) * second / Value);
    }

    public Jet Exp() => Math.Exp(Value) is var e ? Apply(e, e, e, e) : default;

    public Jet Log() => Apply(Math.Log(Value), 1 / Value, -1 / (Value * Value), 2 / (Value * Value * Value));

    public Jet Atan()
    {
        double w = 1 / (1 + Value * Value);
        return Apply(Math.Atan(Value), w, -2 * Value * w * w, (6 * Value * Value - 2) * w * w * w);
    }

    // A function of this one, from its value and first three derivatives.
    private Jet Apply(double value, double first, double second, double third)
    {
        Jet change = this with { Value = 0 }, square = change * change;
        return (first * change + second / 2 * square + third / 6 * (square * change)) with { Value = value };
    }
}

namespace AkkaOcp.Physics.Theory;

/// <summary>The liquid that freezes last.</summary>
/// <param name="Fraction">Of the second species, by number.</param>
/// <param name="FractionErr">Its standard error.</param>
/// <param name="Gamma">Its mean coupling as it freezes.</param>
/// <param name="GammaErr">Its standard error.</param>
public sealed record LowestFreezing(double Fraction, double FractionErr, double Gamma, double GammaErr);

/// <summary>How the liquids of two species freeze, at one density of electrons.</summary>
/// <param name="Charges">The lesser, and the larger.</param>
/// <param name="Rows">From the first species alone to the second alone.</param>
/// <param name="Azeotrope">The liquid that freezes into a crystal like itself, if there is one.</param>
/// <param name="Eutectic">The liquid that freezes into two crystals, if there is one.</param>
public sealed record PhaseDiagram(
    IReadOnlyList<double> Charges, IReadOnlyList<FreezingPoint> Rows, LowestFreezing? Azeotrope,
    LowestFreezing? Eutectic)
{
    /// <summary>The rows of a whole diagram.</summary>
    internal const int Liquids = 41;

    /// <summary>The freezing temperature of a row's liquid, over that of the first species alone.</summary>
    public double TemperatureOf(FreezingPoint row)
    {
        ArgumentNullException.ThrowIfNull(row);
        return Rows[0].Gamma / row.Gamma * (row.Liquid[0] + row.Liquid[1] * Math.Pow(Charges[1] / Charges[0], 5 / 3.0));
    }

    /// <param name="eos">Its κ is that of the first species alone. Liquids without a crystal have no row.</param>
    /// <param name="charges">Two, rising.</param>
    /// <param name="rule">For the crystal, in place of the one that suits it.</param>
    internal static PhaseDiagram Of(Eos eos, double[] charges, MixingRule? rule = null)
    {
        // One rule serves the whole diagram.
        MixedModel model = eos.Model;
        rule ??= model.RuleFor(MatterState.Bcc, new(charges, [1, 1])) is not MixingRule.Fitted and var other
            ? other
            : null;
        double Kappa(double x) => eos.Kappa * Math.Cbrt(1 + x * (charges[1] / charges[0] - 1));
        Coexistence Of(double x) => new(model, new(charges, [1 - x, x]), Kappa(x), freezes: true, rule);
        FreezingPoint? Row(double x) => x is > 0 and < 1 ? Of(x).Describe()
            : (eos.Kappa > 0 ? eos.Screened(Kappa(x)) : eos).Melting is not { } pure ? null
            : FreezingPoint.Of(pure, Kappa(x)) with { Liquid = [1 - x, x], Solid = [1 - x, x], SolidErr = [0, 0] };
        FreezingPoint[] rows =
            [.. Enumerable.Range(0, Liquids).Select(i => Row(i / (Liquids - 1.0))).OfType<FreezingPoint>()];

        // The crystal is poorer in the second species on the one side, and richer on the other.
        double Surplus(double x) => Of(x).Find()?.Other.Fractions[1] - x ?? double.NaN;
        var (low, high) = (1e-3, rows.FirstOrDefault(row => row.Solid[1] > row.Liquid[1])?.Liquid[1] ?? 1e-3);
        if (!(Surplus(low) < 0) || high <= low)
            return new(charges, rows, null, null);
        while (high - low > 1e-6 && (low + high) / 2 is var middle)
            (low, high) = Surplus(middle) < 0 ? (middle, high) : (low, middle);
        if ((Row(low), Row(high), Row(0.98 * low), Row(1.02 * low)) is not ({ } left, { } right, { } before, { } after))
            return new(charges, rows, null, null);

        // At a eutectic the crystal jumps, and two lines of Γ cross.
        bool jumps = right.Solid[1] - left.Solid[1] > 0.01;
        double width = 0.04 * low, rise = (after.Gamma - before.Gamma) / width;
        double error = jumps
            ? double.Hypot(left.GammaErr, right.GammaErr) * width / 2
                / Math.Abs(2 * left.Gamma - before.Gamma - after.Gamma)
            : left.SolidErr[1] / Math.Abs((after.Solid[1] - before.Solid[1]) / width - 1);
        var lowest = new LowestFreezing(low, error, left.Gamma, double.Hypot(left.GammaErr, rise * error));
        return new(charges, rows, jumps ? null : lowest, jumps ? lowest : null);
    }
}

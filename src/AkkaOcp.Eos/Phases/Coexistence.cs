using MathNet.Numerics.LinearAlgebra;

namespace AkkaOcp.Physics.Theory;

/// <summary>
/// Finds what is in equilibrium with a given liquid or crystal: where every chemical potential of
/// F = f + Σ x ln(x Z/⟨Z⟩) is the same in both (Medin and Cumming 2010). The electrons carry the pressure, so both
/// have one Γ_e and one screening length. Γ and κ are those of the given one throughout.
/// </summary>
/// <param name="model">The free energies.</param>
/// <param name="given">Its species all have a share.</param>
/// <param name="kappa">Its screening.</param>
/// <param name="freezes">Whether it is the liquid.</param>
/// <param name="rule">For the crystal, in place of the one that suits it.</param>
internal sealed class Coexistence(MixedModel model, Blend given, double kappa, bool freezes, MixingRule? rule = null)
{
    /// <summary>In the fractions. Differences of second order then err by about 1e-8.</summary>
    private const double Step = 2e-5;

    /// <summary>About the latent heat, by which a surplus of F turns into a step of ln Γ.</summary>
    private const double Heat = 0.85;

    /// <summary>Rounds that close the gaps no further have fallen into a cycle.</summary>
    private const int Patience = 250;

    private readonly MixingRule _ofFluid = rule is null ? model.RuleFor(MatterState.Fluid, given) : MixingRule.Potekhin;
    private readonly int _count = given.Charges.Length;

    public MixingRule Rule { get; } = rule ?? model.RuleFor(MatterState.Bcc, given);

    /// <summary>The first to appear, or null if none is found. Where F is not convex there may be several.</summary>
    public (double Gamma, Blend Other)? Find()
    {
        IEnumerable<Blend> starts = Enumerable.Range(0, _count)
            .Select(j => given.With(given.Fractions.Select((x, k) => 0.05 * x + (k == j ? 0.95 : 0))))
            .Where(Holds).Prepend(given);
        return starts.Select(Settle).Where(found => found is not null)
            .MinBy(found => freezes ? found!.Value.Gamma : -found!.Value.Gamma);
    }

    /// <summary>The same with its errors, by the linear response to each deviation of the fits.</summary>
    public FreezingPoint? Describe()
    {
        if (Find() is not var (gamma, other))
            return null;

        // The unknowns are the logarithms of the other's amounts, with ln Γ in the place of the largest.
        const double Nudge = 1e-3;
        int largest = Array.IndexOf(other.Fractions, other.Fractions.Max());
        Vector<double> Gap(int unknown, double by) => Vector<double>.Build.Dense(Gaps(
            gamma * Math.Exp(unknown == largest ? by : 0),
            other.With(other.Fractions.Select((y, j) => y * Math.Exp(j == unknown && j != largest ? by : 0)))));
        var jacobian = Matrix<double>.Build.DenseOfColumnVectors(
            Enumerable.Range(0, _count).Select(j => (Gap(j, Nudge) - Gap(j, -Nudge)) / (2 * Nudge)));
        Vector<double>[] responses =
            [.. Deviations(true, gamma, given).Concat(Deviations(false, gamma, other)).Select(jacobian.LU().Solve)];
        double Error(Func<Vector<double>, double> of) => Math.Sqrt(responses.Sum(one => of(one) * of(one)));
        double Change(Vector<double> one, int j) => other.Fractions[j]
            * Enumerable.Range(0, _count).Sum(k => k == largest ? 0 : one[k] * ((j == k ? 1 : 0) - other.Fractions[k]));

        var (own, theirs) = (Evaluate(true, gamma, given)!, Evaluate(false, gamma, other)!);
        return new()
        {
            Gamma = gamma,
            GammaErr = gamma * Error(one => one[largest]),
            Kappa = kappa,
            Lattice = MatterState.Bcc,
            LatentHeat = Math.Abs(jacobian.Column(largest) * Vector<double>.Build.Dense(other.Fractions)),
            LatentHeatErr = double.Hypot(own.Error(f => f.L), theirs.Error(f => f.L)),
            Liquid = given.Fractions,
            Solid = other.Fractions,
            SolidErr = [.. Enumerable.Range(0, _count).Select(j => Error(one => Change(one, j)))],
            SolidWeight = other.MeanCharge / given.MeanCharge,
            Mixing = Rule,
            Extrapolated = own.Extrapolated || theirs.Extrapolated || !Holds(other),
        };
    }

    private bool Holds(Blend ions) => Rule != MixingRule.Fitted || model.RuleFor(MatterState.Bcc, ions) == Rule;

    // Each round takes the fractions that would close the gaps if only their logarithms changed. What is left over
    // moves Γ.
    private (double Gamma, Blend Other)? Settle(Blend other)
    {
        Blend crystal = freezes ? other : given;
        double gamma = MeltingPoint.Near(kappa) * (1 + Math.Min(0.5, 7 * crystal.Spread))
            * given.MeanCoupling / crystal.MeanCoupling;
        var (least, leastRound) = (double.MaxValue, 0);
        for (int round = 0; round < Math.Min(2000, leastRound + Patience); round++)
        {
            double[] gaps = Gaps(gamma, other);
            if (!gaps.All(double.IsFinite))
                return null;
            double widest = gaps.Max(Math.Abs);
            if (widest < 1e-7)
                return (gamma, other);
            if (widest < 0.9 * least)
                (least, leastRound) = (widest, round);
            double[] amounts = [.. other.Fractions.Select((y, j) => Math.Max(1e-200, y * Math.Exp(-gaps[j])))];
            gamma *= Math.Exp(Math.Clamp(Math.Log(amounts.Sum()) / (freezes ? -Heat : Heat), -0.1, 0.1));
            if (amounts.Contains(1e-200) && round > 200)
                return (gamma, other);
            other = other.With(amounts);
        }

        return null;
    }

    // The other's chemical potentials less the given one's.
    private double[] Gaps(double gamma, Blend other)
    {
        double[] Potentials(bool isGiven, Blend ions) =>
        [
            .. PartialsOf(ions, x => [Evaluate(isGiven, gamma, x)?.F.Value ?? double.NaN]).Select((excess, j) =>
                excess[0] + Math.Log(ions.Fractions[j] * ions.Charges[j] / ions.MeanCharge)
                - ions.Charges[j] / ions.MeanCharge),
        ];
        return [.. Potentials(false, other).Zip(Potentials(true, given), (theirs, own) => theirs - own)];
    }

    // What each deviation does to the chemical potentials of one side.
    private IEnumerable<Vector<double>> Deviations(bool isGiven, double gamma, Blend ions)
    {
        double[][] partials = PartialsOf(
            ions, x => [.. Evaluate(isGiven, gamma, x)!.Deviations().Select(one => one.Value)]);
        return Enumerable.Range(0, partials.Min(x => x.Length))
            .Select(k => Vector<double>.Build.Dense(_count, j => partials[j][k]));
    }

    // ∂(N g)/∂N_j of each of some functions. The differences are one-sided, since a fraction may be a trace.
    private double[][] PartialsOf(Blend ions, Func<Blend, double[]> of)
    {
        double[] here = of(ions);
        double[] Toward(int j, double by) =>
            of(ions.With(ions.Fractions.Select((x, k) => x + by * ((k == j ? 1 : 0) - x))));
        return
        [
            .. Enumerable.Range(0, _count).Select(j => here.Zip(Toward(j, Step), Toward(j, 2 * Step))
                .Select(x => x.First + (4 * x.Second - x.Third - 3 * x.First) / (2 * Step)).ToArray()),
        ];
    }

    private Estimate? Evaluate(bool isGiven, double gamma, Blend ions) => model.Evaluate(
        isGiven == freezes ? MatterState.Fluid : MatterState.Bcc,
        gamma * ions.MeanCoupling / given.MeanCoupling,
        kappa * Math.Cbrt(ions.MeanCharge / given.MeanCharge),
        ions,
        isGiven == freezes ? _ofFluid : Rule);
}

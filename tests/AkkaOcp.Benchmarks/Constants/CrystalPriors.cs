using AkkaOcp.Physics;
using AkkaOcp.Physics.Theory;

namespace AkkaOcp.Benchmarks.Constants;

/// <summary>
/// The priors of <see cref="CrystalForm"/>, A qᵏ, against the shipped limits of bcc. Another scale of Γ is another q.
/// Each limit is predicted by a fit without it, and the score is the sum of the logarithms of those densities.
/// </summary>
internal static class CrystalPriors
{
    public static void Run()
    {
        FreeEnergyFit shipped = Eos.Shipped.FitOf(MatterState.Bcc)!;
        IFreeEnergyForm own = shipped.Form;
        var (size, ratio) = (own.Prior(0), own.Prior(1) / own.Prior(0));
        Variant[] variants =
        [
            new(own, own.Terms, size, ratio),
            .. new[] { 0.2, 0.5, 2, 5 }.Select(factor => new Variant(own, own.Terms, factor * size, ratio)),
            .. new[] { 0.5, 0.65, 0.9, 1 }.Select(other => new Variant(own, own.Terms, size, other)),
            .. new[] { 3, 6, 24 }.Select(terms => new Variant(own, terms, size, ratio)),
        ];

        Thermodynamics usual = shipped.AsFitted(CrystalForm.Scale);
        Console.WriteLine($"The shipped f at Γ = {CrystalForm.Scale} has the error {usual.FErr:0.0e0} from its fit.");
        Console.WriteLine("| Terms | A | q | Score | Worst limit left out, in errors | Change of that f | Its error |");
        foreach (Variant form in variants)
        {
            Measured[] misses = [.. shipped.Limits.Select(limit => Miss(form, shipped.Limits, limit))];
            double score = -misses.Sum(miss => Math.Pow(miss.Value / miss.Error, 2) / 2 + Math.Log(miss.Error));
            Thermodynamics at = FreeEnergyRegression.Fit(form, shipped.Limits).AsFitted(CrystalForm.Scale);
            Console.WriteLine($"| {form.Terms} | {form.Size:0.###} | {form.Ratio:0.##} | {score:0.0} "
                + $"| {misses.Max(miss => Math.Abs(miss.Value) / miss.Error):0.0} "
                + $"| {at.F - usual.F:0.0e0} | {at.FErr:0.0e0} |");
        }
    }

    private static Measured Miss(Variant form, IEnumerable<StateLimit> all, StateLimit left)
    {
        Thermodynamics at = FreeEnergyRegression.Fit(form, all.Where(limit => limit != left)).AsFitted(left.Gamma);
        return new Measured(left.U, left.Error) - new Measured(at.U, at.UErr);
    }

    private sealed record Variant(IFreeEnergyForm Own, int Terms, double Size, double Ratio) : IFreeEnergyForm
    {
        public MatterState State => Own.State;

        public double Kappa => Own.Kappa;

        public double MadelungConstant => Own.MadelungConstant;

        public Jet Known(Jet gamma) => Own.Known(gamma);

        public Jet[] TermsAt(Jet gamma) => CrystalForm.Powers(CrystalForm.Scale / gamma, Terms);

        public double Prior(int k) => Size * Math.Pow(Ratio, k);
    }
}

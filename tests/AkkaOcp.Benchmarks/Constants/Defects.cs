using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Analysis;
using MathNet.Numerics.Statistics;

namespace AkkaOcp.Benchmarks.Constants;

/// <summary>
/// <see cref="CrystalForm.Unseen"/> against long chains of bcc, which start perfect. Defects raise u in steps, so its
/// mean excess over the perfect crystal's limit is set beside Γ d/dΓ of that allowance.
/// </summary>
internal static class Defects
{
    private const int N = 4394, Stretches = 16;

    public static void Run(Selection selection)
    {
        IFreeEnergyForm form = Eos.Shipped.FitOf(MatterState.Bcc)!.Form;
        foreach (double gamma in new[] { 160.0, 170, 185 }.Where(gamma => selection.Has($"{gamma}")))
        {
            var settings = new ChainSettings
            {
                Gamma = gamma,
                N = N,
                Potential = Potential.Ewald,
                State = MatterState.Bcc,
                Sampler = SamplerKind.Hybrid,
            };
            double perfect = Eos.Shipped.FitOf(MatterState.Bcc)!.AsFitted(gamma).U + settings.Matter.Shift(gamma, N);
            SampledBin[] bins = SampledBin.Of(
                Chain.Start(settings).Advance(selection.Scaled(5e8)).Where(block => !block.IsWarmup));
            double[] excess =
            [
                .. SampledBin.Cut(KineticControl.Reduce(bins, cv: 1.8), Stretches)
                    .Select(stretch => stretch.Average(bin => bin.U) - perfect),
            ];

            // Stretches that share a defect are not independent, so this error is a lower bound.
            var mean = new Measured(excess.Mean(), excess.StandardDeviation() / Math.Sqrt(Stretches));
            double allowed = Math.Abs(form.Unseen(Jet.Gamma(gamma)).L);
            Console.WriteLine($"Γ = {gamma}: u is {mean} above the perfect crystal's, and {allowed:0.0e0} is allowed.");
            Console.WriteLine($"  The cell's excess by stretch, in kT: {string.Join(' ', excess.Select(InAll))}");
        }

        static string InAll(double perIon) => $"{N * perIon:0}";
    }
}

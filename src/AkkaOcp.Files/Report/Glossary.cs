using System.Xml.Linq;
using AkkaOcp.Physics;
using AkkaOcp.Sweeps.Results;
using static AkkaOcp.Files.Report.Html;

namespace AkkaOcp.Files.Report;

/// <summary>What was simulated, and the meaning of each symbol that this run needs.</summary>
internal static class Glossary
{
    public static IEnumerable<XElement> Of(SweepResults results)
    {
        var points = results.Points;
        if (Labels.SharedPlasma(results) is { } plasma)
            yield return Tag("p", "All points: ", Tag("b", plasma), ".");

        (bool IsNeeded, string Text)[] sentences =
        [
            (true, "Monte Carlo of N ions in a periodic cube, on a uniform neutralising background. u = U/(NkT) is "
                + "the excess energy per ion. Lengths are in the ion-sphere radius a = (3/(4πn))^{1/3}, where n is "
                + "the number density."),
            (points.Any(x => !x.Plasma.IsMixed), "The coupling of ions of charge Ze is Γ = (Ze)²/(4πε₀ a kT)."),
            (points.Any(x => x.Plasma.IsMixed), "A mixture is labelled with its fractions by number, and its coupling "
                + "is Γ = ⟨Z^{5/3}⟩ ⟨Z⟩^{1/3} e²/(4πε₀ a kT), with means over the ions."),
            (points.Any(x => x.Kappa > 0), "Screening over a length λ multiplies the Coulomb potential by exp(−r/λ), "
                + "and κ = a/λ."),
            (points.Any(x => x.Potential == Potential.Ewald), "“Ewald” is the full sum over the periodic images."),
            (points.Any(x => x.Potential == Potential.Aaep), "“AAEP” is the angular-averaged Ewald potential, which "
                + "ends at the radius of a sphere with the cube's volume."),
            (points.Any(x => x.TimeStep is not null), "Times are in 1/ω_p, where ω_p² = n (Ze)²/(ε₀ m), with screening "
                + "too. In a mixture Z and m are the means over the ions."),
            (true, "Digits in brackets are one standard error, in units of the last digits shown."),
        ];
        yield return Note(sentences);
    }
}

using System.Globalization;
using System.Text.RegularExpressions;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Files.Emit;

internal enum SourceLanguage
{
    Fortran,
    Python,
}

/// <summary>
/// Prints the shipped fits as one source file. The formulas are in a template for each language, which a test holds to
/// the library, and all the coefficients and ranges are the library's own.
/// </summary>
internal static partial class EosEmitter
{
    public static string Source(SourceLanguage language)
    {
        string name = language == SourceLanguage.Fortran ? "eos.f90.in" : "eos.py.in";
        using var template = new StreamReader(typeof(EosEmitter).Assembly.GetManifestResourceStream(name)!);
        Dictionary<string, double[]> all = Numbers();
        return Placeholder().Replace(
            template.ReadToEnd().ReplaceLineEndings("\n"), found => found.Groups[1].Value switch
        {
            "version" => SweepResults.CurrentVersion,
            var key when all[key] is [var one] => Literal(one, language),
            var key => List(all[key], language),
        });
    }

    private static Dictionary<string, double[]> Numbers()
    {
        var (fluid, bcc) = (Eos.Shipped.FitOf(MatterState.Fluid)!, Eos.Shipped.FitOf(MatterState.Bcc)!);
        var (diffusion, viscosity) = ShippedTransport.Fits;
        Dictionary<string, double[]> all = new()
        {
            ["fluid"] = fluid.Coefficients,
            ["fluid_range"] = [fluid.Limits[0].Gamma, fluid.Limits[^1].Gamma],
            ["bcc"] = bcc.Coefficients,
            ["bcc_range"] = [bcc.Limits[0].Gamma, bcc.Limits[^1].Gamma],
            ["madelung"] = [bcc.Form.MadelungConstant],
            ["fluid_madelung"] = [fluid.Form.MadelungConstant],
            ["harmonic"] = [((CrystalForm)bcc.Form).Constant],
            ["least_crystal"] = [ScreenedForm.Least],
            ["most_fluid"] = [ScreenedForm.Most],
            ["ordering"] = [MixingFit.Ordering],
            ["diffusion"] = Table(diffusion),
            ["viscosity"] = Table(viscosity),
        };
        foreach (MatterState state in Enum.GetValues<MatterState>())
        {
            string name = Notation.Name(state);
            ScreenedFit screened = ShippedScreened.Of(state);
            (all[$"screened_{name}"], all[$"madelung_{name}"], all[$"harmonic_{name}"]) =
                (screened.Linear.Coefficients, screened.Form.Madelung, screened.Form.Harmonic);
            if (ShippedMixing.Of(state) is not { Form: var form, Range: var range, Linear: var mixing })
                continue;

            // A row for each product of moments: up to four orders, and then a coefficient for each function of Γ.
            all[$"mixing_range_{name}"] = [range.LeastGamma, range.MostGamma, range.Ratio, range.TraceRatio];
            all[$"mixing_{name}"] =
            [
                .. form.Terms.Zip(mixing.Coefficients).GroupBy(x => x.First.Moments).SelectMany(product =>
                    Enumerable.Range(0, 4).Select(i => (double)product.Key.ElementAtOrDefault(i))
                        .Concat(Enumerable.Range(0, form.Shapes).Select(
                            k => product.Where(x => x.First.Shape == k).Sum(x => x.Second)))),
            ];
        }

        return all;

        static double[] Table(TransportFit fit) =>
        [
            .. from i in Enumerable.Range(0, 9)
               from j in Enumerable.Range(0, 5)
               select fit.Linear.Coefficients.ElementAtOrDefault(Array.IndexOf(TransportFit.Orders, (i, j))),
        ];
    }

    private static string Literal(double value, SourceLanguage language) =>
        value.ToString("R", CultureInfo.InvariantCulture).ToLowerInvariant() is var text
            && language == SourceLanguage.Python ? text
        : text.Contains('e') ? text.Replace('e', 'd')
        : text + "d0";

    private static string List(double[] values, SourceLanguage language)
    {
        string[] lines = [.. values.Chunk(4).Select(row => string.Join(", ", row.Select(x => Literal(x, language))))];
        string end = language == SourceLanguage.Fortran ? " &\n    " : "\n    ";
        return lines is [var only] ? $"[{only}]" : $"[{end}{string.Join("," + end, lines)}]";
    }

    [GeneratedRegex("@([a-z_]+)@")]
    private static partial Regex Placeholder();
}

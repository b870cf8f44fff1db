using System.Net;
using System.Text.RegularExpressions;

namespace AkkaOcp.Files.Tables;

/// <summary>Takes the typesetting off a line: $(-5.7 \pm 0.2) \times 10^{-1}$ becomes (-5.7 ± 0.2)e-1.</summary>
internal static partial class TableMarkup
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", Baseline = "0123456789-+";

    public static string Plain(string line)
    {
        string text = Superscript().Replace(WebUtility.HtmlDecode(line).Replace("<sup>", "^"), "^$0");
        text = Command().Replace(string.Concat(text.Select(Plain)), match => Symbol(match.Groups["name"].Value));
        text = PlusMinus().Replace(Decoration().Replace(text, ""), "±");
        return PowerOfTen().Replace(TimesPowerOfTen().Replace(text, "e$1"), "1e$1");
    }

    private static char Plain(char c) => c switch
    {
        '−' or '–' or '—' or '‐' or '‑' or '‒' => '-',
        '\u00A0' or '\u2009' or '\u202F' or '\uFEFF' or '\u200B' or '\u001A' => ' ',
        '│' or '┃' => '|',
        >= '！' and <= '～' => (char)(c - '！' + '!'),
        _ => Superscripts.IndexOf(c) is >= 0 and var place ? Baseline[place] : c,
    };

    /// <summary>A command that is not known keeps its name, so that Δu does not turn into u.</summary>
    private static string Symbol(string command) => command switch
    {
        "Gamma" or "varGamma" => "Γ",
        "beta" => "β",
        "delta" or "Delta" => "δ",
        "sigma" => "σ",
        "pm" or "textpm" => "±",
        "times" or "cdot" => "×",
        "infty" => "∞",
        "textminus" or "textendash" or "textemdash" => "-",
        "dots" or "ldots" or "cdots" => "...",
        "quad" or "qquad" or " " => " ",
        "_" or "%" or "#" => command,
        "," or ";" or ":" or "!" or "(" or ")" or "left" or "right" or "langle" or "rangle" or "num" or "si" or "unit"
            or "rm" or "bf" or "it" or "bm" or "bfseries" or "boldsymbol" or "emph" or "mbox" or "ensuremath" => "",
        _ when command.StartsWith("math", StringComparison.Ordinal) => "",
        _ when command.StartsWith("text", StringComparison.Ordinal) => "",
        _ => "\\" + command,
    };

    [GeneratedRegex($"[{Superscripts}]+")]
    private static partial Regex Superscript();

    [GeneratedRegex(@"\\(?<name>[A-Za-z]+|[ ,;:!()_%#])")]
    private static partial Regex Command();

    [GeneratedRegex(@"[${}`]|(?<![0-9])\*\*|\*\*(?![-0-9])|</?(?:su[bp]|[bi]|em|strong)>")]
    private static partial Regex Decoration();

    [GeneratedRegex(@"\+/?-(?!-)")]
    private static partial Regex PlusMinus();

    [GeneratedRegex(@"(?<=[0-9)]) *[×x*·⋅] *10\^([-+]?[0-9]+)")]
    private static partial Regex TimesPowerOfTen();

    [GeneratedRegex(@"(?<![0-9.])10\^([-+]?[0-9]+)")]
    private static partial Regex PowerOfTen();
}

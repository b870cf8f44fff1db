using System.Globalization;
using System.Text;
using Spectre.Console;

namespace AkkaOcp.Cli.Display;

/// <summary>Results go to standard output, and all else to standard error. Users' text is never interpreted.</summary>
internal static class Terminal
{
    /// <summary>Wide enough that no table is squeezed.</summary>
    private const int FullWidth = 1000;

    private static readonly Lazy<IAnsiConsole> LazyOutput = new(() =>
    {
        IAnsiConsole console = Open(Console.Out, Console.IsOutputRedirected);
        console.Profile.Width = FullWidth;
        return console;
    });

    private static readonly Lazy<IAnsiConsole> LazyErrors = new(() => Open(Console.Error, Console.IsErrorRedirected));

    /// <summary>Whether standard error is a terminal that can redraw.</summary>
    public static bool IsLive => CanDraw(Console.IsErrorRedirected);

    public static IAnsiConsole Output => LazyOutput.Value;

    public static IAnsiConsole Errors => LazyErrors.Value;

    /// <summary>A line of a result.</summary>
    public static void Print(string line = "") => Console.Out.WriteLine(Harmless(line));

    public static void Say(string message) => Write("", Color.Default, message);

    public static void Note(string message) => Write("note: ", Color.Blue, message);

    public static void Warn(string message) => Write("warning: ", Color.Yellow, message);

    public static void Error(string message) => Write("error: ", Color.Red, message);

    /// <summary>Spells out the characters that would steer a terminal: escapes, and overrides of direction.</summary>
    public static string Harmless(string text, bool keepLines = false)
    {
        var safe = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            bool turnsText = c is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
            if (turnsText || (char.IsControl(c) && !(keepLines && c == '\n')))
                safe.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}");
            else
                safe.Append(c);
        }

        return safe.ToString();
    }

    /// <summary>A path as one word of a shell command.</summary>
    public static string ShellWord(string path) => path.All(c => char.IsLetterOrDigit(c) || "/\\._-+:".Contains(c))
        ? path
        : OperatingSystem.IsWindows() ? $"\"{path}\"" : $"'{path.Replace("'", @"'\''")}'";

    private static void Write(string label, Color colour, string message)
    {
        string text = Harmless(message, keepLines: true);
        if (IsLive)
            Errors.Write(new Paragraph("ocp: ").Append(label, new Style(colour)).Append(text + "\n"));
        else
            Console.Error.WriteLine($"ocp: {label}{text}");
    }

    private static bool CanDraw(bool redirected) => !redirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

    private static IAnsiConsole Open(TextWriter writer, bool redirected)
    {
        bool draws = CanDraw(redirected);
        return AnsiConsole.Create(new()
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = draws ? AnsiSupport.Yes : AnsiSupport.No,
            ColorSystem = draws ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            Interactive = draws ? InteractionSupport.Yes : InteractionSupport.No,
            Enrichment = new() { UseDefaultEnrichers = false },
        });
    }
}

using System.Globalization;
using System.Text;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace AkkaOcp.Cli.Display;

/// <summary>Results go to standard output, and all else to standard error. Users' text is never interpreted.</summary>
internal static class Terminal
{
    /// <summary>Wide enough that no table is squeezed.</summary>
    private const int FullWidth = 1000;

    private const string WrapOff = "\e[?7l", WrapOn = "\e[?7h", ClearLine = "\e[K", ClearBelow = "\e[J";

    private static readonly Lock Gate = new();
    private static Channel _output = new(Console.Out, Console.IsOutputRedirected);
    private static Channel _errors = new(Console.Error, Console.IsErrorRedirected);
    private static string[] _pinned = [];

    /// <summary>Standard output. Commands write here and never to the console, which may be a host's.</summary>
    public static TextWriter Output => _output.Writer;

    /// <summary>Standard error.</summary>
    public static TextWriter Errors => _errors.Writer;

    /// <summary>Whether standard error is a terminal that can redraw.</summary>
    public static bool IsLive => !_errors.IsRedirected && _errors.Renderer.Profile.Capabilities.Ansi;

    /// <summary>Columns and rows. A terminal that does not tell has the classic size.</summary>
    public static (int Width, int Height) Size =>
        (Console.WindowWidth, Console.WindowHeight) is ( > 0, > 0) and var size ? size : (80, 24);

    /// <summary>From now on writes to these, as it would to files.</summary>
    public static void Redirect(TextWriter output, TextWriter errors) =>
        (_output, _errors) = (new(output, IsRedirected: true), new(errors, IsRedirected: true));

    /// <summary>A table of a result.</summary>
    public static void Print(IRenderable table)
    {
        foreach (string line in Lines(_output.Renderer, table))
            Output.WriteLine(line);
    }

    /// <summary>Keeps a view below all messages, in place of the last one. Null removes it.</summary>
    /// <remarks>
    /// Spectre's own live display loses its place when the terminal echoes ^C, and hides the cursor, which a killed
    /// process never brings back.
    /// </remarks>
    public static void Pin(IRenderable? view) =>
        Redraw("", view is null ? [] : [.. Lines(_errors.Renderer, view).Take(Size.Height - 1)]);

    /// <summary>A line of a result.</summary>
    public static void Print(string line = "") => Output.WriteLine(Harmless(line));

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
            Redraw($"ocp: {_errors.Renderer.ToAnsi(new Text(label, new Style(colour)))}{text}\n", null);
        else
            ToErrors($"ocp: {label}{text}{Environment.NewLine}");
    }

    /// <summary>Goes back to the top of the pinned view, and writes the message and then the view.</summary>
    private static void Redraw(string message, string[]? view)
    {
        lock (Gate)
        {
            string back = _pinned.Length > 0 ? $"\r\e[{_pinned.Length}A" : "\r";
            _pinned = view ?? _pinned;
            string lines = string.Concat(_pinned.Select(line => $"{ClearLine}{line}\n"));
            string above = message.Length == 0 ? "" : ClearBelow + message;
            ToErrors(back + above + WrapOff + lines + WrapOn + ClearBelow);
        }
    }

    private static void ToErrors(string text)
    {
        try
        {
            Errors.Write(text);
        }
        catch (Exception e) when (e is IOException or ArgumentOutOfRangeException)
        {
            // A closed terminal or a full log must not keep a sweep from running on, or from saving.
        }
    }

    private static IEnumerable<string> Lines(IAnsiConsole console, IRenderable view) =>
        console.ToAnsi(view).TrimEnd().Split('\n').Select(line => line.TrimEnd());

    private static IAnsiConsole Open(TextWriter writer, bool redirected)
    {
        // Detecting is what switches a Windows console to escape codes. Elsewhere it would not know every TERM.
        bool draws = !redirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
        IAnsiConsole console = AnsiConsole.Create(new()
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = !draws ? AnsiSupport.No : OperatingSystem.IsWindows() ? AnsiSupport.Detect : AnsiSupport.Yes,
            ColorSystem = draws ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            Enrichment = new() { UseDefaultEnrichers = false },
        });
        console.Profile.Width = FullWidth;
        return console;
    }

    private sealed record Channel(TextWriter Writer, bool IsRedirected)
    {
        // Many commands draw nothing, and need not load Spectre.
        private readonly Lazy<IAnsiConsole> _renderer = new(() => Open(Writer, IsRedirected));

        public IAnsiConsole Renderer => _renderer.Value;
    }
}

using System.Text;

namespace AkkaOcp.Files.Text;

/// <summary>Reads the bytes that are not UTF-8 as Windows-1252, so that one pass decodes either.</summary>
internal sealed class Windows1252Fallback : DecoderFallback
{
    public static Encoding Utf8 { get; } =
        Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new Windows1252Fallback());

    /// <summary>A broken UTF-8 sequence has three bytes at most.</summary>
    public override int MaxCharCount => 3;

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer();

    private sealed class Buffer : DecoderFallbackBuffer
    {
        private readonly Encoding _codePage = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        private string _text = "";
        private int _next;

        public override int Remaining => _text.Length - _next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            (_text, _next) = (_codePage.GetString(bytesUnknown), 0);
            return true;
        }

        public override char GetNextChar() => _next < _text.Length ? _text[_next++] : '\0';

        public override bool MovePrevious()
        {
            if (_next == 0)
                return false;
            _next--;
            return true;
        }
    }
}

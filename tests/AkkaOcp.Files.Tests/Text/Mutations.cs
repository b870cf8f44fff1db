using System.Text;
using AkkaOcp.Files.Text;
using AkkaOcp.Sweeps;

namespace AkkaOcp.Files.Tests.Text;

/// <summary>Feeds seeded, damaged copies of a good file to a reader.</summary>
internal static class Mutations
{
    private static readonly string[] Splinters =
    [
        "\"", "'", "\"\"\"", "[", "]", "[[", "{", "}", "=", ",", ";", "\t", " ", "\n", "\r", "#", "(", ")", ".",
        "-", "−",
        "e", "_", "\\", "\\u", "0", "\0", "1e999", "nan", "inf", "99999999999999999999", "1979-05-27", "±", "𝛤", "true",
    ];

    /// <summary>Each copy must give a result or an <see cref="InputException"/>, and both must occur.</summary>
    public static void AssertReadOrRefused(string sample, Action<TextReader> read, int copies = 4000)
    {
        var random = new Random(2022);
        int refused = 0;
        for (int copy = 0; copy < copies; copy++)
        {
            byte[] bytes = Mutate(sample, random);
            Exception? fault = Record.Exception(() => read(TextFile.Decode(new MemoryStream(bytes), "file")));
            if (fault is not (null or InputException))
                Assert.Fail($"{fault}\nfrom this file:\n{Encoding.UTF8.GetString(bytes)}");
            refused += fault is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, copies - 1);
    }

    private static byte[] Mutate(string sample, Random random)
    {
        List<byte> bytes = [.. Encoding.UTF8.GetBytes(sample)];
        for (int edits = random.Next(1, 5); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(bytes.Count), length = Math.Min(random.Next(1, 12), bytes.Count - at);
            switch (random.Next(8))
            {
                case 0: bytes[at] = (byte)random.Next(256); break;
                case 1: bytes.RemoveRange(at, bytes.Count - at); break;
                case 2 or 3: bytes.RemoveRange(at, length); break;
                case 4: bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length)); break;
                default: bytes.InsertRange(at, Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)])); break;
            }
        }

        return [.. bytes];
    }
}

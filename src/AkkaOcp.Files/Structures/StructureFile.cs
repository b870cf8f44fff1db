using AkkaOcp.Files.Text;
using AkkaOcp.Physics;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Files.Structures;

/// <summary>One frame of a structure file, with its box scaled to the plasma's density.</summary>
/// <param name="Ions">In the order of their ids.</param>
/// <param name="Ids">The file's ids. Where it has none, they count its rows from 1.</param>
/// <param name="Frame">The frame's place in the file, from 0.</param>
/// <param name="Warnings">What the file says that a one-component plasma ignores. Each names the file.</param>
internal sealed record LoadedStructure(
    Configuration Ions, IReadOnlyList<long> Ids, long Frame, IReadOnlyList<string> Warnings)
{
    /// <summary>Null unless they were asked for.</summary>
    public FileCharges? Charges { get; init; }

    /// <summary>What the file says of the plasma that it is from.</summary>
    public StatedPlasma Stated { get; init; }
}

/// <summary>Reads extended and plain XYZ, LAMMPS data files and LAMMPS dumps. The content tells which it is.</summary>
internal static class StructureFile
{
    /// <summary>Reads a file or a pipe, which may be compressed.</summary>
    public static LoadedStructure Read(string path, StructureOptions? options = null)
    {
        using TextReader text = TextFile.Open(path);
        return Read(text, path, options);
    }

    public static LoadedStructure Read(TextReader text, string path, StructureOptions? options = null)
    {
        options ??= new();
        Check(options);
        var lines = new LineReader(text, path);
        if (!lines.NextWithWords())
            throw new InputException($"{path} is empty.");

        Columns? given = options.Columns is { } list ? Columns.Given(list) : null;
        bool isDump = LammpsDumpReader.IsItem(lines), isXyz = !isDump && IsXyz(lines);
        IEnumerable<Frame> frames = isDump ? LammpsDumpReader.Frames(lines, given)
            : isXyz ? XyzReader.Frames(lines, given)
            : LammpsDataReader.Frames(lines, options.AtomStyle, given);
        var (chosen, index) = Choose(frames, options.Frame ?? -1, path);
        if (options.AtomStyle is not null && (isDump || isXyz))
            chosen.Warnings.Add("The atom style is ignored, since this is no LAMMPS data file.");
        return FrameScaling.ToPlasma(chosen, index, options, lines);
    }

    private static void Check(StructureOptions options)
    {
        if (options is { AtomStyle: not null, Columns: not null })
            throw new InputException("--atom-style and --columns both say what the rows hold. Give one of the two.");
        if (options.AtomStyle is { } style && AtomStyles.Of(style) is [])
        {
            throw new InputException(
                $"The atom style {Values.Quote(style)} is not known.{Spelling.Hint(style, AtomStyles.Names)} Give "
                + $"--atom-style one of {string.Join(", ", AtomStyles.Names)}, or name the columns with --columns.");
        }
    }

    // The title of a data file may begin with a number, too. Then its header tells, or else its name.
    private static bool IsXyz(LineReader lines) => StructureWriter.FormatOf(Packing.InnerName(lines.Path)) switch
    {
        StructureFormat.ExtendedXyz when lines.Words == 1 => true,
        StructureFormat.LammpsData when lines.Words == 1 || lines.Has(1, "atoms") => false,
        _ => XyzReader.IsCount(lines) && !LammpsDataReader.HasHeader(lines.Ahead),
    };

    private static (Frame Frame, long Index) Choose(IEnumerable<Frame> frames, int wanted, string path)
    {
        var last = new Queue<Frame>();
        long count = 0;
        try
        {
            foreach (Frame frame in frames)
            {
                if (count++ == wanted)
                    return (frame, wanted);
                last.Enqueue(frame);
                if (last.Count > -(long)wanted)
                    last.Dequeue();
            }
        }
        catch (InputException e) when (count > 0)
        {
            // A fault with a cause of its own is the archive's, whose checksum covers the earlier frames too.
            string advice = e.InnerException is null
                ? $"The frame before it is whole: --frame {count - 1} reads that."
                : $"If it was only cut short, --frame {count - 1} reads the last frame before the cut.";
            throw new InputException($"{e.Message} {advice}", e);
        }

        return wanted < 0 && count + wanted >= 0
            ? (last.Peek(), count + wanted)
            : throw new InputException(
                $"{path} has no frame {wanted}. Frames count from 0, and its last is frame {count - 1}.");
    }
}

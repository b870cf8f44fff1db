using AkkaOcp.Files.Text;
using AkkaOcp.Physics;
using AkkaOcp.Sweeps;

namespace AkkaOcp.Files.Structures;

/// <summary>One frame of a structure file, with its box scaled to the plasma's density.</summary>
/// <param name="Ions">In the order of their ids.</param>
/// <param name="Ids">The file's ids. Where it has none, they count its rows from 1.</param>
/// <param name="Frame">The frame's place in the file, from 0.</param>
/// <param name="Warnings">What the file says that a one-component plasma ignores. Each names the file.</param>
internal sealed record LoadedStructure(
    Configuration Ions, IReadOnlyList<long> Ids, long Frame, IReadOnlyList<string> Warnings);

/// <summary>Reads extended and plain XYZ, LAMMPS data files and LAMMPS dumps. The content tells which it is.</summary>
internal static class StructureFile
{
    /// <param name="path">A file or a pipe.</param>
    /// <param name="frame">From 0, or from the end if negative. By default the last.</param>
    /// <param name="box">The side of the cube in the file's units, for a file that gives none.</param>
    public static LoadedStructure Read(string path, int? frame = null, double? box = null)
    {
        using TextReader text = TextFile.Open(path);
        return Read(text, path, frame, box);
    }

    public static LoadedStructure Read(TextReader text, string path, int? frame = null, double? box = null)
    {
        var lines = new LineReader(text, path);
        if (!lines.NextWithWords())
            throw new InputException($"{path} is empty.");
        var (chosen, index) = Choose(Frames(lines), frame ?? -1, path);
        return FrameScaling.ToPlasma(chosen, index, box, lines);
    }

    private static IEnumerable<Frame> Frames(LineReader lines)
    {
        if (LammpsDumpReader.IsItem(lines))
            return LammpsDumpReader.Frames(lines);

        // Only the name tells a data file whose title is a number from XYZ.
        bool isXyz = StructureWriter.FormatOf(lines.Path) is { } named && (lines.Words == 1 || lines.Has(1, "atoms"))
            ? named == StructureFormat.ExtendedXyz
            : lines.Words == 1 && lines.IsInteger(0);
        return isXyz ? XyzReader.Frames(lines) : LammpsDataReader.Frames(lines);
    }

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
            throw new InputException($"{e.Message} The frame before it is whole: --frame {count - 1} reads that.", e);
        }

        return wanted < 0 && count + wanted >= 0
            ? (last.Peek(), count + wanted)
            : throw new InputException(
                $"{path} has no frame {wanted}. Frames count from 0, and its last is frame {count - 1}.");
    }
}

using AkkaOcp.Files.Results;
using AkkaOcp.Files.Structures;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Dynamics;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Planning.Input;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Cli.Commands;

/// <summary>The part of <c>ocp export</c> that goes on from the stored positions, and writes a trajectory.</summary>
internal sealed record FrameExport(int Count, double Interval, bool IsDump)
{
    /// <summary>Several hours.</summary>
    private const double MostMoves = 1e11;

    public static Setting<int?> FramesSetting { get; } = Setting.One<int?>(
        "frames", "K", "Write K frames of real dynamics from there on, with velocities and unwrapped positions.",
        text => (int)Values.Count(text, "The number of frames", 1, 100_000_000));

    public static Setting<double?> Every { get; } = Setting.One<double?>(
        "every", "T", "The time between frames, in 1/ω_p. Default: 1.", text => Values.Positive(text, "The time"));

    /// <summary>Null where one configuration is asked for.</summary>
    public static FrameExport? Of(SettingValues flags, string path)
    {
        bool isDump = FrameWriter.IsDump(path);
        if (flags.Get(FramesSetting) is not { } count)
        {
            return flags.Has(Every) || isDump
                ? throw new InputException(
                    $"{(isDump ? "A dump is" : "--every is for")} a trajectory. Add --frames, as in --frames 100 "
                        + "--every 2.")
                : null;
        }

        return isDump || StructureWriter.FormatOf(path) == StructureFormat.ExtendedXyz
            ? new(count, flags.Get(Every) ?? 1, isDump)
            : throw new InputException(
                $"{Values.Quote(path)} cannot hold frames. End the name with .xyz for extended XYZ, or .dump for "
                    + "LAMMPS.");
    }

    public void Write(string path, ChainSettings settings, Configuration ions, long move, string keys)
    {
        settings = settings with { Motion = settings.Motion ?? new([.. Species.Nuclei(settings.Mixture)]) };
        double steps = (Count - 1) * Math.Ceiling(Interval / Frames.LongestStep(settings));
        if (steps * Integrator.ForcesPerStep * settings.N > MostMoves)
        {
            throw new InputException(
                $"These frames would take {Notation.Rounded(steps, 2)} steps, which is many hours. Ask for fewer, or "
                + "for a smaller --every.");
        }

        AtomicFile.Write(path, writer =>
        {
            var frames = new FrameWriter(writer, ions, IsDump ? null : keys);
            foreach (var (frame, flight) in Frames.From(settings, ions, move, Interval, new Crew()).Take(Count).Index())
                frames.Write(flight, frame, frame * Interval);
        });
    }
}

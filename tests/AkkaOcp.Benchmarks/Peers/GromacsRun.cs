using System.Diagnostics;
using System.Globalization;
using AkkaOcp.Physics;

namespace AkkaOcp.Benchmarks.Peers;

/// <summary>
/// Langevin dynamics with smooth PME in GROMACS, on one core. The ion-sphere radius is 1 nm, the temperature 300 K,
/// and the mass such that the plasma frequency is 1/ps.
/// </summary>
internal static class GromacsRun
{
    // In kJ/mol, and in kJ nm/(mol e²).
    private const double KT = 300 * 0.0083144626, CoulombConstant = 138.935458;

    private const int Discarded = 200;

    public static bool IsInstalled => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Any(folder => File.Exists(Path.Combine(folder, "gmx")));

    /// <summary>A run of so many steps of dt, in 1/ω_p.</summary>
    public static PeerRun Of(string folder, Configuration start, double gamma, double dt, int steps)
    {
        double seconds = Run(folder, start, gamma, dt, steps, "plasma.mdp");
        Gmx(folder, "energy -f run.edr -o u.xvg -dp", "Potential");
        double[] energies = [.. Column(folder, "u.xvg").Select(energy => energy / (KT * start.Count))];
        return new(energies[Discarded..], seconds * (1 - (double)Discarded / energies.Length), energies[0]);
    }

    /// <summary>D from the mean square displacement between ω_p t = 63 and 126, and the run's CPU seconds.</summary>
    public static (double Diffusion, double Seconds) Diffusion(
        string folder, Configuration start, double gamma, double dt, double time)
    {
        const double Lag = 63;
        double seconds = Run(
            folder, start, gamma, dt, (int)(time / dt), "dynamics.mdp", $"nstxout = {Math.Round(Lag / 3 / dt)}");
        Gmx(folder, $"msd -f run.trr -s run.tpr -sel all -trestart {Lag / 3} -maxtau {2.1 * Lag} -o msd.xvg");
        double[] squares = [.. Column(folder, "msd.xvg")];
        return ((squares[6] - squares[3]) / (6 * Lag), seconds);
    }

    private static double Run(
        string folder, Configuration start, double gamma, double dt, int steps, string settings, string more = "")
    {
        double side = new Box(start.Count).Side;
        string Length(double fraction) => $"{fraction * side,15:F9}";
        File.WriteAllLines(Path.Combine(folder, "ions.g96"),
        [
            "TITLE", "plasma", "END", "POSITIONRED",
            .. Enumerable.Range(0, start.Count).Select(ion => string.Concat(
                new[] { start[ion].X, start[ion].Y, start[ion].Z }.Select(x => Length(x / Position.Side)))),
            "END", "BOX", Length(1) + Length(1) + Length(1), "END",
        ]);
        File.WriteAllText(Path.Combine(folder, "plasma.top"), $"""
            [ defaults ]
            1 2
            [ atomtypes ]
            Z {3 * gamma * KT} {Math.Sqrt(gamma * KT / CoulombConstant)} A 0 0
            [ moleculetype ]
            ion 0
            [ atoms ]
            1 Z 1 ion Z 1
            [ system ]
            plasma
            [ molecules ]
            ion {start.Count}

            """);

        // The list is renewed before a thermal ion has crossed the skin.
        File.WriteAllText(Path.Combine(folder, "plasma.mdp"), $"""
            nsteps = {steps}
            dt = {dt}
            nstlist = {Math.Max(1, (int)(Math.Sqrt(gamma) / (2 * dt)))}
            {more}
            {File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Peers", settings))}
            """);
        Gmx(folder, "grompp -f plasma.mdp -p plasma.top -c ions.g96 -o run.tpr -maxwarn 5");
        Gmx(folder, "mdrun -deffnm run -nt 1 -notunepme");
        return SecondWord(File.ReadLines(Path.Combine(folder, "run.log"))
            .Last(line => line.TrimStart().StartsWith("Time:", StringComparison.Ordinal)));
    }

    private static IEnumerable<double> Column(string folder, string file) =>
        File.ReadLines(Path.Combine(folder, file)).Where(line => line is not ['#' or '@', ..]).Select(SecondWord);

    private static double SecondWord(string line) =>
        double.Parse(line.Split(' ', StringSplitOptions.RemoveEmptyEntries)[1], CultureInfo.InvariantCulture);

    private static void Gmx(string folder, string arguments, string answer = "")
    {
        using Process gmx = Process.Start(new ProcessStartInfo("gmx", arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        gmx.StandardInput.WriteLine(answer);
        gmx.StandardInput.Close();
        gmx.BeginOutputReadLine();
        string log = gmx.StandardError.ReadToEnd();
        gmx.WaitForExit();
        if (gmx.ExitCode != 0)
            throw new InvalidOperationException($"GROMACS failed: {log[^Math.Min(log.Length, 900)..]}");
    }
}

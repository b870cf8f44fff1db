using AkkaOcp.Benchmarks.Transport;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Benchmarks.Peers;

/// <summary>
/// (Relative error)² × CPU seconds of D and η at Γ = 100 and N = 500, on one core. All programs follow the same
/// dynamics, so the peers are granted our noise for each unit of time, without what the ends of our segments lose.
/// </summary>
internal static class TransportCosts
{
    private const double Gamma = 100, Time = 21_000;

    /// <summary>Half as much again as the usual step biases D by 1%.</summary>
    private const double OwnStep = 2.4;

    public static void Run()
    {
        ChainSettings settings = TransportStudy.Settings(Gamma, 0, 500) with { Motion = new([], Step: OwnStep) };
        var chain = Chain.Start(settings);
        chain.Advance(0);
        var (start, before) = (chain.Checkpoint().Ions, Environment.CpuUsage.TotalTime);
        TransportEstimate ours = TransportStudy.Measure(chain, 150);
        double time = ours.Segments * ours.Plan.Duration;
        double own = (Environment.CpuUsage.TotalTime - before).TotalSeconds / time;

        Console.WriteLine("| Program | ω_p dt | D | µs for 1/ω_p | Cost of D | of η |");
        void Print(string program, double dt, string diffusion, double seconds, bool isEndless)
        {
            double Cost(Coefficient of) => Math.Pow(of.Error / of.Value, 2) * time * seconds
                * (isEndless ? 1 - 0.75 * of.Window / ours.Plan.Duration : 1);
            Console.WriteLine(
                $"| {program} | {dt:0.00} | {diffusion} | {1e6 * seconds:0} | {Cost(ours.Diffusion):0.0e0} | "
                    + $"{Cost(ours.Viscosity):0.0e0} |");
        }

        Print("ocp", ours.Plan.Step, Notation.WithError(ours.Diffusion.Value, ours.Diffusion.Error), own,
            isEndless: false);
        double error = ours.Diffusion.Error * Math.Sqrt(time / Time);
        foreach (double dt in GromacsRun.IsInstalled ? new[] { 0.5, 0.7, 1.0 } : [])
        {
            TimedCommand.InScratchFolder(folder =>
            {
                var (diffusion, seconds) = GromacsRun.Diffusion(folder, start, Gamma, dt, Time);
                Print("GROMACS", dt, Notation.WithError(diffusion, error), seconds / Time, isEndless: true);
            });
        }

        // It has Verlet's step too, and so the same bias.
        const double Step = 0.7;
        const int Steps = 2000;
        TimedCommand.InScratchFolder(folder => Print("LAMMPS", Step, "", LammpsRun.Of(
            folder, start, Gamma, ("dt", Step / Math.Sqrt(3)), ("damping", 100), ("skin", 0.8), ("accuracy", 1e-3),
            ("order", 5), ("steps", Steps)).Seconds / (Step * Steps), isEndless: true));
    }
}

using AkkaOcp.Cli.Running;
using AkkaOcp.Files.Results;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning.Input;
using AkkaOcp.Sweeps.Results;
using static AkkaOcp.Sweeps.Results.Notation;

namespace AkkaOcp.Cli.Commands;

/// <summary>
/// The fits that <c>eos</c> and <c>phase</c> answer from: the shipped ones, or a sweep's with its doubts.
/// </summary>
internal sealed class EosSource
{
    private readonly SweepResults? _results;
    private readonly Eos[] _fits = [];
    private readonly Dictionary<(double, Mixture?), Eos> _known = [];

    public EosSource(SettingValues flags)
    {
        if (flags.Get(From) is not { } directory)
            return;
        Name = FolderArgument.Existing(InputPaths.WithHome(directory));
        _results = ResultsJson.Read(Name);
        _fits = [.. FreeEnergyAnalysis.Fit(_results)];
    }

    public static Setting<string?> From { get; } = Setting.One<string?>(
        "from", "DIR", "Fit the results of this sweep. Default: the fits that come with ocp.", Settings.ReadText);

    public static Setting<double[]?> Kappa { get; } = Settings.Kappa with
    {
        Help = "Screening: the potential is exp(−κr)/r, with κ up to 5, or tf for that of degenerate electrons.",
    };

    public string Name { get; } = "ocp";

    public bool IsShipped => _results is null;

    /// <summary>What is to be said of the fits that were used.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>The κ of a sweep, in rising order.</summary>
    public IEnumerable<double> Kappas => _fits.Select(fit => fit.Kappa);

    /// <summary>The κ to take where none is given.</summary>
    public double DefaultKappa(Mixture? mixture)
    {
        if (mixture?.Species.Count > 1 || _fits.Length == 0)
            return 0;
        if (_fits.Length > 1)
        {
            Warnings.Add($"{Name} has κ = {string.Join(", ", Kappas.Select(Number))}, and this is κ = "
                + $"{Number(_fits[0].Kappa)}. Choose with --kappa.");
        }

        return _fits[0].Kappa;
    }

    public Eos Of(double kappa, Mixture? mixture)
    {
        if (!_known.TryGetValue((kappa, mixture), out Eos? eos))
            _known[(kappa, mixture)] = eos = mixture is null ? Pure(kappa) : Mixed(kappa, mixture);
        return eos;
    }

    /// <summary>Refuses a state that a sweep has not run.</summary>
    public void Require(Eos eos, MatterState state)
    {
        string flags = $"--state {Notation.Name(state)}{(eos.Kappa > 0 ? $" --kappa {Number(eos.Kappa)}" : "")}";
        if (eos.FreeEnergyOf(state) is null)
        {
            throw new InputException(
                $"{Name} has no limits for \"{flags}\". Run them with "
                + $"\"ocp run {flags} --gamma LIST --target-error E\", and name that folder with --from.");
        }
    }

    /// <summary>What to say where a mixture lies beyond the fit.</summary>
    public string Fallback(Eos eos, MatterState state) =>
        (eos.Model.FitOf(state)?.Range is not { } range ? $"{Name} has no fit of mixing in {Notation.Name(state)}"
            : $"the fit of mixing in {Notation.Name(state)} holds up to a charge ratio of {Rounded(range.Ratio, 3)}"
                + (range.TraceRatio > range.Ratio ? $", or {Rounded(range.TraceRatio, 3)} for 5% of the ions" : "")
                + (state == MatterState.Fluid ? $", and up to Γ = {Number(range.MostGamma)}" : ""))
        + ". This is linear mixing, with the correction of "
        + (state == MatterState.Fluid ? "Potekhin and others (2009)." : "Ogata and others (1993).");

    private Eos Pure(double kappa)
    {
        if (_results is null)
        {
            return kappa <= ScreenedForm.MostKappa ? Eos.Shipped.Screened(kappa) : throw new InputException(
                $"κ is {Rounded(kappa, 4)}, and the fit that comes with ocp ends at {ScreenedForm.MostKappa}. Run the "
                + "limits with \"ocp run --state fluid\", and name that folder with --from.");
        }

        // A κ that follows from physical conditions was rounded for the run.
        Eos eos = Array.Find(_fits, fit => Math.Abs(fit.Kappa - kappa) <= 1e-6 * kappa) ?? new([], kappa);
        Warnings.AddRange(FreeEnergyAnalysis.Warnings(eos, _results));
        return eos;
    }

    private Eos Mixed(double kappa, Mixture mixture)
    {
        if (mixture.Species.Count == 1)
            return Pure(kappa).Mixed(mixture);
        if (kappa > (IsShipped ? MixedModel.MostKappa : 0))
        {
            throw new InputException(IsShipped
                ? $"κ is {Rounded(kappa, 4)}, and a mixture's formula holds up to {MixedModel.MostKappa}. "
                    + "Use \"ocp run\"."
                : "A sweep's own fit of mixing has no screening. Leave out --from, or the screening.");
        }

        if (_results is null)
            return Pure(kappa).Mixed(mixture);
        Eos own = PhaseAnalysis.Fit(_results);
        if (own.Model.FitOf(MatterState.Fluid) is null && own.Model.FitOf(MatterState.Bcc) is null)
            return Pure(kappa).Mixed(mixture);

        Warnings.AddRange(_results.MixingFits.SelectMany(fit => fit.Warnings));
        if (!_results.Complete)
            Warnings.Add("Provisional: the sweep is unfinished.");
        return own.Mixed(mixture);
    }
}
